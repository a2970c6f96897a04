import type { SqlJob, SqlOutcome } from "../databases/session";

/** What a query's tool gives back. */
export function resultOf({ columns, rows: all, affected }: SqlOutcome, { writes, maxRows }: SqlJob): object {
  const names = distinct(columns);
  const rows = all.slice(0, maxRows).map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
  if (writes) return { rows_affected: affected, rows };
  const note = `There are more rows than these first ${maxRows}. Do not take them for all.`;
  return { rows, row_count: rows.length, ...(all.length > maxRows && { note }) };
}

/** A join often has two columns of one name: the second `id` becomes `id_2`. */
function distinct(columns: string[]): string[] {
  const names = new Set<string>();
  for (const column of columns) {
    let name = column;
    for (let count = 2; names.has(name); count++) name = `${column}_${count}`;
    names.add(name);
  }
  return [...names];
}
