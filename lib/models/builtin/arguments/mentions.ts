import { termsOf } from "../../terms";
import { zoneIn, type Clock } from "./clock";
import type { Field } from "./fields";
import { masked, type Mention } from "./mention";
import { optionsIn } from "./options";
import { quantitiesIn } from "./quantities";

const WORD_START = String.raw`(?<![\w-])`;
const ISO_DATE = String.raw`\d{4}-\d\d-\d\d`;
/** Letters and digits mixed. One that starts with a digit needs another further on, or "10am" would be a code. */
const CODE = String.raw`(?=[\w-]*\d)[A-Za-z][\w-]*\w|(?=[\d-]*[A-Za-z][A-Za-z-]*\d)[\w-]{5,}`;
const DIGIT_GROUPS = String.raw`(?:\+\d{1,3}[ .-]?)?(?:\(\d+\) ?|\d{1,5}[ .-])(?:\d{1,5}[ .-]){0,3}\d{2,8}`;
const PHONE = String.raw`\+\d{7,15}|(?=(?:[ ().+-]*\d){7})${DIGIT_GROUPS}`;
const STREET_KINDS = "Street|St|Road|Rd|Avenue|Ave|Lane|Drive|Way|Boulevard|Court|Square";

/** In the order in which they claim text, so that the digits of an address are no number. */
const PATTERNS: [Mention["kind"], RegExp][] = [
  ["quote", /(?<=")[^"]+(?="(?!\w))|(?<=“)[^”]+(?=”)|(?<=`)[^`]+(?=`(?!\w))|(?<=(?:^|\s)')[^']+(?='(?!\w))/g],
  ["url", /\b(?:https?:\/\/|www\.)\S*[^\s.,;!?)]/gi],
  ["street", new RegExp(String.raw`\b\d{1,5}[a-z]? (?:\p{Lu}\p{L}+ ){1,3}(?:${STREET_KINDS})\b`, "gu")],
  ["email", /[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+/g],
  ["path", /(?<!\S)(?:[\w.~-]*\/)*[\w-]{2,}\.[a-z]\w{1,4}\b|(?<!\S)[.~]*(?:\/[\w.-]*\w)+/g],
  ["id", new RegExp(String.raw`(?<=#)\w[\w-]*|${WORD_START}(?!${ISO_DATE}T)(?:${CODE})`, "g")],
  ["phone", new RegExp(String.raw`${WORD_START}(?!${ISO_DATE}|\d\d?[.-]\d\d?[.-]\d{4})(?:${PHONE})(?![\w:/])`, "g")],
];

const PARTICLE = "d[aeiu]|del|van(?: der?)?|von|al|bin";
const NAME_WORD = String.raw`\p{Lu}[\p{L}'’-]*`;
const FULL_NAME = String.raw`(?:(?:Dr|Mr|Mrs|Ms|St)\. )?${NAME_WORD}(?: (?:(?:${PARTICLE}) )?${NAME_WORD})*`;
const PROPER = new RegExp(String.raw`(?<!\p{L})${FULL_NAME}`, "gu");
const SPELLED_OUT =
  /(?<=\b(?:my (?:full )?name(?: is|['’]s)|call me) )(?:(?!(?:and|i|but|from|at|on|back)\b)[\p{L}'’-]+ ?){1,4}/iu;
const CAPITALIZED = new RegExp(String.raw`(?<=\b(?:[Ii]['’]m|[Ii] am|[Tt]his is) )${FULL_NAME}`, "u");

/** Everything in a message that one of these fields might take. */
export async function mentionsIn(
  text: string,
  fields: Field[],
  toolTerms: Set<string>,
  clock: Clock,
): Promise<Mention[]> {
  const wants = (...kinds: Field["kind"][]) => fields.some((field) => kinds.includes(field.kind));
  const found: Mention[] = [];
  for (const [kind, pattern] of PATTERNS) found.push(...matches(masked(text, found), kind, pattern));

  const zone = wants("zone") ? zoneIn(text) : undefined;
  if (zone) found.push({ ...spanAt(text.indexOf(zone.spelling), zone.spelling), kind: "zone", value: zone.zone });
  const name = introducedName(text);
  if (name) found.push(name);

  if (wants("date", "time", "place", "number")) found.push(...(await quantitiesIn(masked(text, found), clock.now)));
  else found.push(...matches(masked(text, found), "number", /\b\d+\b/g));

  const addresses = found.filter((mention) => ["url", "email", "path"].includes(mention.kind));
  const options = optionsIn(masked(text, addresses), fields, toolTerms);
  return [...found, ...options, ...properNames(masked(text, found), toolTerms)].sort((a, b) => a.start - b.start);
}

/** The name in "my name is …" or "this is …". */
export function introducedName(text: string): Mention | undefined {
  const match = SPELLED_OUT.exec(text) ?? CAPITALIZED.exec(text);
  const name = match?.[0].trim();
  return match && name ? { ...spanAt(match.index, name), kind: "name", value: name } : undefined;
}

/** A sentence's first word is capitalized anyway, so it counts only as part of a longer name. */
function properNames(text: string, toolTerms: Set<string>): Mention[] {
  const isCommon = (word: string) => termsOf(word).every((term) => toolTerms.has(term));
  return matches(text, "proper", PROPER).flatMap((mention) => {
    const words = mention.text.split(" ");
    const startsSentence = /(?:^|[.!?]\s+)$/.test(text.slice(0, mention.start));
    while (words[0] && isCommon(words[0]) && (startsSentence || words.length === 1)) words.shift();
    if (/^I(?:['’]|$)/.test(words[0] ?? "")) words.shift();
    while (/^I(?:['’]|$)/.test(words.at(-1) ?? "")) words.pop();
    const name = words.join(" ");
    if (!name || (startsSentence && !mention.text.includes(" "))) return [];
    return [{ ...spanAt(mention.start + mention.text.indexOf(name), name), kind: "proper", value: name }];
  });
}

function matches(text: string, kind: Mention["kind"], pattern: RegExp): Mention[] {
  return [...text.matchAll(pattern)].map((match) => ({ ...spanAt(match.index, match[0]), kind, value: match[0] }));
}

function spanAt(start: number, text: string): Pick<Mention, "start" | "end" | "text"> {
  return { start, end: start + text.length, text };
}
