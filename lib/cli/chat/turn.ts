import type { TurnEvent, TurnRequest } from "@/lib/runtime/engine/schema";
import { Refusal } from "@/lib/platform/errors";
import { createApi } from "../api/client";
import { unreachable } from "../api/faults";
import type { Session } from "../environments/connect";

export type Started = Extract<TurnEvent, { type: "turn.started" }>;
type Completed = Extract<TurnEvent, { type: "turn.completed" }>;

/** A turn's reply, and what it ran on. */
export type Outcome = Omit<Completed, "type" | "seq" | "at"> & Pick<Started, "version_set" | "agent_version">;

/** Reads a turn's events to its close. A failure names the conversation, if there is one by then. */
export async function readTurn(
  url: string,
  events: AsyncIterable<TurnEvent>,
  onEvent: (event: TurnEvent) => void,
): Promise<Outcome> {
  let started: Started | undefined;
  try {
    for await (const event of events) {
      onEvent(event);
      if (event.type === "turn.started") started = event;
      if (event.type === "turn.failed") throw new Refusal("upstream", event.error.code, event.error.message);
      if (event.type === "turn.completed" && started) {
        const { type, seq, at, ...reply } = event;
        return { ...reply, version_set: started.version_set, agent_version: started.agent_version };
      }
    }
    throw unreachable(url, "the reply ended before the turn did");
  } catch (error) {
    if (!started || !(error instanceof Refusal)) throw error;
    const { conversation_id } = started;
    const message = `${error.message}\nThe conversation is ${conversation_id}.`;
    throw new Refusal(error.kind, error.code, message, { conversation_id });
  }
}

/** Takes one turn over HTTP. If the command is interrupted, the turn is cancelled rather than left running. */
export async function takeTurn(
  { api, host }: Session,
  serviceId: string,
  request: TurnRequest,
  onEvent: (event: TurnEvent) => void,
): Promise<Outcome> {
  let conversationId: string | undefined;
  try {
    return await readTurn(api.url, api.stream(`/chat/${serviceId}`, { ...request, stream: true }), (event) => {
      if (event.type === "turn.started") conversationId = event.conversation_id;
      onEvent(event);
    });
  } finally {
    if (host.signal.aborted && conversationId) await cancelTurn(api, conversationId);
  }
}

export async function cancelTurn(server: Session["api"], conversationId: string): Promise<void> {
  const api = createApi(server, AbortSignal.timeout(3000));
  await api.send("POST", `/conversations/${conversationId}/cancel`).catch(() => {});
}
