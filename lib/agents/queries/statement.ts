import { isMeant, scanSql, type Token } from "./scan";
import type { Engine, QuerySettings } from "./schema";

export interface Slot {
  /** A parameter's name, `scope_id`, or `context.` and a path. */
  name: string;
  /** `in` and `not_in` stand for all of `IN (:list)`. A `null_test` is followed by `IS NULL` or `IS NOT NULL`. */
  use: "value" | "in" | "not_in" | "null_test";
}

/** SQL, and the places in it where values are bound. */
export type Statement = (string | Slot)[];

export interface SqlFault {
  message: string;
  offset?: number;
}

const READS = ["SELECT", "WITH", "VALUES", "TABLE"];
const WRITES = ["INSERT", "UPDATE", "DELETE", "MERGE", "REPLACE", "CALL"];

/** How other tools write a parameter: `{{ id }}`, `${id}`, `{id}`, `%(id)s`, `@id` and `$id`. */
const FOREIGN_PLACEHOLDER = /\$?\{\{? ?[A-Za-z][\w.]* ?\}\}?|%\([A-Za-z]\w*\)s|(?<![\w@<^$])[@$][A-Za-z]\w*/g;
const QUOTED_PLACEHOLDER = /^'%?(\{\{ ?[A-Za-z][\w.]* ?\}\}|\$\{[A-Za-z][\w.]*\})%?'$/;

/** One statement as an engine reads it, or the first thing that is wrong with it. */
export function readStatement(sql: string, engine: Engine, settings: QuerySettings): Statement | SqlFault {
  const tokens = scanSql(sql, engine);
  const meant = tokens.filter(isMeant);
  while (meant.at(-1)?.text === ";") meant.pop();
  const fault =
    syntaxFault(meant) ?? foreignPlaceholder(tokens) ?? verbFault(meant, settings) ?? parameterFault(tokens, settings);
  return fault ?? split(sql, meant);
}

export function isFromConversation(name: string): boolean {
  return name === "scope_id" || name.startsWith("context.");
}

function syntaxFault(meant: Token[]): SqlFault | undefined {
  for (const { kind, text, offset } of meant) {
    const fault = (message: string) => ({ message, offset });
    if (kind === "unclosed") return fault(`${text} is opened here and never closed.`);
    if (kind === "positional") return fault(`give ${text} a name, such as :order_id, and list it under parameters.`);
    if (text === ";")
      return fault("a query is one statement, and another follows this ;. Put it in a file of its own.");
  }
  return undefined;
}

/** Left alone, `id = @id` would run: in Postgres it is true of every row, and in MySQL of none. */
function foreignPlaceholder(tokens: Token[]): SqlFault | undefined {
  const isShown = ({ kind, text }: Token) => kind !== "comment" && (kind !== "quoted" || QUOTED_PLACEHOLDER.test(text));
  const code = tokens.map((token) => (isShown(token) ? token.text : " ".repeat(token.text.length))).join("");
  // MySQL's own variables get their values from `:=`, or from a procedure.
  const assigned = new Set(code.match(/^\s*CALL\b/i.test(code) ? /@\w+/g : /@\w+(?=\s*:=)/g));
  for (const { 0: written, index: offset } of code.matchAll(FOREIGN_PLACEHOLDER)) {
    if (assigned.has(written)) continue;
    const name = /[A-Za-z][\w.]*/.exec(written)?.[0];
    const message = `values are bound by name, never pasted into SQL. Write :${name} in place of ${written}, with no quotes around it.`;
    return { message, offset };
  }
  return undefined;
}

function verbFault(meant: Token[], { operation }: QuerySettings): SqlFault | undefined {
  const first = meant.find(({ text }) => text !== "(");
  if (!first) return { message: "it holds no SQL. Write one statement below the front matter." };
  const verb = first.text.toUpperCase();
  if (READS.includes(verb) || (operation === "write" && WRITES.includes(verb))) return undefined;
  const message = WRITES.includes(verb)
    ? `${verb} changes data. Say so in the front matter, with "operation: write".`
    : `a query starts with one of ${[...READS, ...WRITES].join(", ")}, not with ${first.text}.`;
  return { message, offset: first.offset };
}

function parameterFault(tokens: Token[], { parameters }: QuerySettings): SqlFault | undefined {
  const declared = Object.keys(parameters);
  const used = tokens.filter(({ kind }) => kind === "parameter");
  const unknown = used.find(({ text }) => !declared.includes(text.slice(1)) && !isFromConversation(text.slice(1)));
  if (unknown) {
    const known = [...declared, "scope_id", "context.<key>"].map((name) => `:${name}`).join(", ");
    const wayOut = `Add it, as in "parameters: { ${unknown.text.slice(1)}: string }", or use one of ${known}.`;
    return { message: `${unknown.text} is not under parameters. ${wayOut}`, offset: unknown.offset };
  }

  for (const name of [...declared, "scope_id"]) {
    if (used.some(({ text }) => text === `:${name}`)) continue;
    const inQuotes = tokens.find(({ kind, text }) => kind === "quoted" && text.includes(`:${name}`));
    if (inQuotes) {
      const joined = `'%' || :${name} || '%' for Postgres, or CONCAT('%', :${name}, '%') for MySQL`;
      const message = `inside quotes, :${name} is plain text. Write it without them, as in ${joined}.`;
      return { message, offset: inQuotes.offset };
    }
    if (name !== "scope_id")
      return { message: `the SQL never uses the parameter ${name}. Write :${name}, or remove it.` };
  }
  return undefined;
}

function split(sql: string, meant: Token[]): Statement {
  const endOf = (token?: Token) => (token ? token.offset + token.text.length : 0);
  const statement: Statement = [];
  let reached = 0;
  for (const [index, token] of meant.entries()) {
    if (token.kind !== "parameter") continue;
    const { use, before, after } = useAt(meant, index);
    statement.push(sql.slice(reached, meant[index - before]?.offset), { name: token.text.slice(1), use });
    reached = endOf(meant[index + after]);
  }
  return [...statement, sql.slice(reached, endOf(meant.at(-1)))];
}

/** How a parameter is used, and how many tokens on either side belong to that. */
function useAt(meant: Token[], index: number): { use: Slot["use"]; before: number; after: number } {
  const word = (distance: number) => meant[index + distance]?.text.toUpperCase();
  if (word(-2) === "IN" && word(-1) === "(" && word(1) === ")") {
    return word(-3) === "NOT" ? { use: "not_in", before: 3, after: 1 } : { use: "in", before: 2, after: 1 };
  }
  const isNullTest = word(1) === "IS" && word(word(2) === "NOT" ? 3 : 2) === "NULL";
  return { use: isNullTest ? "null_test" : "value", before: 0, after: 0 };
}
