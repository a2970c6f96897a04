import { z } from "zod";
import { PhoneNumber } from "@/lib/agents/files/voice-schema";
import { Id, JsonObject } from "@/lib/platform/schema";
import { Cost, INNER_EVENTS, TurnCompleted, TurnFailed, TurnStarted, Usage } from "../conversations/event-schema";
import { Decision } from "../tools/schema";

export const ToolResult = z
  .object({
    tool_call_id: z.string().nullish(),
    id: z.string().nullish().describe("Another name for `tool_call_id`."),
    name: z.string().nullish().describe("Without an id, the first waiting call of this name is meant."),
    result: z.unknown().optional(),
    output: z.unknown().optional().describe("Another name for `result`."),
    is_error: z.boolean().optional(),
  })
  .refine((given) => given.tool_call_id || given.id || given.name, "needs the call's `tool_call_id` or `name`")
  .refine((given) => given.result !== undefined || given.output !== undefined, "needs a `result`")
  .meta({ id: "ToolResult" });
export type ToolResult = z.infer<typeof ToolResult>;

const NotBlank = z.string().regex(/\S/, "must not be empty");

export const TurnRequest = z
  .object({
    message: NotBlank.nullish().describe("What the user said. At most 256 KB."),
    tool_results: z.array(ToolResult).max(128).nullish().describe("Answers to the last turn's `tool_calls`."),
    approvals: z.array(Decision).max(128).nullish().describe("A person's answers to the last turn's `approvals`."),
    external_event: z
      .union([NotBlank, JsonObject], "must be a text or an object")
      .nullish()
      .describe("Something that happened in your app, for the agent to respond to."),
    conversation_id: Id.nullish().describe("Leave it out to start a conversation."),
    scope_id: z.string().max(256).nullish().describe("Your id for one end user or customer."),
    caller_id: PhoneNumber.nullish().describe(
      "The user's number. It is the default `scope_id`, and `{context.caller_id}` in a prompt.",
    ),
    context: JsonObject.nullish().describe("Facts about the scope. The model sees only those that the prompt names."),
    template_vars: JsonObject.nullish().describe("Values for `{name}` in the prompt. Later turns inherit them."),
    version_set: z.string().max(200).nullish().describe("By default the conversation's last, or `release`."),
    traffic: z.enum(["production", "playground"]).optional().describe("For a new conversation. By default production."),
    stream: z.boolean().nullish(),
  })
  .superRefine(({ message, external_event, tool_results, approvals, conversation_id }, context) => {
    const refuse = (text: string) => context.addIssue({ code: "custom", message: text });
    const answersTools = Boolean(tool_results?.length);
    if (message && external_event) refuse("send a `message` or an `external_event`, not both");
    if (approvals?.length) {
      if (message || external_event) refuse("send `approvals` without a `message`, which would cancel their calls");
      if (!conversation_id) refuse("`approvals` need the `conversation_id` of their calls");
    } else if (!message && !external_event && !answersTools) {
      refuse("send a `message`, `tool_results` or an `external_event`");
    }
    if (answersTools && !conversation_id) refuse("`tool_results` need the `conversation_id` of their calls");
  })
  .meta({ id: "TurnRequest", example: { message: "Hello" } });
export type TurnRequest = z.infer<typeof TurnRequest>;

const outcome = {
  conversation_id: Id,
  response: z.string().nullable().describe("All that the agent said in this turn."),
  usage: Usage,
  cost_usd: Cost,
};

export const TurnReply = z
  .object({
    ...outcome,
    turn_id: Id,
    ...TurnCompleted.pick({ tool_calls: true, approvals: true, stop_reason: true, state: true, ended: true }).shape,
  })
  .meta({ id: "TurnReply" });
export type TurnReply = z.infer<typeof TurnReply>;

/** A turn as a client sees it: the log's events once they are committed, and between them the text as it comes. */
export const TurnEvent = z
  .discriminatedUnion("type", [
    TurnStarted.extend({ conversation_id: Id }),
    z.object({ type: z.literal("text.delta"), text: z.string() }),
    z
      .object({ type: z.literal("text.reset") })
      .describe("Drop the text since the last message: a fallback starts again."),
    ...INNER_EVENTS,
    TurnCompleted.extend(outcome),
    TurnFailed.extend({ conversation_id: Id }),
  ])
  .meta({ id: "TurnEvent" });
export type TurnEvent = z.infer<typeof TurnEvent>;
