import { useState } from "react";
import type { PagedList } from "./use-paged-list";

/** The next page is fetched when the cursor comes this close to the end. */
const ROWS_AHEAD = 5;

interface RowCursor<Row> {
  active: Row | undefined;
  moveTo: (row: Row | undefined) => void;
  step: (direction: 1 | -1) => void;
}

/** The row that the keyboard is on. It is held by id, so it stays put when the list is refreshed. */
export function useRowCursor<Row>(list: PagedList<Row>, rowId: (row: Row) => string): RowCursor<Row> {
  const [activeId, setActiveId] = useState<string>();
  const rows = list.rows ?? [];
  const index = rows.findIndex((row) => rowId(row) === activeId);
  const moveTo = (row: Row | undefined): void => setActiveId(row && rowId(row));

  function step(direction: 1 | -1): void {
    const next = Math.max(0, Math.min(rows.length - 1, index + direction));
    moveTo(rows[next]);
    if (list.hasMore && next >= rows.length - ROWS_AHEAD) list.loadMore();
  }

  return { active: rows[index], moveTo, step };
}
