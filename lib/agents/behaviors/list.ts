import { authorize, type Actor } from "@/lib/access/actor";
import { Prisma } from "@/lib/platform/db/generated/client";
import { badCursor, newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { Page } from "@/lib/platform/schema";
import { loadBehaviors } from "./read";
import type { Behavior, BehaviorQuery } from "./schema";
import { searchBehaviors } from "./search";

const select = { id: true } as const;

/** Newest first, or with `q` the most relevant first. */
export async function listBehaviors(actor: Actor, query: BehaviorQuery): Promise<Page<Behavior>> {
  authorize(actor, "agent.read");
  const words = query.q?.trim();
  const page = await (words ? foundIds(actor, query, words) : newestIds(actor, query));
  return { ...page, data: await inWorkspace(actor, (db) => loadBehaviors(db, actor, page.data)) };
}

async function newestIds(actor: Actor, query: BehaviorQuery): Promise<Page<string>> {
  const { where, ...order } = newestFirst(actor, query);
  const rows = await inWorkspace(actor, (db) =>
    db.behavior.findMany({ where: { ...where, ...filters(query) }, ...order, select }),
  );
  return toPage(rows, query, ({ id }) => id);
}

async function foundIds(actor: Actor, query: BehaviorQuery, words: string): Promise<Page<string>> {
  const where = { workspaceId: actor.workspaceId, ...filters(query) };
  const allowed = await inWorkspace(actor, (db) => db.behavior.findMany({ where, select }));
  const rows = new Map(allowed.map((row) => [row.id, row]));
  const found = (await searchBehaviors(actor, words)).flatMap((id) => rows.get(id) ?? []);

  const start = found.findIndex(({ id }) => id === query.cursor) + 1;
  if (query.cursor && start === 0) throw badCursor();
  return toPage(found.slice(start), query, ({ id }) => id);
}

function filters({ service_id, is_active, tag = "" }: BehaviorQuery): Prisma.BehaviorWhereInput {
  return {
    services: service_id ? { some: { serviceId: service_id } } : undefined,
    isActive: is_active && is_active === "true",
    AND: tag.split(",").filter(Boolean).map(hasTag),
  };
}

function hasTag(filter: string): Prisma.BehaviorWhereInput {
  const [key = "", value = "*"] = filter.split(":").map((part) => part.trim());
  if (value === "*") return { tags: { path: [key], not: Prisma.DbNull } };
  return { tags: { path: [key], equals: value || Prisma.JsonNull } };
}
