import { z } from "zod";
import { Id, PageQuery } from "@/lib/platform/schema";
import { Tier } from "../../tools/schema";
import { Probe } from "../health/schema";

export const ByConnection = z.object({ id: Id, name: z.string() });

const ConnectionSecret = z.object({
  name: z.string(),
  owner: z.enum(["workspace", "scope"]).describe("`env:` names a secret of the workspace, `scope:` one of each scope."),
  is_set: z.boolean().nullable().describe("Null for a scope's."),
});
export type ConnectionSecret = z.infer<typeof ConnectionSecret>;

export const ConnectionSummary = z
  .object({
    agent_id: Id,
    agent_name: z.string(),
    version: z.number().describe("The agent's."),
    name: z.string(),
    description: z.string(),
    kind: z.enum(["rest", "openapi", "graphql", "grpc", "aws-api", "mcp"]),
    transport: z.enum(["stdio", "sse", "http"]).nullable().describe("For an MCP server."),
    target: z.string().describe("Its base URL, or its command line, as the file has it."),
    auth_type: z.enum(["none", "bearer", "api_key", "header", "basic", "oauth2", "sigv4"]),
    package: z.string().nullable(),
    spec_path: z.string().describe("The file that defines it."),
    files: z.array(z.string()).describe("The paths of its files in the agent's tree."),
    secrets: z.array(ConnectionSecret),
    required_context: z.array(z.string()).describe("The keys of a context without which it sends no request."),
    probe: Probe.nullable().describe("The last one."),
  })
  .meta({ id: "ConnectionSummary" });
export type ConnectionSummary = z.infer<typeof ConnectionSummary>;

export const ConnectionEndpoint = z
  .object({
    method: z.string().describe("An HTTP method, QUERY or MUTATION, or `*` for any method and for a name."),
    path: z.string().describe("Or the name of a GraphQL field, an action or an MCP tool."),
    summary: z.string(),
    notes: z.string().describe("All that the model is told of it, in Markdown."),
    writes: z.boolean(),
    tier: Tier,
    reason: z.string().nullable(),
    thresholds: z.array(z.object({ field: z.string(), above: z.number(), escalate: Tier })),
    returns: z.array(z.string()),
  })
  .meta({ id: "ConnectionEndpoint" });
export type ConnectionEndpoint = z.infer<typeof ConnectionEndpoint>;

export const ConnectionDetail = ConnectionSummary.extend({
  endpoints: z.array(ConnectionEndpoint).describe("Those that its files name. An MCP server lists its own tools."),
  unlisted: z.object({ reads: Tier, writes: Tier }).describe("The tier of whatever access.json does not list."),
  field_rules: z.array(
    z.object({
      entity: z.string(),
      field: z.string(),
      policy: z.enum(["never_retrieve", "retrieve_but_redact", "role_gated"]),
      reason: z.string().nullable(),
      allowed_roles: z.array(z.string()),
      alternative: z.string().nullable().describe("The endpoint that the model is told to use instead."),
    }),
  ),
  row_rules: z.array(
    z.object({ entity: z.string(), field: z.string(), context_key: z.string(), label: z.string().nullable() }),
  ),
  injections: z.array(
    z.object({
      context_key: z.string(),
      in: z.enum(["header", "query", "path", "body"]),
      field: z.string(),
      required: z.boolean(),
    }),
  ),
  allows_delegations: z.boolean(),
}).meta({ id: "ConnectionDetail" });
export type ConnectionDetail = z.infer<typeof ConnectionDetail>;

export const ConnectionQuery = PageQuery.extend({ agent_id: Id.optional() });
export type ConnectionQuery = z.output<typeof ConnectionQuery>;
