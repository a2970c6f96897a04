import Table from "cli-table3";

const BORDERS = ["top", "bottom"].flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`]);
const RULES = ["left", "left-mid", "mid", "mid-mid", "right", "right-mid"];
const chars = { ...Object.fromEntries([...BORDERS, ...RULES].map((name) => [name, ""])), middle: "  " };
const style = { head: [], border: [], "padding-left": 0, "padding-right": 0 };

/** Rows as lines whose cells start in the same columns, with wide letters and colour counted rightly. */
export function alignColumns(rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const table = new Table({ chars, style });
  table.push(...rows.map((row) => row.map((cell) => cell.replace(/[\t\n]/g, " "))));
  const lines = table.toString().split("\n");
  return lines.map((line) => line.trimEnd());
}
