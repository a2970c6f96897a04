import type { z } from "zod";
import { startOf } from "@/lib/platform/clean";
import { fileFault } from "@/lib/platform/intake/fault";
import { parseFrontMatter } from "./front-matter";

const LONGEST_SUMMARY = 300;

/** Instructions in Markdown, under front matter that may be left out. */
export function parseMarkdownFile<Schema extends z.ZodType>(
  schema: Schema,
  path: string,
  text: string,
): { settings: z.output<Schema>; body: string } {
  const { value: settings, body: rest } = parseFrontMatter(schema, path, text);
  const body = rest.trim();
  if (!body)
    throw fileFault("invalid_file", path, undefined, "it holds no instructions. Write them below any front matter.");
  return { settings, body };
}

/** What stands in for a missing description: a "Trigger:" line, or else the first paragraph. */
export function summaryOf(body: string): string {
  const trigger = /^[*_]*(?:trigger|description)[*_]*:[*_]*[ \t]*(\S.*)$/im.exec(body)?.[1];
  const prose = body.replace(/^#+ .*$/gm, "").trim() || body;
  const [paragraph = ""] = prose.split(/\n\s*\n/);
  return startOf((trigger ?? paragraph).replace(/\s+/g, " "), LONGEST_SUMMARY);
}
