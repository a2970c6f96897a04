import { isValues, type Values } from "./form/shape";

const MOST_COLUMNS = 8;
const LONGEST_CELL = 60;

export interface ValueTable {
  columns: string[];
  rows: Values[];
}

/** A list of flat, short records, as a query gives, reads best as a table. Anything else gives undefined. */
export function tableOf(value: unknown): ValueTable | undefined {
  if (!Array.isArray(value) || value.length < 2 || !value.every(isValues)) return undefined;
  const columns = [...new Set(value.flatMap((row) => Object.keys(row)))];
  const fits = columns.length > 0 && columns.length <= MOST_COLUMNS;
  return fits && value.every((row) => Object.values(row).every(isCell)) ? { columns, rows: value } : undefined;
}

function isCell(value: unknown): boolean {
  if (typeof value === "string") return value.length <= LONGEST_CELL;
  return typeof value !== "object" || value === null;
}
