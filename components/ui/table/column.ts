import clsx from "clsx";
import type { ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** In pixels, or as a share. Columns without one share what is left. */
  width?: number | `${number}%`;
  align?: "right";
  /** Dropped when the table itself is narrower than this: 512, 768 or 1024 pixels. */
  hideBelow?: "sm" | "md" | "lg";
  /** For a column of buttons, whose header only a screen reader needs. */
  hideHeader?: boolean;
}

const HIDE_BELOW = { sm: "@max-lg:hidden", md: "@max-3xl:hidden", lg: "@max-5xl:hidden" };

export function cellClass<Row>({ align, hideBelow }: Column<Row>): string {
  return clsx(
    "truncate px-2 first:pl-4 last:pr-4",
    align === "right" ? "text-right tabular-nums" : "text-left",
    hideBelow && HIDE_BELOW[hideBelow],
  );
}
