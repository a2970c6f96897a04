import type { Engine } from "./schema";

export interface Token {
  kind: "comment" | "quoted" | "unclosed" | "parameter" | "positional" | "word" | "space" | "sign";
  text: string;
  offset: number;
}

type Rule = [kind: Token["kind"], pattern: RegExp];

const SHARED: Rule[] = [
  // Neither a cast, `a::text`, nor a slice, `list[1:n]`.
  ["parameter", /(?<![:\w]):(?:context(?:\.\w+)+|[A-Za-z]\w*)/y],
  ["word", /[\p{L}\p{N}_][\p{L}\p{N}_$]*/uy],
  ["space", /\s+/y],
  ["sign", /[^]/y],
];

/** The two disagree on what a text and a comment are, and so on where a parameter stands. The first match wins. */
const RULES: Record<Engine, Rule[]> = {
  postgres: [
    ["comment", /--.*/y],
    ["quoted", /[eE]'(?:[^'\\]|\\[^]|'')*'|'[^']*'|"[^"]*"|(\$(?:[A-Za-z_]\w*)?\$)[^]*?\1/y],
    ["unclosed", /['"]|\/\*|\$(?:[A-Za-z_]\w*)?\$/y],
    ["positional", /\$\d+/y],
    ...SHARED,
  ],
  mysql: [
    ["comment", /--(?=\s|$).*|#.*|\/\*[^]*?\*\//y],
    ["quoted", /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`/y],
    ["unclosed", /['"`]|\/\*/y],
    ["positional", /\?|\$\d+\b/y],
    ...SHARED,
  ],
};

/** SQL in pieces that join up to it again. It ends early at a quote or a comment that is never closed. */
export function scanSql(sql: string, engine: Engine): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < sql.length;) {
    const token = (engine === "postgres" && nestedCommentAt(sql, offset)) || tokenAt(sql, offset, RULES[engine]);
    tokens.push(token);
    if (token.kind === "unclosed") break;
    offset += token.text.length;
  }
  return tokens;
}

/** All but comments and spaces. */
export function isMeant({ kind }: Token): boolean {
  return kind !== "comment" && kind !== "space";
}

function tokenAt(sql: string, offset: number, rules: Rule[]): Token {
  for (const [kind, pattern] of rules) {
    pattern.lastIndex = offset;
    const text = pattern.exec(sql)?.[0];
    if (text) return { kind, text, offset };
  }
  throw new Error("The last rule matches any character.");
}

function nestedCommentAt(sql: string, offset: number): Token | undefined {
  if (!sql.startsWith("/*", offset)) return undefined;
  let depth = 0;
  for (const mark of sql.slice(offset).matchAll(/\/\*|\*\//g)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return { kind: "comment", text: sql.slice(offset, offset + mark.index + 2), offset };
  }
  return undefined;
}
