import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { JsonView } from "@/components/ui/json-view";
import { tableOf, type ValueTable } from "./value-table";

const MOST_ROWS = 20;
/** Any deeper, and the indentation would leave the values no room. */
const DEEPEST = 4;

/** A JSON value as labelled fields. Nothing is left out unless a button says so, since people approve what they see. */
export function ValueFields({ value, depth = 0 }: { value: unknown; depth?: number }): ReactNode {
  if (!hasParts(value)) return <Scalar value={value} />;
  if (depth > DEEPEST) return <JsonView value={value} />;
  const table = tableOf(value);
  if (table) return <Table {...table} />;
  return <Rows entries={entriesOf(value)} depth={depth} />;
}

function Rows({ entries, depth }: { entries: [string, unknown][]; depth: number }): ReactNode {
  const [shown, more] = useFirstRows(entries);
  return (
    <>
      <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-4 gap-y-1 text-xs leading-5">
        {shown.map(([name, value]) => (
          <div key={name} className="col-span-full grid grid-cols-subgrid">
            <dt className="min-w-16 wrap-anywhere text-faint">{name}</dt>
            <dd className={clsx(hasParts(value) && "col-span-full ml-0.5 border-l border-line-strong pl-3")}>
              <ValueFields value={value} depth={depth + 1} />
            </dd>
          </div>
        ))}
      </dl>
      {more}
    </>
  );
}

function Table({ columns, rows }: ValueTable): ReactNode {
  const [shown, more] = useFirstRows(rows);
  return (
    <>
      <div role="group" aria-label="Rows" tabIndex={0} className="my-0.5 overflow-x-auto rounded-md border bg-surface">
        <table className="w-full text-left text-xs leading-5">
          <thead className="bg-sunken text-faint">
            <tr>
              {columns.map((name) => (
                <th key={name} scope="col" className="px-2 py-1 font-medium whitespace-nowrap">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <tr key={index} className="border-t">
                {columns.map((name) => (
                  <td key={name} className="px-2 py-1 *:whitespace-pre">
                    {Object.hasOwn(row, name) && <Scalar value={row[name]} />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}

/** The rows to show, and the button for the rest. */
function useFirstRows<Row>(rows: Row[]): [Row[], ReactNode] {
  const [showsAll, setShowsAll] = useState(false);
  if (showsAll || rows.length <= MOST_ROWS) return [rows, null];
  const more = (
    <button type="button" className="link mt-1 text-xs" onClick={() => setShowsAll(true)}>
      Show {rows.length - MOST_ROWS} more
    </button>
  );
  return [rows.slice(0, MOST_ROWS), more];
}

function Scalar({ value }: { value: unknown }): ReactNode {
  if (typeof value === "string" && value !== "") {
    return (
      <span dir="auto" className="text-xs leading-5 wrap-anywhere whitespace-pre-wrap">
        {value}
      </span>
    );
  }
  return <span className="font-mono text-xs leading-5 text-info">{JSON.stringify(value ?? null)}</span>;
}

function hasParts(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.keys(value).length > 0;
}

function entriesOf(value: object): [string, unknown][] {
  return Array.isArray(value) ? value.map((item, index) => [`#${index + 1}`, item]) : Object.entries(value);
}
