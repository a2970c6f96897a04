import type { Host, Output } from "../host";
import { alignColumns } from "./columns";
import { cyan, dim, render, UNPRINTABLE, yellow, type Text } from "./text";

/** A command gives both forms of its result. Under `--json` stdout gets only `json`, and otherwise all but it. */
export interface Printer {
  isJson: boolean;
  json(value: unknown): void;
  /** For a command with many results: one on each line. */
  jsonLine(value: unknown): void;
  write(...text: Text[]): void;
  line(...text: Text[]): void;
  table(head: string[], rows: Text[][]): void;
  /** Indented rows with no heading. One that is false is left out. */
  list(rows: (Text[] | false)[]): void;
  /** Commands to run next, each with what it does. */
  hints(...hints: [purpose: string, command: string][]): void;
  /** A line on stderr. */
  aside(...text: Text[]): void;
  warn(...text: Text[]): void;
}

export function createPrinter({ stdout, stderr, env }: Host, isJson: boolean): Printer {
  const paint = (text: Text, stream: Output) =>
    render(text, Boolean(stream.isTTY) && !env.NO_COLOR && env.TERM !== "dumb");

  function writeRows(rows: Text[][], indent: string): void {
    if (isJson) return;
    const lines = alignColumns(rows.map((row) => row.map((cell) => paint(cell, stdout))));
    stdout.write(lines.map((line) => `${indent}${line}\n`).join(""));
  }

  const out: Printer = {
    isJson,
    json: (value) => isJson && stdout.write(`${toJson(value, 2)}\n`),
    jsonLine: (value) => isJson && stdout.write(`${toJson(value, 0)}\n`),
    write: (...text) => isJson || stdout.write(paint(text, stdout)),
    line: (...text) => out.write(text, "\n"),
    table: (head, rows) => writeRows([head.map((title) => dim(title.toUpperCase())), ...rows], ""),
    list(rows) {
      const shown = rows.filter((row) => row !== false);
      writeRows(shown, "  ");
    },
    hints(...hints) {
      const rows = hints.map(([purpose, command]) => [dim(`${purpose}:`), cyan(command)]);
      out.line();
      writeRows(rows, "");
    },
    aside: (...text) => stderr.write(`${paint(text, stderr)}\n`),
    warn: (...text) => out.aside(yellow("Warning: "), text),
  };
  return out;
}

/** JSON escapes only the first 32 control characters by itself. */
function toJson(value: unknown, indent: number): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(UNPRINTABLE, escape);
}
