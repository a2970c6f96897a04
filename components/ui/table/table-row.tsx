import clsx from "clsx";
import Link from "next/link";
import { useEffect, useRef, type MouseEvent, type ReactNode } from "react";
import { cellClass, type Column } from "./column";

interface TableRowProps<Row> {
  row: Row;
  columns: Column<Row>[];
  href?: string;
  isActive: boolean;
  onClick?: () => void;
}

export function TableRow<Row>({ row, columns, href, isActive, onClick }: TableRowProps<Row>): ReactNode {
  const element = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    if (isActive) element.current?.scrollIntoView({ block: "nearest" });
  }, [isActive]);

  function handleClick(event: MouseEvent): void {
    const onControl = event.target instanceof Element && event.target.closest("a, button, select, input");
    if (!onControl) onClick?.();
  }

  return (
    <tr
      ref={element}
      aria-current={isActive || undefined}
      onClick={handleClick}
      className={clsx(
        "h-10 scroll-mt-8 border-b last:border-b-0",
        onClick && "cursor-pointer",
        isActive ? "bg-accent/6 shadow-[inset_2px_0_var(--accent)]" : "hover:bg-sunken",
      )}
    >
      {columns.map((column, index) => (
        <td key={column.header} className={clsx(cellClass(column), index > 0 && "text-muted")}>
          {index === 0 && href ? (
            <Link href={href} prefetch={false} className="underline-offset-2 -outline-offset-1 hover:underline">
              {column.cell(row)}
            </Link>
          ) : (
            column.cell(row)
          )}
        </td>
      ))}
    </tr>
  );
}
