import { termsOf } from "../../terms";
import { clausesOf, deedOf, formOf, withoutWish } from "../phrasing";
import type { Tool } from "../tools";
import type { Field } from "./fields";

/** Stands where a value was taken out of a message. */
export const GAP = "\u2063";

const PROSE =
  /\b(?:text|message|body|content|note|comment|description|details?|summary|reason|issue|problem|query|question)s?\b/i;
const DICTATION = /(?::|\b(?:saying|that says|to say|telling (?:him|her|them)(?: that)?))\s+(.+)/is;
/** For the product's own `echo`, which wants the words exactly as they are. */
const TO_REPEAT = /\b(?:echo|say|repeat)(?: tool| back| after me| this(?=:)| to (?:echo|say|repeat))*[:,]?\s+(.+)/is;
const SUBJECT = /\b(?:about|regarding|because(?: of)?|due to|called|titled|named)\s+(.+)/is;
const CONNECTIVE = /^(?:for|to|that|with|of|on|some)$/i;
const LOOSE_END = /(?:^|[\s,]+)(?:and|on|at|in|for|to|from|by|with|is|the|my|please|thanks|thank you)$/i;

export function isProse(field: Field): boolean {
  return PROSE.test(field.label);
}

/** A value that the message gives under the field's own name, as in "title: Broken lamp" or "the title is …". */
export function labelledValue(text: string, field: Field, others: Field[]): string | undefined {
  const spelled = ({ label }: Field) => label.replace(/[^\p{L}\p{N}]+/gu, "[ _-]?");
  const nextLabel = String.raw`(?:,|\band\b|\s)\s*(?:the |my )?(?:${others.map(spelled).join("|")})(?:\s*[:=]| is\b)`;
  const value = String.raw`([^\n;${GAP}]+?)(?=${nextLabel}|[\n;${GAP}]|$)`;
  const match = new RegExp(
    String.raw`\b${spelled(field)}(?:(?<=title)d\b|\s*[:=]| is\b| should be\b)\s*${value}`,
    "iu",
  ).exec(text);
  const found = match?.[1] ?? "";
  return tidied(isProse(field) ? found : (found.split(/[,.] /)[0] ?? ""));
}

/** What a request is about, once the words that ask for the tool are taken away. Undefined unless it is clear. */
export function topicOf(text: string, tool: Tool, field: Field): string | undefined {
  const dictated = (tool.name === "echo" ? TO_REPEAT : DICTATION).exec(text)?.[1];
  if (dictated && !dictated.includes(GAP)) return dictated.trim();
  const introduced = untilGap(SUBJECT.exec(text)?.[1] ?? "");
  if (introduced) return introduced;

  const isToolWord = (word: string) => termsOf(word).every((term) => tool.terms.has(term));
  // A wrong guess in a look-up harms nothing, so there the words that are left over will do.
  if (tool.deed === "read" && !isProse(field)) {
    return longestRun(text, (word) => deedOf(word) === "read" || isToolWord(word));
  }

  const isAsking = (word: string) => deedOf(word) !== undefined || isToolWord(word);
  const clauses = clausesOf(text);
  const isOnlyField = tool.fields.length === 1 || tool.fields.filter((other) => other.required).length === 1;
  const object = clauses.map((clause) => objectOf(clause, isAsking, isOnlyField)).find(Boolean);
  if (object || !isProse(field)) return object;

  // The story that leads up to a request, or a question that is its own query.
  const saysMore = (clause: string) => termsOf(clause).filter((term) => !tool.terms.has(term)).length >= 2;
  const isStory = (clause: string) => tool.deed === "read" || (clauses.length > 1 && formOf(clause) === "statement");
  return tidied(clauses.filter((clause) => isStory(clause) && saysMore(clause) && !clause.includes(GAP)).join(" "));
}

/** What follows the words that ask for the tool, as in "search the archive for | old maps". */
function objectOf(clause: string, isAsking: (word: string) => boolean, isOnlyField: boolean): string | undefined {
  const words = withoutWish(clause).split(/\s+/);

  const start = words.findIndex((word) => !isAsking(word));
  const lastAsking = words.slice(0, Math.max(0, start)).findLastIndex((word) => termsOf(word).length > 0);
  if (lastAsking < 0) return undefined;
  const connective = words.slice(lastAsking + 1, start).findLastIndex((word) => CONNECTIVE.test(word));
  const endsClause = words[lastAsking]?.endsWith(",");
  if (endsClause || (connective < 0 && !isOnlyField)) return undefined;
  const object = words.slice(lastAsking + connective + 2);
  // "… to my list" at the end names the tool again.
  const tail = object.findIndex((word, index) => {
    const rest = object.slice(index);
    return /^(?:to|from|on|in)$/.test(word) && rest.every(isAsking) && termsOf(rest.join(" ")).length > 0;
  });
  return untilGap(object.slice(0, tail > 0 ? tail : undefined).join(" "));
}

/** Up to the next value that was taken out, less the clause that leads into that value. */
function untilGap(text: string): string | undefined {
  const [before = "", ...after] = text.split(GAP);
  return tidied(after.length > 0 ? before.replace(/(?:[,.]| and) (?:(?![,.] ).)*$/s, "") : before);
}

/** Without the punctuation and little words that are left dangling where a value was taken out. */
export function tidied(text: string): string | undefined {
  let rest = text.trim().replace(/^[\s,]+|[\s,.?!]+$/g, "");
  while (LOOSE_END.test(rest)) rest = rest.replace(LOOSE_END, "");
  return rest || undefined;
}

function longestRun(text: string, isAsking: (word: string) => boolean): string | undefined {
  const isFiller = (word: string) =>
    isAsking(word) || /^(?:many|like|right|now|today|left|need|want|know)\W*$/i.test(word);
  const marked = withoutWish(text)
    .split(/\s+/)
    .map((word) => (isFiller(word) ? GAP : word));
  const runs = marked
    .join(" ")
    .split(GAP)
    .map((run) => tidied(run) ?? "");
  return runs.sort((a, b) => b.length - a.length)[0] || undefined;
}
