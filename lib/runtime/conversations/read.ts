import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { Page } from "@/lib/platform/schema";
import { loadEvents } from "./event-rows";
import type { LogEvent } from "./event-schema";
import { historyOf, messagesOf, pendingApprovals, pendingClientCalls } from "./history";
import { Transcription, type Conversation, type ConversationSummary, type EventQuery, type Turn } from "./schema";
import { authorizeParticipant, conversationState } from "./state";
import { summarize, SUMMARY_RELATIONS } from "./summary";
import { turnsOf } from "./turns";

export async function getConversation(actor: Actor, id: string): Promise<Conversation> {
  authorizeParticipant(actor);
  const { context, progress } = await conversationState(actor, id);
  const summary = await loadSummary(actor, id);
  const history = historyOf(await loadEvents(actor, id));
  const settled = summary.status === "running" ? [] : history;
  return {
    ...summary,
    context,
    state: progress?.state?.name ?? null,
    messages: messagesOf(history),
    transcription: summary.source === "import" ? await loadTranscription(actor, id) : null,
    pending_tool_calls: pendingClientCalls(settled),
    pending_approvals: pendingApprovals(settled),
  };
}

export interface Log {
  conversation: ConversationSummary;
  events: LogEvent[];
}

/** A conversation's whole log, for the projections of higher layers. */
export async function readLog(actor: Actor, id: string): Promise<Log> {
  await authorizeLog(actor, id);
  return { conversation: await loadSummary(actor, id), events: await loadEvents(actor, id) };
}

/** The same for each leg of the call that the conversation is part of, in order. */
export async function readLegs(actor: Actor, id: string): Promise<Log[]> {
  const asked = await readLog(actor, id);
  const firstLegId = asked.conversation.call?.first_leg_id;
  if (!firstLegId) return [asked];

  const legs = await inWorkspace(actor, (db) =>
    db.conversation.findMany({
      where: { call: { firstLegId }, scopeId: actor.claims?.scopeId },
      orderBy: [{ startedAt: "asc" }, { id: "asc" }],
      select: { id: true },
    }),
  );
  return Promise.all(legs.map((leg) => (leg.id === id ? asked : readLog(actor, leg.id))));
}

export async function listEvents(actor: Actor, id: string, { cursor, limit }: EventQuery): Promise<Page<LogEvent>> {
  await authorizeLog(actor, id);
  const events = await loadEvents(actor, id, Number(cursor ?? 0), limit + 1);
  const data = events.slice(0, limit);
  return { data, next_cursor: events.length > limit ? String(data.at(-1)?.seq) : null };
}

export async function getTurns(actor: Actor, id: string): Promise<{ turns: Turn[] }> {
  await authorizeLog(actor, id);
  return { turns: turnsOf(await loadEvents(actor, id)) };
}

export async function authorizeLog(actor: Actor, id: string): Promise<void> {
  authorize(actor, "conversation.read");
  await conversationState(actor, id);
}

async function loadSummary(actor: Actor, id: string): Promise<ConversationSummary> {
  return summarize(
    await inWorkspace(actor, (db) => db.conversation.findUniqueOrThrow({ where: { id }, include: SUMMARY_RELATIONS })),
  );
}

async function loadTranscription(actor: Actor, conversationId: string): Promise<Transcription | null> {
  const row = await inWorkspace(actor, (db) => db.transcription.findUnique({ where: { conversationId } }));
  return row && Transcription.parse(row);
}
