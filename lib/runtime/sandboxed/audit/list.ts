import { authorize, type Actor } from "@/lib/access/actor";
import type { SandboxAction } from "@/lib/agents/configs/schema";
import { findService } from "@/lib/agents/services/store";
import { badCursor, toPage } from "@/lib/platform/db/paging";
import { prepared } from "@/lib/platform/db/prepared";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import type { EventOf } from "../../conversations/event-schema";
import type { AuditEntry, AuditQuery } from "./schema";

const CURSOR = /^(\d{1,13})_([\da-f-]{36})_(\d{1,9})$/;
const BEFORE_ALL = ["infinity", "ffffffff-ffff-ffff-ffff-ffffffffffff", 0];

/** `owner` and `seq` name an event, or `owner` alone an action. */
type Row = { at: Date; owner: string; seq: number; turn_id: string | null } & (
  | { type: "action"; data: { action: SandboxAction; detail: string | null; author: string | null } }
  | { type: "tool.called"; data: EventOf<"tool.called">; outcome: EventOf<"tool.result"> | null; ended_at: Date | null }
  | { type: "side.tool_used"; data: EventOf<"side.tool_used"> }
);

const selectEntries = prepared<Row>(`
  WITH page AS (
    (SELECT event.at, event.conversation_id AS owner, event.seq, event.turn_id, event.type, event.data
     FROM events event JOIN conversations conversation ON conversation.id = event.conversation_id
     WHERE event.workspace_id = $1 AND conversation.service_id = $2 AND ($3::uuid IS NULL OR conversation.id = $3)
       AND event.type IN ('tool.called', 'side.tool_used')
       AND event.at <= $4 AND (event.at, event.conversation_id, event.seq) < ($4, $5, $6)
     ORDER BY 1 DESC, 2 DESC, 3 DESC LIMIT $7)
    UNION ALL
    (SELECT created_at, id, 0, NULL, 'action', json_build_object('action', action, 'detail', detail, 'author', author)
     FROM sandbox_actions WHERE service_id = $2 AND $3 IS NULL AND (created_at, id) < ($4, $5)
     ORDER BY 1 DESC, 2 DESC LIMIT $7)
    ORDER BY 1 DESC, 2 DESC, 3 DESC LIMIT $7
  )
  SELECT page.*, result.data AS outcome, result.at AS ended_at FROM page
  LEFT JOIN LATERAL (
    SELECT data, at FROM events
    WHERE page.type = 'tool.called' AND conversation_id = page.owner AND seq > page.seq
      AND CASE WHEN type = 'tool.result' THEN data ->> 'call_id' = page.data ->> 'call_id' END
    ORDER BY seq LIMIT 1
  ) result ON true
  ORDER BY 1 DESC, 2 DESC, 3 DESC`);

/** A service's tool calls, read from its conversations' logs, among what people did to its sandbox. Newest first. */
export async function listAudit(actor: Actor, serviceId: string, query: AuditQuery): Promise<Page<AuditEntry>> {
  authorize(actor, "conversation.read");
  const { conversation_id: conversationId, cursor, limit } = query;
  await inWorkspace(actor, (db) => findService(db, actor, serviceId));
  if (conversationId && !isId(conversationId)) return { data: [], next_cursor: null };

  const before = cursor ? placeOf(cursor) : BEFORE_ALL;
  const rows = await selectEntries(actor, actor.workspaceId, serviceId, conversationId, ...before, limit + 1);
  return toPage(rows.map(present), query, (entry) => entry);
}

function placeOf(cursor: string): unknown[] {
  const [, time, owner = "", seq] = CURSOR.exec(cursor) ?? [];
  if (!isId(owner)) throw badCursor();
  return [new Date(Number(time)), owner, Number(seq)];
}

function present(row: Row): AuditEntry {
  const stamp = { id: `${row.at.getTime()}_${row.owner}_${row.seq}`, at: row.at.toISOString() };
  if (row.type === "action") return { type: "action", ...stamp, ...row.data };

  const outcome = row.type === "tool.called" ? row.outcome : row.data;
  return {
    type: "tool",
    ...stamp,
    conversation_id: row.owner,
    turn_id: row.turn_id,
    name: row.data.name,
    arguments: row.data.arguments,
    status: outcome?.status ?? "pending",
    result: outcome?.result ?? null,
    held_back: Boolean(outcome?.held_back),
    duration_ms: row.type === "tool.called" ? row.ended_at && +row.ended_at - +row.at : row.data.duration_ms,
  };
}
