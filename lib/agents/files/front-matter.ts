import type { z } from "zod";
import { fileFault } from "@/lib/platform/intake/fault";
import { parseYamlFile, type YamlFile } from "./yaml-file";

const OPENING = /^\s*---[ \t]*\n/;
const CLOSING = /^---[ \t]*$/m;

export interface FileWithFrontMatter<Settings> extends YamlFile<Settings> {
  /** All that follows the closing `---`, from the end of that line on. */
  body: string;
  bodyLine: number;
}

export function hasFrontMatter(text: string): boolean {
  return OPENING.test(text);
}

/** Reads the YAML between two lines of `---` at the top of a file. Where there is none, it reads as empty. */
export function parseFrontMatter<Schema extends z.ZodType>(
  schema: Schema,
  path: string,
  text: string,
): FileWithFrontMatter<z.output<Schema>> {
  const opening = OPENING.exec(text)?.[0] ?? "";
  const rest = text.slice(opening.length);
  const closing = opening ? CLOSING.exec(rest) : undefined;
  if (closing === null) {
    throw fileFault("invalid_file", path, 1, "the front matter never ends. Close it with a line of ---.");
  }

  const yaml = rest.slice(0, closing?.index ?? 0);
  return {
    ...parseYamlFile(schema, path, yaml, opening.split("\n").length),
    body: rest.slice(yaml.length + (closing?.[0].length ?? 0)),
    bodyLine: (opening + yaml).split("\n").length,
  };
}
