import { termsOf } from "../../terms";
import type { Field } from "./fields";
import { isProse } from "./free-text";
import { overlaps, type Mention } from "./mention";
import { valueFor } from "./values";

const ORIGIN = /\b(?:from|origin|source|start|departure|pickup|check ?in|min)\b/;
const TARGET = /\b(?:to|destination|target|end|until|return|dropoff|check ?out|max|recipient|new)\b/;
const BIRTH = /\b(?:birth|born|dob)/i;

/** What comes before a capitalized word that is a person's name, or a place. */
const LEAD_INS: Partial<Record<Field["kind"], RegExp>> = {
  name: /\b(?:for|under|called|named|it['’]s)\W*$/i,
  place: /\b(?:in|at|to|from|near|for|of|about|and)\s+$/i,
};

/** Kinds that nothing else looks like, so that one of them needs no words around it to be believed. */
const UNMISTAKABLE = ["option", "date", "time", "zone", "email", "phone", "url", "path", "id", "name"];

export interface Assignment {
  field: Field;
  mention: Mention;
}

/** Pairs fields with mentions: first those that the words around them point to, then the rest in order. */
export function assign(text: string, mentions: Mention[], fields: Field[], asked: Field | undefined): Assignment[] {
  const candidates = fields
    .flatMap((field) => mentions.map((mention) => ({ field, mention })))
    .filter(({ field, mention }) => valueFor(field, mention) !== undefined)
    .map((pair) => ({ ...pair, evidence: evidenceFor(text, pair) + (pair.field === asked ? 1.5 : 0) }))
    .filter((pair) => pair.evidence > 0 || (pair.evidence === 0 && standsAlone(pair, fields, mentions)))
    .sort((a, b) => b.evidence - a.evidence || Number(b.field.required) - Number(a.field.required));

  const chosen: Assignment[] = [];
  for (const { field, mention } of candidates) {
    const isFilled = !field.many && chosen.some((other) => other.field === field);
    if (!isFilled && !chosen.some((other) => conflicts(other.mention, mention))) chosen.push({ field, mention });
  }
  return chosen.sort((a, b) => a.mention.start - b.mention.start);
}

/** One phrase can hold a date and a time, or two dates. */
function conflicts(a: Mention, b: Mention): boolean {
  const isMoment = (mention: Mention) => mention.kind === "date" || mention.kind === "time";
  return a === b || (overlaps(a, b) && !isMoment(a) && !isMoment(b));
}

/** How strongly the words around a mention point to a field; below zero, they point away. */
function evidenceFor(text: string, { field, mention }: Assignment): number {
  const before = text.slice(0, mention.start);
  const lastWords =
    before
      .split(/[,;.!?]\s/)
      .at(-1)
      ?.trim()
      .split(/\s+/)
      .slice(-3)
      .join(" ") ?? "";
  const nextWord = /^["”']?\s?(\p{L}+)/u.exec(text.slice(mention.end))?.[1] ?? "";
  if (field.kind === "date" && BIRTH.test(field.label) !== isOfBirth(before, mention)) return -1;

  const label = termsOf(field.label);
  const adjacent = termsOf(`${lastWords.split(" ").slice(-2).join(" ")} ${mention.kind === "number" ? nextWord : ""}`);
  const unit = mention.kind === "number" ? termsOf(nextWord) : [];
  let evidence = 0;
  if (adjacent.some((term) => label.includes(term))) evidence += 2;
  else if (termsOf(lastWords).some((term) => label.includes(term))) evidence += 1;
  else if (unit.some((term) => termsOf(field.description).includes(term))) evidence += 1;

  if (mention.kind === "proper") {
    // A title runs on past its capitalized words.
    if (field.kind === "text" && (isProse(field) || /\btitled\s+$/i.test(before))) return -1;
    if (LEAD_INS[field.kind]?.test(before)) evidence += 1;
  }
  return evidence + directionFor(field, mention, lastWords);
}

function directionFor({ label }: Field, mention: Mention, lastWords: string): number {
  // A range holds its own "from" and "to", and its two ends are taken in order.
  if (/\s(?:to|until|and|through)\s/.test(mention.text) && mention.kind !== "quote") return 0;
  const said = /\b(?:(from)|to|into|until)(?: the| my)?$/i.exec(lastWords);
  if (!said || ORIGIN.test(label) === TARGET.test(label)) return 0;
  return ORIGIN.test(label) === Boolean(said[1]) ? 2 : -3;
}

function isOfBirth(before: string, mention: Mention): boolean {
  const yearsAgo = new Date().getFullYear() - Number(String(mention.value).slice(0, 4));
  return BIRTH.test(before.slice(-25)) || yearsAgo > 10;
}

/** With no word to go by, a value is taken only where it can hardly mean anything else. */
function standsAlone({ field, mention }: Assignment, fields: Field[], mentions: Mention[]): boolean {
  if (mention.kind === "quote") return field.kind === "text" || field.required;
  if (mention.kind === field.kind && UNMISTAKABLE.includes(field.kind)) return true;
  if (mention.kind === "street" || (field.kind === "id" && /^\d{5,}$/.test(mention.text))) return true;
  if (!field.required || (field.kind === "text" && !isOnlyShortText(field, fields))) return false;
  if (mention.kind === "proper") return field.kind !== "name";
  if (mention.kind !== "number" || mention.text.toLowerCase() === "one") return mention.kind === "id";
  if (field.kind !== "number") return mention.text.length >= 3;
  const wanted = fields.filter((other) => other.kind === "number" && other.required).length;
  return mentions.filter((other) => other.kind === "number").length >= wanted;
}

function isOnlyShortText(field: Field, fields: Field[]): boolean {
  const texts = fields.filter((other) => other.kind === "text" && other.required && !isProse(other));
  return texts.length === 1 && texts[0] === field && !field.many && !/address|street/.test(field.label);
}
