import { z } from "zod";
import { ScopeId } from "@/lib/access/schema";
import { JsonObject } from "@/lib/platform/schema";
import { ToolStatus } from "../conversations/event-schema";
import { Approval, ToolKind } from "../tools/schema";

export const AgentTool = z
  .object({
    name: z.string(),
    kind: ToolKind,
    description: z.string(),
    parameters: JsonObject.describe("A JSON Schema of its arguments."),
    writes: z.boolean().describe("Whether any call of it may change something."),
  })
  .meta({ id: "AgentTool" });

export const AgentTools = z
  .object({
    version: z.number(),
    tools: z.array(AgentTool),
    unavailable: z
      .array(z.object({ source: z.string(), message: z.string() }))
      .describe("What could not offer its tools, such as an MCP server that is down."),
  })
  .meta({ id: "AgentTools" });
export type AgentTools = z.infer<typeof AgentTools>;

export const ToolTest = z
  .strictObject({
    arguments: JsonObject.default({}),
    dry_run: z.boolean().default(true).describe("Holds back whatever would write. Reads are real either way."),
    approved: z.boolean().default(false).describe("Your approval, for a call that needs one."),
    scope_id: ScopeId.optional(),
    context: JsonObject.optional(),
    version: z.int().min(1).optional().describe("By default the latest."),
  })
  .meta({ id: "ToolTest" });
export type ToolTest = z.output<typeof ToolTest>;

const outcome = { result: z.unknown(), duration_ms: z.number() };

export const ToolTestReport = z
  .object({
    status: z.enum(["ok", "error", "needs_approval"]),
    ...outcome,
    approval: Approval.nullable().describe("What a user would be asked before this call."),
    sub_calls: z.array(
      z.object({ name: z.string(), arguments: z.unknown(), status: ToolStatus, ...outcome, held_back: z.boolean() }),
    ),
    logs: z.array(z.string()).describe("What code tools printed."),
    blocked_side_effects: z.array(z.object({ tool: z.string(), summary: z.string(), arguments: z.unknown() })),
  })
  .meta({ id: "ToolTestReport" });
export type ToolTestReport = z.infer<typeof ToolTestReport>;
