export interface KnowledgePassage {
  path: string;
  heading: string;
  text: string;
}

const OPENING = "<knowledge>\n";
const GUIDANCE =
  "Passages from this agent's files. Answer from them where they apply, and do not invent what they lack.";
const PASSAGE = /<passage path="([^"]*)" heading="([^"]*)">\n(.*?)\n<\/passage>/gs;

/** The part of a system message that holds knowledge. Empty where there is none. */
export function formatKnowledge(passages: readonly KnowledgePassage[]): string {
  if (passages.length === 0) return "";
  const blocks = passages.map(
    ({ path, heading, text }) =>
      `<passage path="${escapeAttribute(path)}" heading="${escapeAttribute(heading)}">\n${escapeText(text)}\n</passage>`,
  );
  return `${OPENING}${GUIDANCE}\n${blocks.join("\n")}\n</knowledge>`;
}

/** Parts a system message into the passages that `formatKnowledge` put there, and the rest. */
export function parseKnowledge(system: string): { instructions: string; passages: KnowledgePassage[] } {
  const start = system.lastIndexOf(OPENING + GUIDANCE);
  const end = system.indexOf("</knowledge>", start);
  if (start < 0 || end < 0) return { instructions: system, passages: [] };

  const passages = [...system.slice(start, end).matchAll(PASSAGE)].map(([, path = "", heading = "", text = ""]) => ({
    path: unescape(path),
    heading: unescape(heading),
    text: unescape(text),
  }));
  return { instructions: system.slice(0, start) + system.slice(end + "</knowledge>".length), passages };
}

/** Escapes only what could be taken for our own marks, so that a model reads "Q&A" and "a < b" as written. */
function escapeText(text: string): string {
  return text.replace(/&(?=(amp|lt|quot);)/g, "&amp;").replace(/<(?=\/?(passage|knowledge))/gi, "&lt;");
}

function escapeAttribute(text: string): string {
  return escapeText(text).replaceAll('"', "&quot;");
}

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&quot;": '"' };

function unescape(text: string): string {
  return text.replace(/&(amp|lt|quot);/g, (entity) => ENTITIES[entity] ?? entity);
}
