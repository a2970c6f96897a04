import { z } from "zod";
import { Auth, WebAddress } from "@/lib/agents/connections/auth-schema";
import { ConnectionName, EndpointFilter, Sync } from "@/lib/agents/connections/spec-schema";
import { FileChange } from "@/lib/agents/versions/schema";
import { Id, Time } from "@/lib/platform/schema";

const document = {
  url: WebAddress.optional().describe("Of an OpenAPI document, a GraphQL schema, or a live GraphQL endpoint."),
  content: z.string().optional().describe("In place of `url`: the document's text."),
  content_base64: z.string().optional().describe("In place of `content`: the file's bytes."),
  file_name: z.string().max(255).optional().describe("For messages, and for a name where the document has none."),
};

export const GivenDocument = z.object(document);
export type GivenDocument = z.infer<typeof GivenDocument>;

const formsIn = ({ url, content, content_base64 }: GivenDocument) =>
  [url, content, content_base64].filter((form) => form !== undefined).length;

export const NewConnection = z
  .strictObject({
    ...document,
    name: ConnectionName.optional().describe("By default from the document's title."),
    base_url: WebAddress.optional().describe("In place of the document's own. A GraphQL schema needs it."),
    auth: Auth.optional().describe("As in spec.json. By default from the document's security schemes."),
    filter: EndpointFilter.optional(),
    sync: Sync.optional().describe("As in spec.json. Without it, the document is read again only when you ask."),
  })
  .refine((given) => formsIn(given) === 1, "give one of url, content and content_base64")
  .meta({ example: { content: "type Query { hello: String }", base_url: "https://api.example.com/graphql" } });
export type NewConnection = z.output<typeof NewConnection>;

const notes = z.array(z.string()).describe("What was left out, or left as you wrote it.");

export const DocumentPreview = z
  .object({
    format: z.enum(["openapi", "graphql"]),
    title: z.string(),
    name: z.string().describe("What the connection would be called."),
    base_url: z.string().nullable().describe("Null where the document does not say."),
    auth_type: z.string().nullable(),
    secrets: z.array(z.string()).describe("The names of those that it would need."),
    operations: z.array(
      z.object({
        key: z.string(),
        path: z.string(),
        tags: z.array(z.string()),
        summary: z.string(),
        writes: z.boolean(),
        included: z.boolean().describe("Whether the filter lets it through."),
      }),
    ),
    notes,
  })
  .meta({ id: "DocumentPreview" });
export type DocumentPreview = z.infer<typeof DocumentPreview>;

export const ImportedConnection = z
  .object({
    name: z.string(),
    version: z.number(),
    base_url: z.string(),
    operations: z.number(),
    secrets: z.array(z.string()).describe("The names of those that it needs."),
    notes,
  })
  .meta({ id: "ImportedConnection" });
export type ImportedConnection = z.infer<typeof ImportedConnection>;

export const Difference = z
  .object({
    kind: z.enum(["operation", "entity"]),
    key: z.string().describe("Such as `GET /pets/{id}`, or an entity's name."),
    change: z.enum(["added", "removed", "changed"]),
    details: z.array(z.string()).describe("What changed."),
  })
  .meta({ id: "Difference" });
export type Difference = z.infer<typeof Difference>;

const drift = z.array(Difference).describe("How the document differs from what the connection was last synced with.");

export const SyncRequest = z
  .strictObject({ ...document, check: z.boolean().default(false).describe("Only report drift, and save nothing.") })
  .refine((given) => formsIn(given) <= 1, "give at most one of url, content and content_base64");
export type SyncRequest = z.output<typeof SyncRequest>;

export const SyncReport = z
  .object({
    drift,
    notes,
    changed: z.array(FileChange).describe("The files that were saved, or with `check` would be."),
    version: z.number(),
  })
  .meta({ id: "SyncReport" });
export type SyncReport = z.infer<typeof SyncReport>;

export const DocumentCheck = z
  .object({
    agent_id: Id,
    agent_name: z.string(),
    connection: z.string(),
    status: z.enum(["in_step", "drifted", "synced", "failed"]).describe("`synced`: the drift was saved as a version."),
    drift,
    error: z.string().nullable(),
    checked_at: Time,
  })
  .meta({ id: "DocumentCheck" });
export type DocumentCheck = z.infer<typeof DocumentCheck>;

export const SyncState = z
  .object({
    from_document: z.boolean().describe("Whether it was made from a document, or names one."),
    source: z.string().nullable().describe("Its `specUrl`."),
    sync: z.object({ auto: z.boolean(), frequency: z.string(), notify_drift: z.boolean() }).nullable(),
    last_check: DocumentCheck.nullable().describe("Null too if the connection has been synced by other means since."),
  })
  .meta({ id: "SyncState" });
export type SyncState = z.infer<typeof SyncState>;
