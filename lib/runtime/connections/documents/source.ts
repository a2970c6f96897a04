/** A document as it was fetched or given. */
export interface Source {
  /** Its address or its file's name, for messages. */
  name: string;
  text: string;
  url?: string;
  /** It is a live GraphQL endpoint's own account of itself. */
  isEndpoint?: boolean;
}

export const MOST_DOCUMENT_BYTES = 32 * 1024 * 1024;

const MOST_GLANCED = 500_000;
const DEFINITION = /(?:^|[\s}"])(?:type[ \t][^{}\n]{1,200}|schema)\s{0,20}\{/;

export function isUrl(place: string): boolean {
  return /^(?:https?:\/\/|(?:env|scope):)/i.test(place);
}

/** What a text is written in, by a glance that costs little. Undefined if it cannot be a document. */
export function syntaxOf(text: string): "json" | "yaml" | "sdl" | "html" | undefined {
  const start = text.trimStart();
  if (start.startsWith("<")) return "html";
  if (/^(?:\{|\/[/*])/.test(start)) return "json";
  if (/^ {0,8}["']?(?:openapi|swagger)["']? ?: /m.test(text)) return "yaml";
  return DEFINITION.test(text.slice(0, MOST_GLANCED)) ? "sdl" : undefined;
}
