import { z } from "zod";
import { SandboxAction } from "@/lib/agents/configs/schema";
import { Id, PageQuery, Time } from "@/lib/platform/schema";
import { ToolStatus } from "../../conversations/event-schema";

export const AuditQuery = PageQuery.extend({ conversation_id: Id.optional().describe("Only this one's tool calls.") });
export type AuditQuery = z.output<typeof AuditQuery>;

const ToolTurn = z.object({
  type: z.literal("tool"),
  id: z.string(),
  at: Time,
  conversation_id: Id,
  turn_id: Id.nullable(),
  name: z.string(),
  arguments: z.unknown(),
  status: z.enum([...ToolStatus.options, "pending"]).describe("`pending` while it runs, or waits for an approval."),
  result: z.unknown(),
  held_back: z.boolean().describe("True where a simulation kept it from running."),
  duration_ms: z.number().nullable(),
});

const Action = z.object({
  type: z.literal("action"),
  id: z.string(),
  at: Time,
  action: SandboxAction,
  detail: z.string().nullable().describe("A secret's name, or the time of the snapshot that was restored."),
  author: z.string().nullable().describe("Null for the server itself."),
});

export const AuditEntry = z.discriminatedUnion("type", [ToolTurn, Action]).meta({ id: "SandboxAuditEntry" });
export type AuditEntry = z.infer<typeof AuditEntry>;
