export type Cell = string | number;

export interface Row {
  /** Where the row starts in its file, from 1. */
  line: number;
  /** By column. A missing, null or blank value has no entry. */
  cells: Map<string, Cell>;
}

/** Rows from any kind of file. Columns keep their names as written; compare them by `wordsOf`. */
export interface Table {
  columns: string[];
  rows: Row[];
}

/** A name or keyword without its case, spacing and punctuation: "Start Time (ms)" and startTimeMs agree. */
export function wordsOf(name: string): string[] {
  const spaced = name.normalize("NFKC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [];
}

/** The column that a user means by `name`: the one spelled so, else one with the same words. */
export function columnNamed(table: Table, name: string): string | undefined {
  const wanted = wordsOf(name).join("");
  return table.columns.includes(name) ? name : table.columns.find((column) => wordsOf(column).join("") === wanted);
}
