import { authorize, type Actor } from "@/lib/access/actor";
import { findBehavior } from "@/lib/agents/behaviors/read";
import { Prisma } from "@/lib/platform/db/generated/client";
import { badCursor, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import { SHOWN_LENGTH, type Invocation, type InvocationQuery } from "./schema";

const { sql } = Prisma;

type Row = Omit<Invocation, "at"> & { id: string; at: Date };

/** Newest first. They are the `behavior.fired` events themselves, so they go when their conversation does. */
export async function listInvocations(actor: Actor, id: string, query: InvocationQuery): Promise<Page<Invocation>> {
  authorize(actor, "agent.read");
  authorize(actor, "conversation.read");
  const rows = await inWorkspace(actor, async (db) => {
    await findBehavior(db, actor, id);
    return db.$queryRaw<Row[]>`
      SELECT conversation_id || '_' || seq AS id, conversation_id, turn_id, seq, at, traffic, service_id,
             (SELECT name FROM services WHERE id = service_id) AS service_name,
             left(${latestBefore("message.user", "text")}, ${SHOWN_LENGTH}::int) AS message,
             ${latestBefore("turn.started", "version_set")} AS version_set,
             (data ->> 'behavior_version')::int AS version, (data ->> 'score')::float8 AS score,
             data ->> 'trigger' AS trigger, (data ->> 'confirmed')::boolean AS confirmed
      FROM events fired JOIN conversations ON conversations.id = conversation_id
      WHERE behavior_id = ${id}::uuid AND ${query.traffic} IN (traffic, 'all') AND ${after(query.cursor)}
      ORDER BY at DESC, conversation_id DESC, seq DESC LIMIT ${query.limit + 1}`;
  });
  return toPage(rows, query, ({ id, at, ...row }) => ({ ...row, at: at.toISOString() }));
}

function latestBefore(type: string, field: string): Prisma.Sql {
  return sql`(SELECT data ->> ${field} FROM events
    WHERE conversation_id = fired.conversation_id AND seq < fired.seq AND type = ${type} ORDER BY seq DESC LIMIT 1)`;
}

function after(cursor: string | undefined): Prisma.Sql {
  if (!cursor) return sql`true`;
  const [, id = "", seq] = /^(.+)_(\d{1,9})$/.exec(cursor) ?? [];
  if (!isId(id)) throw badCursor();
  return sql`(at, conversation_id, seq) <
    (SELECT at, conversation_id, seq FROM events WHERE conversation_id = ${id}::uuid AND seq = ${Number(seq)})`;
}
