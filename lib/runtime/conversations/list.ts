import { authorize, type Actor } from "@/lib/access/actor";
import { Prisma } from "@/lib/platform/db/generated/client";
import { badCursor, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import type { ConversationQuery, ConversationSummary } from "./schema";
import { conversationState } from "./state";
import { summarize, SUMMARY_RELATIONS } from "./summary";

const { sql } = Prisma;

/** Newest first. The id breaks ties, so conversations that started together are each listed once. */
export async function listConversations(actor: Actor, query: ConversationQuery): Promise<Page<ConversationSummary>> {
  authorize(actor, "conversation.read");
  const conditions = [...filters(actor, query), ...search(query.q?.trim()), ...after(query.cursor)];

  const rows = await inWorkspace(actor, async (db) => {
    const found = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM conversations WHERE ${Prisma.join(conditions, " AND ")}
      ORDER BY started_at DESC, id DESC LIMIT ${query.limit + 1}`;
    return db.conversation.findMany({
      where: { id: { in: found.map(({ id }) => id) } },
      orderBy: [{ startedAt: "desc" }, { id: "desc" }],
      include: SUMMARY_RELATIONS,
    });
  });
  // A turn whose server has died is closed by asking after it, and would otherwise be listed as running for ever.
  for (const row of rows) {
    if (row.status === "running") row.status = (await conversationState(actor, row.id)).status;
  }
  return toPage(rows, query, summarize, (row) => `${row.startedAt.getTime()}_${row.id}`);
}

function filters(actor: Actor, query: ConversationQuery): Prisma.Sql[] {
  const scopeId = actor.claims?.scopeId ?? query.scope_id;
  const conditions = [
    sql`workspace_id = ${actor.workspaceId}::uuid`,
    query.service_id && sql`service_id = ${query.service_id}::uuid`,
    scopeId && sql`scope_id = ${scopeId}`,
    query.channel && sql`channel = ${query.channel}`,
    query.traffic !== "all" && sql`traffic = ${query.traffic}`,
    query.source && sql`source = ${query.source}`,
    query.status && sql`status = ${query.status}`,
    query.from && sql`started_at >= ${instant(Date.parse(query.from))}`,
    query.to && sql`started_at < ${instant(Date.parse(query.to))}`,
  ];
  return conditions.filter((condition) => typeof condition === "object");
}

function search(text: string | undefined): Prisma.Sql[] {
  if (!text) return [];
  if (isId(text)) return [sql`(id = ${text}::uuid OR ${mentions(text)})`];
  return text.split(/\s+/).map(mentions);
}

function mentions(word: string): Prisma.Sql {
  const pattern = `%${word.replace(/[\\%_]/g, "\\$&")}%`;
  return sql`(title ILIKE ${pattern} OR scope_id ILIKE ${pattern} OR EXISTS (
    SELECT FROM events WHERE conversation_id = conversations.id AND data ->> 'text' ILIKE ${pattern}))`;
}

function after(cursor: string | undefined): Prisma.Sql[] {
  if (!cursor) return [];
  const [, time, id = ""] = /^(-?\d{1,14})_(.+)$/.exec(cursor) ?? [];
  if (!isId(id)) throw badCursor();
  return [sql`(started_at, id) < (${instant(Number(time))}, ${id}::uuid)`];
}

/** As a number, so that no time zone of the database or the driver can shift it. */
function instant(epochMs: number): Prisma.Sql {
  return sql`to_timestamp(${epochMs}::float8 / 1000)::timestamptz(3)`;
}
