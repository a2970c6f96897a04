import { setTimeout as sleep } from "node:timers/promises";
import { cleanJson } from "@/lib/platform/clean";
import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { INSERT_EVENTS } from "./append";
import { loadHistory, toRow } from "./event-rows";
import type { LogEvent, NewEvent } from "./event-schema";
import { pendingCalls, unapprovedCalls } from "./history";
import { advance, NO_PROGRESS } from "./progress";
import type { Status } from "./schema";
import { currentStateOf, type ConversationState } from "./state";
import { cancellationsFor } from "./turn-log";

/** A failed turn that left no mark has not closed the calls of the turn before it. */
const MAY_HAVE_OPEN_CALLS = ["awaiting_tools", "awaiting_approval", "failed"];

const LONGEST_PAUSE_MS = 250;

/** By default it happens now, and belongs to no turn. */
export type LooseEvent = NewEvent & { at?: string; turn_id?: string | null };

const append = prepared(`
  WITH held AS (
    UPDATE conversations SET
      last_seq = last_seq + json_array_length($1), status = $5, message_count = message_count + $6, progress = $7,
      -- What follows the end, such as a resolved escalation, makes a call no longer.
      last_event_at = CASE WHEN status = 'ended' THEN last_event_at ELSE greatest(last_event_at, $4) END
    WHERE id = $2 AND active_turn_id IS NULL AND last_seq = $3
    RETURNING id, workspace_id
  ) ${INSERT_EVENTS}`);

/**
 * Logs what no turn did, such as a greeting or an operator's message. It waits for a running turn to close.
 * Given a function, it asks that for the events once it has the state which they will follow. That may refuse.
 */
export async function appendBetweenTurns(
  where: InWorkspace,
  conversationId: string,
  events: LooseEvent[] | ((state: ConversationState) => LooseEvent[]),
): Promise<LogEvent[]> {
  for (let pause = 5; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const state = await currentStateOf(where, conversationId);
    if (!state.active_turn_id) {
      const written = await tryAppend(where, state, Array.isArray(events) ? events : events(state));
      if (written) return written;
    }
    await sleep(pause);
  }
}

async function tryAppend(
  where: InWorkspace,
  state: ConversationState,
  events: LooseEvent[],
): Promise<LogEvent[] | undefined> {
  if (events.length === 0) return [];
  const ends = events.some(({ type }) => type === "call.ended");
  const messageCount = events.filter(({ type }) => type.startsWith("message.")).length;
  // Nothing that is said may come between a call and its result.
  const closesAll = ends || messageCount > 0;
  // An agent that has been stopped must not act later, on the user's yes.
  const closesUnapproved = events.some(({ type }) => type === "operator.took_over");
  const closesCalls = MAY_HAVE_OPEN_CALLS.includes(state.status) && (closesAll || closesUnapproved);
  const history = closesCalls ? await loadHistory(where, state.id, state.last_seq, 1) : [];
  const cancellations = cancellationsFor(history, closesAll ? pendingCalls(history) : unapprovedCalls(history));
  const leavesNone = cancellations.length > 0 && cancellations.length === pendingCalls(history).length;

  const now = new Date().toISOString();
  const placed = [...cancellations, ...events].map((event, index) => ({
    at: now,
    turn_id: null,
    ...cleanJson(event),
    seq: state.last_seq + index + 1,
  }));
  const goesOnAs: Status = leavesNone || (closesCalls && closesAll) ? "idle" : state.status;
  const written = await append(
    where,
    JSON.stringify(placed.map(toRow)),
    state.id,
    state.last_seq,
    placed.reduce((latest, { at }) => (at > latest ? at : latest), ""),
    ends ? "ended" : goesOnAs,
    messageCount,
    placed.reduce(advance, state.progress ?? NO_PROGRESS),
  );
  return written.length > 0 ? placed : undefined;
}
