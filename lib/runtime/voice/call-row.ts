import type { Pins } from "@/lib/agents/services/resolve";
import { cleanJson } from "@/lib/platform/clean";
import type { Prisma } from "@/lib/platform/db/generated/client";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace, type InWorkspace } from "@/lib/platform/db/workspace";
import { appendBetweenTurns } from "../conversations/between-turns";
import type { EndReason } from "../conversations/call-events";
import { toRow } from "../conversations/event-rows";
import type { EventOf, LogEvent } from "../conversations/event-schema";
import type { Traffic } from "../conversations/schema";

export interface NewCall {
  id: string;
  serviceId: string | null;
  versionSet: string | null;
  pins?: Pins;
  scopeId: string | null;
  traffic: Traffic;
  context: Record<string, unknown>;
  unproven?: string[];
  templateVars: Record<string, unknown>;
  /** Without one, the caller's first words name it. */
  title?: string;
  startedAt: Date;
  firstLegId?: string;
  providerCallId?: string;
  started: Omit<EventOf<"call.started">, "type" | "seq" | "at" | "turn_id">;
}

export interface CallEnding {
  reason: EndReason;
  error?: { code: string; message: string };
  at?: string;
}

/** Stores a call's conversation, and gives its first event. */
export async function openCall(where: InWorkspace, call: NewCall): Promise<EventOf<"call.started">> {
  const { workspaceId } = where;
  const { id, serviceId, versionSet, traffic, startedAt, started, firstLegId = id, providerCallId } = call;
  const { scopeId, context, unproven, templateVars, pins, title = "" } = cleanJson({ ...call, startedAt: undefined });
  const event: EventOf<"call.started"> = {
    type: "call.started",
    seq: 1,
    at: startedAt.toISOString(),
    turn_id: null,
    ...cleanJson(started),
  };
  const { line, direction, from: fromNumber, to: toNumber } = event;

  await inWorkspace(where, async (db) => {
    const kept = { context: asJson(context), templateVars: asJson(templateVars), pins: pins && asJson(pins) };
    const log = { startedAt, lastEventAt: startedAt, lastSeq: 1 };
    await db.conversation.createMany({
      data: {
        id,
        workspaceId,
        serviceId,
        versionSet,
        scopeId,
        traffic,
        title,
        unproven,
        channel: "voice",
        source: "live",
        ...kept,
        ...log,
      },
    });
    const owner = { workspaceId, conversationId: id };
    await db.call.createMany({ data: { ...owner, line, direction, fromNumber, toNumber, firstLegId, providerCallId } });
    await db.event.createMany({ data: { ...owner, seq: 1, type: event.type, at: startedAt, data: toRow(event).data } });
  });
  return event;
}

function asJson(value: object): Prisma.InputJsonObject {
  return value as Prisma.InputJsonObject;
}

const findEnding = prepared<{ reason: EndReason }>(`
  SELECT data ->> 'reason' AS reason FROM events WHERE conversation_id = $1 AND type = 'call.ended'`);

const markEnded = prepared(`
  WITH named AS (UPDATE conversations SET title = 'A call without words' WHERE id = $1 AND title = '')
  UPDATE calls SET end_reason = $2 WHERE conversation_id = $1 AND end_reason IS NULL`);

/** Gives the events that it wrote: none if the call had ended already. */
export async function closeCall(where: InWorkspace, id: string, ending: CallEnding): Promise<LogEvent[]> {
  const [earlier] = await findEnding(where, id);
  const { reason, error, at } = ending;
  const event = { type: "call.ended" as const, reason, error: error && { code: error.code, message: error.message } };
  const written = earlier ? [] : await appendBetweenTurns(where, id, [at ? { ...event, at } : event]);
  await markEnded(where, id, earlier?.reason ?? reason);
  return written;
}
