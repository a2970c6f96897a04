import { authorize, type Actor } from "@/lib/access/actor";
import type { Pins } from "@/lib/agents/services/resolve";
import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { loadHistory, loadTurn } from "./event-rows";
import { IS_ABANDONED, takeOverLease } from "./lease";
import type { Progress } from "./progress";
import type { Status, Traffic } from "./schema";
import { interruption, TurnLog } from "./turn-log";

export interface ConversationState {
  id: string;
  service_id: string | null;
  version_set: string | null;
  scope_id: string | null;
  channel: "text" | "voice";
  traffic: Traffic;
  source: "live" | "import";
  status: Status;
  context: Record<string, unknown>;
  unproven: string[];
  template_vars: Record<string, unknown>;
  pins: Pins | null;
  progress: Progress | null;
  last_seq: number;
  active_turn_id: string | null;
}

const selectState = prepared<ConversationState & { abandoned: boolean }>(`
  SELECT id, service_id, version_set, scope_id, channel, traffic, source, status, context, unproven, template_vars,
         last_seq, active_turn_id, pins, progress, ${IS_ABANDONED} AS abandoned
  FROM conversations WHERE workspace_id = $1 AND id = $2`);

/** Members read any conversation of their workspace, and end users their own. */
export function authorizeParticipant(actor: Actor): void {
  if (actor.kind !== "end_user") authorize(actor, "conversation.read");
}

/** A conversation that the actor's claims let them see. */
export async function conversationState(actor: Actor, id: string): Promise<ConversationState> {
  const state = await currentStateOf(actor, id);
  const scopeId = actor.claims?.scopeId;
  if (scopeId !== undefined && scopeId !== state.scope_id) throw notFound("conversation", id);
  return state;
}

/** A turn whose server has died is closed first. */
export async function currentStateOf(where: InWorkspace, id: string): Promise<ConversationState> {
  const [state] = isId(id) ? await selectState(where, where.workspaceId, id) : [];
  if (!state) throw notFound("conversation", id);
  if (!state.abandoned) return state;

  await closeAbandonedTurn(where, state);
  return (await selectState(where, where.workspaceId, id))[0] ?? state;
}

async function closeAbandonedTurn(
  { workspaceId }: InWorkspace,
  { id: conversationId, progress }: ConversationState,
): Promise<void> {
  const turnId = await takeOverLease({ workspaceId }, conversationId);
  if (!turnId) return;
  const events = await loadTurn({ workspaceId }, conversationId, turnId);
  const place = { workspaceId, conversationId, turnId };
  const lastSeq = events.at(-1)?.seq ?? 0;
  // A call that was approved in this turn was made in the one before.
  const history = await loadHistory({ workspaceId }, conversationId, lastSeq, 1);
  const log = new TurnLog(place, lastSeq, history, progress ?? undefined, events);
  await log.fail(interruption("stopped"));
}
