import { cleanJson } from "@/lib/platform/clean";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { toRow } from "./event-rows";
import type { NewEvent } from "./event-schema";

type Said = Extract<NewEvent, { type: `message.${string}` }>;

export interface ImportedConversation {
  id: string;
  title: string;
  startedAt: Date;
  serviceId?: string;
  scopeId?: string;
  /** In the order in which they began. */
  events: (Said & Required<Pick<Said, "speech">>)[];
}

/** Writes a call that took place elsewhere as the events that it would have made here. */
export async function storeImportedConversation(
  db: Db,
  { workspaceId }: InWorkspace,
  { events, ...call }: ImportedConversation,
): Promise<void> {
  const { serviceId } = call;
  // A foreign key sees past row-level security, so it would accept another workspace's service.
  if (serviceId && !(isId(serviceId) && (await db.service.count({ where: { id: serviceId, workspaceId } })))) {
    throw notFound("service", serviceId);
  }

  const after = (seconds: number) => new Date(call.startedAt.getTime() + Math.round(seconds * 1000));
  await db.conversation.create({
    data: {
      ...call,
      workspaceId,
      channel: "voice",
      traffic: "production",
      source: "import",
      status: "ended",
      lastEventAt: after(events.reduce((latest, { speech }) => Math.max(latest, speech.end), 0)),
      lastSeq: events.length,
      messageCount: events.length,
    },
  });
  await db.event.createMany({
    data: events.map((event, index) => {
      const position = { seq: index + 1, turn_id: null, at: after(event.speech.start).toISOString() };
      const { seq, type, at, data } = toRow({ ...cleanJson(event), ...position });
      return { workspaceId, conversationId: call.id, seq, type, at, data };
    }),
  });
}
