import { Refusal } from "@/lib/platform/errors";
import type { TurnEvent } from "@/lib/runtime/engine/schema";
import { createApi } from "../api/client";
import type { Session } from "../environments/connect";
import { chooseService } from "../ship/choose-service";
import { bold, dim, DONE } from "../terminal/text";
import { requestOf, type TurnOptions } from "./request";
import { readTurn, type Outcome } from "./turn";

export interface SmokeOptions extends TurnOptions {
  message: string;
  expect?: string;
  timeout: number;
}

const TRANSPORTS = { http: "HTTP", websocket: "a WebSocket" };

/** Sends one message as a client would, and fails unless the agent answers in time. */
export async function smokeTest(
  session: Session,
  transport: keyof typeof TRANSPORTS,
  options: SmokeOptions,
): Promise<void> {
  const { api, out, host } = session;
  const service = await chooseService(session, options.service);
  const request = { ...requestOf(options), message: options.message, stream: true };
  const deadline = AbortSignal.timeout(options.timeout * 1000);
  const signal = AbortSignal.any([host.signal, deadline]);
  const events =
    transport === "http"
      ? createApi(api, signal).stream<TurnEvent>(`/chat/${service.id}`, request)
      : (await import("./socket")).turnOverSocket(api, service.id, request, signal);

  const start = performance.now();
  const elapsed = () => Math.round(performance.now() - start);
  let firstTextMs: number | null = null;
  const outcome = await readTurn(api.url, events, ({ type }) => {
    if (type === "text.delta") firstTextMs ??= elapsed();
  }).catch((error: Refusal) => {
    if (deadline.aborted) throw failure("timed_out", `No answer came in ${options.timeout} s.`, error.details);
    // A service that is paused or busy fails the test, alike over both transports.
    throw error.kind === "conflict" ? new Refusal("upstream", error.code, error.message, error.details) : error;
  });
  const durationMs = elapsed();
  checkAnswer(outcome, options.expect);

  out.json({ transport, service_id: service.id, ...outcome, first_text_ms: firstTextMs, duration_ms: durationMs });
  out.line(DONE, bold(service.name), ` answered over ${TRANSPORTS[transport]} in ${durationMs} ms`);
  out.list([
    [dim("Conversation"), outcome.conversation_id],
    [dim("Version set"), `${outcome.version_set} (agent version ${outcome.agent_version})`],
    firstTextMs !== null && [dim("First text"), `${firstTextMs} ms`],
    outcome.tool_calls.length > 0 && [dim("Tool calls"), outcome.tool_calls.map(({ name }) => name).join(", ")],
  ]);
  if (outcome.response) out.line("\n", outcome.response);
}

function checkAnswer(outcome: Outcome, expected: string | undefined): void {
  const { response, tool_calls, approvals, conversation_id } = outcome;
  const details = { conversation_id, response };
  if (!response?.trim() && tool_calls.length === 0 && !approvals)
    throw failure("no_answer", "The agent said nothing.", details);
  if (expected && !response?.toLowerCase().includes(expected.toLowerCase())) {
    throw failure("unexpected_answer", `The answer lacks "${expected}". It was: ${response ?? "a tool call"}`, details);
  }
}

function failure(code: string, cause: string, details: unknown): Refusal {
  const id = (details as { conversation_id?: string } | undefined)?.conversation_id;
  return new Refusal("upstream", code, id ? `${cause}\nThe conversation is ${id}.` : cause, details);
}
