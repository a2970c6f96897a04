import { Refusal } from "@/lib/platform/errors";
import type { EventOf, ToolCall } from "../conversations/event-schema";
import { EXTERNAL_EVENT_MARK, pendingCalls, pendingClientCalls, type Step } from "../conversations/history";
import type { TurnLog } from "../conversations/turn-log";
import type { OnCall } from "./on-call";
import type { ToolResult, TurnRequest } from "./schema";

const MAX_KILOBYTES = { message: 256, external_event: 256, context: 64, template_vars: 256, tool_results: 2048 };

export function checkSizes(request: Partial<TurnRequest>): void {
  for (const [field, limit] of Object.entries(MAX_KILOBYTES)) {
    const size = Buffer.byteLength(asText(request[field as keyof typeof MAX_KILOBYTES] ?? ""));
    if (size <= limit * 1024) continue;
    const message = `${field} is ${Math.ceil(size / 1024)} KB, over the limit of ${limit} KB. Shorten it.`;
    throw new Refusal("too_large", `${field}_too_large`, message);
  }
}

export function triggerOf(request: TurnRequest): EventOf<"turn.started">["trigger"] {
  if (request.tool_results?.length) return "tool_results";
  if (request.approvals?.length) return "approvals";
  return request.message ? "message" : "external_event";
}

export function asText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** Tool results come first. Anything new that is said closes the calls which they leave open. */
export function recordInput(log: TurnLog, request: TurnRequest, lastTurnFailed: boolean, call?: OnCall): void {
  const results = request.tool_results ?? [];
  const isRetry = lastTurnFailed && results.length > 0 && areAlreadyRecorded(log, results);
  for (const result of isRetry ? [] : results) recordResult(log, result);

  const text = request.message ?? (request.external_event ? asText(request.external_event) : undefined);
  if (!text || (isRetry && isAlreadySaid(log, text))) return;
  log.cancelPendingCalls();
  log.add(
    request.message
      ? { type: "message.user", text, speech: call?.speech }
      : { type: "external.received", text, resumes: call?.resumes || undefined },
  );
}

function recordResult(log: TurnLog, given: ToolResult): void {
  const waiting = pendingClientCalls(log.history);
  const call = waiting.find((candidate) => answers(given, candidate));
  if (!call) {
    const names = waiting.map(({ id, name }) => `${name} (${id})`).join(", ") || "none";
    const message = `No tool call "${given.tool_call_id ?? given.id ?? given.name}" waits for a result. Waiting: ${names}.`;
    throw new Refusal("invalid", "unknown_tool_call", message);
  }
  const result = given.result === undefined ? given.output : given.result;
  log.add({ type: "tool.result", call_id: call.id, name: call.name, status: given.is_error ? "error" : "ok", result });
}

/** Results outlive a model failure, so a client that sends them again only wants the model tried again. */
function areAlreadyRecorded(log: TurnLog, results: ToolResult[]): boolean {
  if (pendingCalls(log.history).length > 0) return false;
  const answered = log.history.findLast(callsClient);
  const recorded = answered?.results.map(({ call_id, name }) => ({ id: call_id, name })) ?? [];
  return results.every((given) => recorded.some((call) => answers(given, call)));
}

/** Only what was said since the calls counts: the same words before them were another message. */
function isAlreadySaid({ history }: TurnLog, text: string): boolean {
  const since = history.slice(history.findLastIndex(callsClient) + 1);
  const said = since.findLast(({ message }) => message.role === "user")?.message.content;
  return said === text || said === EXTERNAL_EVENT_MARK + text;
}

function callsClient({ calls }: Step): boolean {
  return calls.some((call) => call.runs_on === "client");
}

export function answers(given: ToolResult, call: Pick<ToolCall, "id" | "name">): boolean {
  const id = given.tool_call_id ?? given.id;
  return id ? id === call.id : given.name === call.name;
}
