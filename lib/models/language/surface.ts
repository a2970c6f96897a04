/** What surface.md says of one endpoint. */
export interface SurfaceSection {
  /** Such as "GET /deals/{id}" or "mutation addDeal". */
  key: string;
  summary: string;
  text: string;
  /** Whether it stands under the heading "Excluded". */
  isExcluded: boolean;
}

const ROUTE = `(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)[\`*]*\\s+\`?/[^\\s\`?|]*`;
const HEADED = new RegExp(`^#+\\s+[\`*]*(${ROUTE}|(?:query|mutation) \\w+)(.*)`);
const LISTED = new RegExp(`^\\s*(?:[-*+•|]|\\d+\\.)?\\s*[\`*]*(${ROUTE})(.*)`);

/** An endpoint is a heading with all that is under it, or else a line that starts with it, as in a list or a table. */
export function surfaceSections(surface: string): SurfaceSection[] {
  const sections: SurfaceSection[] = [];
  let open: { section: SurfaceSection; depth: number } | undefined;
  let excludedAt = 0;

  for (const line of surface.split(/\r?\n/)) {
    const depth = /^#+(?= )/.exec(line)?.[0].length ?? 0;
    if (depth && depth <= excludedAt) excludedAt = 0;
    if (/^#+ +Excluded\b/i.test(line)) excludedAt = depth;
    if (depth && open && depth <= open.depth) open = undefined;

    const [, key, rest = ""] = HEADED.exec(line) ?? (open ? null : LISTED.exec(line)) ?? [];
    if (key) {
      const summary = rest.replace(/^\S*[\s`*|:—–-]*/, "").replace(/\s?\|\s?$/, "");
      const section = { key: bareKey(key), summary, text: line, isExcluded: excludedAt > 0 };
      sections.push(section);
      open = depth ? { section, depth } : undefined;
    } else if (open) {
      open.section.text += `\n${line}`;
      open.section.summary ||= line.trim();
    }
  }
  return sections.map((section) => ({ ...section, summary: section.summary.trim(), text: section.text.trim() }));
}

/** Without Markdown's marks, or the punctuation that follows a path in prose. */
function bareKey(key: string): string {
  return key
    .replace(/[`*]*\s+`?/, " ")
    .replace(/[:,.]$/, "")
    .replace(/(?<!\/)\*\*$/, "");
}
