"use client";

import clsx from "clsx";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { Button } from "../button";
import { ErrorState, LoadingState } from "../states";
import { useHotkeys } from "../use-hotkeys";
import { cellClass, type Column } from "./column";
import { PeekPanel } from "./peek-panel";
import { TableRow } from "./table-row";
import type { PagedList } from "./use-paged-list";
import { useRowCursor } from "./use-row-cursor";

interface DataTableProps<Row> {
  label: string;
  list: PagedList<Row>;
  columns: Column<Row>[];
  rowId: (row: Row) => string;
  /** The row's own page. The first cell links to it, and Enter goes there. */
  href?: (row: Row) => string;
  /** A preview beside the table, opened by a click or Space. */
  peek?: { title: (row: Row) => string; content: (row: Row) => ReactNode };
  /** An EmptyState that offers the next action. */
  empty: ReactNode;
}

export function DataTable<Row>({ label, list, columns, rowId, href, peek, empty }: DataTableProps<Row>): ReactNode {
  const router = useRouter();
  const { active, moveTo, step } = useRowCursor(list, rowId);
  const [isPeeking, setPeeking] = useState(false);

  function choose(row: Row): void {
    moveTo(row);
    if (peek) setPeeking(true);
    else if (href) router.push(href(row));
  }

  // A table whose rows lead nowhere leaves the keys alone, so that it can share a page with one whose rows do.
  const leadsSomewhere = Boolean(href ?? peek);
  useHotkeys(
    leadsSomewhere
      ? {
          j: () => step(1),
          k: () => step(-1),
          Enter: active && (() => (href ? router.push(href(active)) : choose(active))),
          " ": active && peek && (() => setPeeking(!isPeeking)),
          Escape: active && (() => (isPeeking ? setPeeking(false) : moveTo(undefined))),
        }
      : {},
  );

  if (!list.rows) return list.error ? <ErrorState error={list.error} onRetry={list.retry} /> : <LoadingState />;
  if (list.rows.length === 0) return empty;

  return (
    <div className="relative flex min-h-0 flex-1">
      <div className="@container relative min-w-0 flex-1 overflow-y-auto">
        <table aria-label={label} className="w-full table-fixed">
          <TableHead columns={columns} />
          <tbody>
            {list.rows.map((row) => (
              <TableRow
                key={rowId(row)}
                row={row}
                columns={columns}
                href={href?.(row)}
                isActive={row === active}
                onClick={leadsSomewhere ? () => choose(row) : undefined}
              />
            ))}
          </tbody>
        </table>
        <TableFoot list={list} />
      </div>
      {peek && isPeeking && active && (
        <PeekPanel title={peek.title(active)} href={href?.(active)} onStep={step} onClose={() => setPeeking(false)}>
          <div key={rowId(active)}>{peek.content(active)}</div>
        </PeekPanel>
      )}
    </div>
  );
}

function TableHead<Row>({ columns }: { columns: Column<Row>[] }): ReactNode {
  return (
    <thead className="sticky top-0 z-10 bg-sunken text-xs text-faint shadow-[inset_0_-1px_var(--line)]">
      <tr className="h-8">
        {columns.map((column) => (
          <th key={column.header} style={{ width: column.width }} className={clsx(cellClass(column), "font-medium")}>
            <span className={clsx(column.hideHeader && "sr-only")}>{column.header}</span>
          </th>
        ))}
      </tr>
    </thead>
  );
}

function TableFoot<Row>({ list }: { list: PagedList<Row> }): ReactNode {
  if (!list.hasMore && !list.error) return null;
  return (
    <div className="flex items-center justify-center gap-3 border-t p-2">
      {list.error && (
        <p role="alert" className="text-danger">
          {list.error.message}
        </p>
      )}
      <Button size="sm" busy={list.isLoadingMore} onClick={list.hasMore ? list.loadMore : list.retry}>
        {list.hasMore ? "Load more" : "Try again"}
      </Button>
    </div>
  );
}
