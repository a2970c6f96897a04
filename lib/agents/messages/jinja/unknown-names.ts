import { lineFinder } from "@/lib/platform/intake/fault";
import type { FileProblem } from "../../files/schema";
import type { TemplateFile } from "../parse";

const FACTS = ["scope_id", "context", "today"];
const OF_THE_LANGUAGE = ["loop", "self", "not", "true", "false", "none", "True", "False", "None", "varargs", "kwargs"];

const NOT_RENDERED = /\{#[^]*?#\}|\{%[-+\s]*raw[-+\s]*%\}[^]*?\{%[-+\s]*endraw[-+\s]*%\}/g;
/** What a tag gives names to. A loop and a `set` do so only before their `in` and `=`. */
const DEFINITION = /\{%[-+\s]*(?:for\b([^%]*?)\bin\b|set\b([^=%]*)|(?:macro|with|import|from|call)\b([^]*?)%\})/g;
/** The name at the start of what is printed or looped over, unless it is called. */
const USE = /(?:\{\{[-+]?|\{%[-+\s]*for\b[^%]*?\bin\b)\s*([A-Za-z_]\w*)\b(?!\s*\()([^}]*)/g;
const ALLOWS_FOR_NOTHING = /\b(default|d|if|or|is)\b/;
const IN_SINGLE_BRACES = /(?<!\{)\{ ?(\w+) ?\}(?!\})/g;

/** Names that would print as nothing, which nobody notices before a message has gone out. Only plain cases are found. */
export function unknownNames(files: TemplateFile[]): FileProblem[] {
  const definitions = files.flatMap(({ source }) => [...source.matchAll(DEFINITION)].flatMap((tag) => tag.slice(1)));
  const known = new Set([...FACTS, ...OF_THE_LANGUAGE, ...(definitions.join(" ").match(/\w+/g) ?? [])]);
  return files.flatMap((file) => problemsIn(file, known));
}

function problemsIn({ path: file, source, template }: TemplateFile, known: Set<string>): FileProblem[] {
  if (!template) return [];
  const { variables, subject = "", to, lines } = template;
  const isVariable = (name: string) => Object.hasOwn(variables, name);

  function faultIn(text: string): { offset: number; message: string } | undefined {
    for (const { 1: name = "", 2: rest = "", index: offset } of text.matchAll(USE)) {
      if (known.has(name) || isVariable(name) || ALLOWS_FOR_NOTHING.test(rest)) continue;
      const wayOut = `Add it, as in "variables: { ${name}: string }", or read the conversation's context.${name}.`;
      return { offset, message: `${name} is not under variables, and would be empty. ${wayOut}` };
    }
    for (const { 0: written, 1: name = "", index: offset } of text.matchAll(IN_SINGLE_BRACES)) {
      const isPrinted = new RegExp(`\\{[{%][^}]*\\b${name}\\b`);
      if (!isVariable(name) || isPrinted.test(text)) continue;
      return { offset, message: `${written} is plain text. Write {{ ${name} }}.` };
    }
    return undefined;
  }

  const problems: FileProblem[] = [];
  const body = source.replace(NOT_RENDERED, (text) => text.replace(/[^\n]/g, " "));
  const [inBody, inSubject] = [faultIn(body), faultIn(subject)];
  const chosen = [...to.join(" ").matchAll(USE)].find(([, name = ""]) => !FACTS.includes(name))?.[1];
  if (inSubject) problems.push({ file, line: lines.subject, message: `subject: ${inSubject.message}` });
  if (chosen) {
    const wayOut = `Write {{ context.${chosen} }}, or let the model choose: put allowedRecipients: "*@example.com" in its place.`;
    problems.push({
      file,
      line: lines.to,
      message: `to: can read only context and scope_id, not ${chosen}. ${wayOut}`,
    });
  }
  if (inBody) problems.push({ file, line: lineFinder(body)(inBody.offset), message: inBody.message });
  return problems;
}
