import { Refusal } from "../errors";
import { isId } from "../ids";
import type { Page, PageQuery } from "../schema";
import type { InWorkspace } from "./workspace";

interface PageArguments {
  where: { workspaceId: string; id?: { lt: string } };
  orderBy: { id: "desc" };
  take: number;
}

/** Prisma arguments for one page, newest first. Ids are in time order and unique, so no row is skipped or repeated. */
export function newestFirst({ workspaceId }: InWorkspace, { limit, cursor }: PageQuery): PageArguments {
  if (cursor && !isId(cursor)) throw badCursor();
  return { where: { workspaceId, id: cursor ? { lt: cursor } : undefined }, orderBy: { id: "desc" }, take: limit + 1 };
}

/** Makes a page of rows that were read with one to spare. */
export function toPage<Row extends { id: string }, Item>(
  rows: Row[],
  { limit }: PageQuery,
  present: (row: Row) => Item,
  cursorOf: (row: Row) => string = (row) => row.id,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { data: rows.slice(0, limit).map(present), next_cursor: last ? cursorOf(last) : null };
}

export function badCursor(): Refusal {
  return new Refusal("invalid", "invalid_cursor", "That cursor is not from this list. Pass `next_cursor` unchanged.");
}
