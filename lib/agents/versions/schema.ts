import { z } from "zod";
import { ModelChoice } from "@/lib/models/language/schema";
import { Id, Name, Time } from "@/lib/platform/schema";
import { FileProblem } from "../files/schema";

export const AgentSummary = z
  .object({
    id: Id,
    name: z.string(),
    description: z.string(),
    latest_version: z.number(),
    service_id: Id.nullable(),
    created_at: Time,
    updated_at: Time,
  })
  .meta({ id: "AgentSummary" });
export type AgentSummary = z.infer<typeof AgentSummary>;

const ModelStatus = z
  .object({ ...ModelChoice.shape, missing: z.string().nullable().describe("What to set before it can be called.") })
  .meta({ id: "ModelStatus" });
export type ModelStatus = z.infer<typeof ModelStatus>;

const ModelRole = z
  .object({
    is_default: z.boolean().describe("The manifest names none: `main` follows the workspace, and `explore` `main`."),
    chain: z.array(ModelStatus).describe("The model, then its fallbacks."),
  })
  .meta({ id: "ModelRole" });

const SecretNeed = z
  .object({
    name: z.string(),
    status: z.enum(["set", "server", "missing"]).describe("`server`: the server's own provider key stands in."),
    needed_by: z.array(z.string()).describe("Files and models."),
  })
  .meta({ id: "SecretNeed" });
export type SecretNeed = z.infer<typeof SecretNeed>;

export const AgentNeeds = z
  .object({ agent_id: Id, agent_name: z.string(), secrets: z.array(SecretNeed) })
  .meta({ id: "AgentNeeds" });
export type AgentNeeds = z.infer<typeof AgentNeeds>;

const Helper = z.object({ name: z.string(), description: z.string(), path: z.string() });

export const Agent = z
  .object({
    ...AgentSummary.shape,
    version: z.number().describe("The version that the rest describes."),
    model: ModelChoice.describe("The model that would answer now."),
    models: z.object({ main: ModelRole, explore: ModelRole }),
    secrets: z.array(SecretNeed),
    tools: z.array(z.string()),
    skills: z.array(Helper),
    sub_agents: z.array(Helper),
    has_graph: z.boolean(),
    starters: z.array(z.string()).describe("Suggested first messages."),
    requires_scope: z.boolean(),
    files: z.array(z.object({ path: z.string(), size: z.number().describe("In bytes.") })),
  })
  .meta({ id: "Agent" });
export type Agent = z.infer<typeof Agent>;

export const AgentVersion = z
  .object({
    id: Id,
    version: z.number(),
    graph_version: z.number().nullable().describe("The number of its graph.yaml, if it has one."),
    summary: z.string(),
    author: z.string(),
    created_at: Time,
  })
  .meta({ id: "AgentVersion" });
export type AgentVersion = z.infer<typeof AgentVersion>;

const VersionNumber = z.int32().min(1);
const inQuery = (number: z.ZodNumber, description: string) =>
  z.coerce.number().pipe(number).optional().describe(description).meta({ type: "integer" });

const ABOUT_BASE = "The version that you started from. If it is no longer the latest, the save gets 409.";
const BaseVersion = VersionNumber.optional().describe(ABOUT_BASE);

export const AtVersion = z.object({ version: inQuery(VersionNumber, "By default the latest.") });
export const OnVersion = z.object({ base_version: inQuery(VersionNumber, ABOUT_BASE) });
export const ByFile = z.object({ id: Id, path: z.string().describe("Such as `knowledge/hours.md`.") });

const Bytes = z
  .string()
  .refine((text) => /^[\w+/\s-]*={0,2}\s*$/.test(text), "must be base64")
  .optional()
  .describe("In place of `content`: the file's bytes, as UTF-8, UTF-16 or Windows-1252.");
const hasOneForm = (file: { content?: unknown; content_base64?: string }) =>
  (file.content === undefined) !== (file.content_base64 === undefined);
const ONE_FORM = { path: ["content"], error: "is required, or else content_base64, but not both" };

export const FileContent = z
  .object({ content: z.string().optional(), content_base64: Bytes, base_version: BaseVersion })
  .refine(hasOneForm, ONE_FORM)
  .meta({ example: { content: "We open at nine." } });
export type FileContent = z.infer<typeof FileContent>;

export const FileEdit = z
  .object({ path: z.string(), content: z.string().nullish().describe("Null deletes the file."), content_base64: Bytes })
  .refine(hasOneForm, ONE_FORM)
  .meta({ id: "FileEdit" });
export type FileEdit = z.infer<typeof FileEdit>;

export const NewAgent = z
  .object({
    template: z.string().optional().describe("An id from `GET /agent-templates`."),
    files: z.array(FileEdit).optional().describe("In place of a template: the whole tree."),
    name: Name.optional().describe("Written into the manifest, in place of the name that it has."),
  })
  .refine(({ template, files }) => (template === undefined) !== (files === undefined), {
    error: "give a template or files, but not both",
  })
  .meta({ example: { template: "blank", name: "Front desk" } });
export type NewAgent = z.infer<typeof NewAgent>;

export const VersionEdit = z
  .object({
    files: z.array(FileEdit),
    replace: z.boolean().optional().describe("These are the whole tree: any other file is deleted."),
    base_version: BaseVersion,
    summary: z.string().trim().max(500).optional().describe("For the history. By default, which files changed."),
  })
  .meta({ id: "VersionEdit" });
export type VersionEdit = z.infer<typeof VersionEdit>;

export const Restore = z.object({ version: VersionNumber, base_version: BaseVersion });
export type Restore = z.infer<typeof Restore>;

export const FileChange = z
  .object({ path: z.string(), change: z.enum(["added", "edited", "deleted"]) })
  .meta({ id: "FileChange" });
export type FileChange = z.infer<typeof FileChange>;

export const Saved = z.object({ version: z.number() });
export type Saved = z.infer<typeof Saved>;

export const SavedVersion = z
  .object({ ...Saved.shape, changed: z.array(FileChange).describe("If empty, no version was made.") })
  .meta({ id: "SavedVersion" });
export type SavedVersion = z.infer<typeof SavedVersion>;

export const Validation = z.object({ problems: z.array(FileProblem) });

export const AgentFile = z.object({ path: z.string(), content: z.string(), version: z.number() });
export type AgentFile = z.infer<typeof AgentFile>;

export const AgentTree = z
  .object({ version: z.number(), files: z.array(AgentFile.omit({ version: true })) })
  .meta({ id: "AgentTree" });
export type AgentTree = z.infer<typeof AgentTree>;

export const DiffRange = z.object({
  from: inQuery(z.int32().min(0), "By default the version before `to`. 0 is no files at all."),
  to: inQuery(VersionNumber, "By default the latest."),
});
export type DiffRange = z.infer<typeof DiffRange>;

const FileDiff = z.object({ ...FileChange.shape, before: z.string().nullable(), after: z.string().nullable() });
export const AgentDiff = z
  .object({ from: z.number(), to: z.number(), files: z.array(FileDiff).describe("Only those that differ.") })
  .meta({ id: "AgentDiff" });
export type AgentDiff = z.infer<typeof AgentDiff>;
