import { z } from "zod";
import { StateType } from "@/lib/agents/graphs/schema";
import { Id } from "@/lib/platform/schema";
import { Approval } from "../tools/schema";
import { CALL_EVENTS } from "./call-events";
import { event, Fault, Span, type position } from "./event-base";
import { Operator, OPERATOR_EVENTS } from "./operator-events";

export const Usage = z
  .object({
    input_tokens: z.number().describe("All of the prompt, cached tokens included."),
    cached_input_tokens: z.number(),
    output_tokens: z.number(),
  })
  .meta({ id: "Usage" });
export type Usage = z.infer<typeof Usage>;

export const Cost = z.number().nullable().describe("US dollars, or null where the model's price is unknown.");
export const StopReason = z.enum([
  "answered",
  "tool_calls",
  "approval",
  "cancelled",
  "step_limit",
  "length",
  "content_filter",
  "operator",
]);
export type StopReason = z.infer<typeof StopReason>;
export const ToolStatus = z.enum(["ok", "error", "cancelled"]);

export const ToolCall = z.object({ id: z.string(), name: z.string(), arguments: z.unknown() }).meta({ id: "ToolCall" });
export type ToolCall = z.infer<typeof ToolCall>;

/** Where a prompt can be found again: its texts by hash, and its history as ranges of `seq`. */
export const PromptReference = z.object({
  system: z.array(z.string()),
  tools: z.string().nullable(),
  history: z.array(z.tuple([z.number(), z.number()])),
  aside: z.array(z.string()).optional().describe("The messages that only a side task saw, after the history."),
});
export type PromptReference = z.infer<typeof PromptReference>;

export const Side = z
  .object({
    kind: z.enum(["navigation", "reflection", "behavior_check", "sub_agent", "tool"]),
    name: z.string().describe("The state, the behavior, the sub-agent, or the tool that called another."),
  })
  .describe("Work that the user does not see, and that stays out of the history.")
  .meta({ id: "Side" });
export type Side = z.infer<typeof Side>;

export const Scripted = z
  .enum(["greeting", "check_in", "hold", "goodbye", "apology", "resumed"])
  .describe("Why a call said it without asking the model.");
export type Scripted = z.infer<typeof Scripted>;

const sealed = z.string().optional().describe("Opaque: the redacted values, encrypted, for the model alone.");
const held_back = z.string().optional().describe("What a dry run or a simulation kept the call from doing.");
const message = { text: z.string(), speech: Span.optional() };

export const TurnStarted = event("turn.started", {
  trigger: z.enum(["message", "tool_results", "approvals", "external_event"]),
  version_set: z.string(),
  agent_id: Id,
  agent_version: z.number(),
  graph: z.object({ id: Id, version: z.number() }).optional(),
});

export const TurnCompleted = event("turn.completed", {
  stop_reason: StopReason,
  tool_calls: z.array(ToolCall).describe("The calls that your app must run and answer with `tool_results`."),
  approvals: z.array(Approval).optional().describe("The calls that wait for a person. Answer with `approvals`."),
  state: z.string().optional().describe("Where the conversation stands in its graph."),
  ended: z
    .boolean()
    .optional()
    .describe("True once a terminal state has spoken. No turn can follow, unless a caller cuts in."),
});

export const TurnFailed = event("turn.failed", {
  error: Fault,
  kept: z
    .boolean()
    .describe("Whether the turn stays in the history. It does once a tool or a safety rule has acted, and on a call."),
});

/** What happens within a turn or between two, and all that an imported call holds. */
export const INNER_EVENTS = [
  event("message.user", message),
  event("message.operator", { ...message, operator: Operator.optional() }),
  event("message.assistant", { ...message, interrupted: z.boolean().optional(), scripted: Scripted.optional() }),
  event("external.received", {
    text: z.string(),
    resumes: z.boolean().optional().describe("True where a call asks the agent to finish an answer that was cut off."),
  }),
  event("knowledge.retrieved", {
    passages: z.array(z.object({ path: z.string(), heading: z.string(), score: z.number() })),
    duration_ms: z.number(),
  }),
  event("behavior.fired", {
    behavior_id: Id,
    behavior_version: z.number(),
    name: z.string(),
    trigger: z.string().describe("The trigger that was closest to the message."),
    score: z.number(),
    confirmed: z.boolean().describe("Whether a language model was asked about a borderline match, and agreed."),
  }),
  event("skill.loaded", {
    name: z.string(),
    score: z.number().nullable().describe("How close it was to the message. Null where the model asked for it."),
  }),
  event("state.entered", {
    state: z.string(),
    state_type: StateType,
    from: z.string().nullable().describe("Null for the first state."),
    reason: z.string().nullable().describe("The exit condition that was met."),
    actions: z.array(z.string()),
  }),
  event("state.noted", { state: z.string(), text: z.string() }).describe("An annotation's or a reflection's thought."),
  event("model.called", {
    side: Side.optional(),
    provider: z.string(),
    model: z.string(),
    duration_ms: z.number().describe("The call ended at `at`."),
    first_token_ms: z.number().nullable(),
    usage: Usage,
    cost_usd: Cost,
    prompt: PromptReference,
    error: Fault.optional(),
  }),
  event("tool.called", {
    call_id: z.string(),
    name: z.string(),
    arguments: z.unknown(),
    runs_on: z.enum(["server", "client"]),
    provider_options: z.unknown().optional().describe("Opaque data that the provider needs back with the call."),
    sealed,
  }),
  event("approval.requested", {
    approval: Approval,
    source_hash: z.string().optional().describe("Of the code or the SQL that the call would run."),
  }),
  event("approval.decided", {
    call_id: z.string(),
    approved: z.boolean(),
    note: z.string().optional(),
    by: z.object({ kind: z.enum(["key", "user", "end_user"]), name: z.string() }),
  }),
  event("tool.started", { name: z.string(), call_id: z.string().optional(), side: Side.optional() }).describe(
    "A call that was approved, or a side task's call that writes, is about to run.",
  ),
  event("tool.result", {
    call_id: z.string(),
    name: z.string(),
    status: ToolStatus,
    result: z.unknown(),
    held_back,
    sealed,
  }),
  event("tools.unavailable", { source: z.string(), message: z.string() }).describe("The turn went on without them."),
  event("tool.printed", { name: z.string(), lines: z.array(z.string()) }).describe("What a code tool logged."),
  event("side.tool_used", {
    side: Side,
    name: z.string(),
    arguments: z.unknown(),
    status: ToolStatus,
    result: z.unknown(),
    held_back,
    duration_ms: z.number().describe("It ended at `at`."),
  }),
  ...CALL_EVENTS,
  ...OPERATOR_EVENTS,
] as const;

/** One entry of a conversation's log. Transcript, timeline, traces and cost are all computed from these. */
export const LogEvent = z
  .discriminatedUnion("type", [TurnStarted, ...INNER_EVENTS, TurnCompleted, TurnFailed])
  .meta({ id: "LogEvent" });
export type LogEvent = z.infer<typeof LogEvent>;

export type EventOf<Type extends LogEvent["type"]> = Extract<LogEvent, { type: Type }>;

type Unplaced<Event> = Event extends unknown ? Omit<Event, keyof typeof position> : never;

/** An event before the log has given it a place. */
export type NewEvent = Unplaced<LogEvent>;
