import type { Ranking } from "../ranking";
import type { Tool } from "../tools";
import { answerTo } from "./answers";
import { assign } from "./assign";
import type { Clock } from "./clock";
import type { Field } from "./fields";
import { GAP, isProse, labelledValue, topicOf } from "./free-text";
import { masked } from "./mention";
import { mentionsIn } from "./mentions";
import { flagIn } from "./options";
import { spokenEmailIn } from "./spoken-email";
import { allowed, valueFor } from "./values";

const CORRECTION = /^(?:actually|no,|sorry|wait|oops|make (?:it|that)|change)\b|\binstead\b/i;
const BARE_NAME = /^(?!Next|This|Actually)\p{Lu}[\p{L}'’-]+(?: \p{Lu}[\p{L}'’-]+){1,3}$/u;
const WORDY_KINDS = ["text", "name", "place", "id", "path"];

export type Values = Map<Field, unknown>;

export interface Reader {
  tool: Tool;
  clock: Clock;
  ranking: Ranking;
}

/** The values that one message gives: the request itself, or the reply to a question for `asked`. */
export async function readMessage(
  text: string,
  known: Values,
  asked: Field | undefined,
  reader: Reader,
): Promise<Values> {
  const { tool, clock, ranking } = reader;
  const found: Values = new Map();
  const keep = (field: Field, value: unknown) => {
    if (found.has(field) || allowed(field, value) === undefined) return;
    found.set(field, field.many ? String(value).split(/\s*,\s*(?:and )?| and /) : value);
  };
  // A bare name is taken as it is, even if it holds a month or a verb.
  if (asked?.kind === "name" && BARE_NAME.test(text.trim()))
    return found.set(asked, asked.many ? [text.trim()] : text.trim());
  const spokenEmail = asked?.kind === "email" && spokenEmailIn(text);
  if (asked && spokenEmail) return found.set(asked, asked.many ? [spokenEmail] : spokenEmail);
  const corrects = CORRECTION.test(text.trim());
  const open = tool.fields.filter((field) => corrects || !known.has(field));

  // A date inside a free answer belongs to that answer.
  const isFreeAnswer = asked?.kind === "text" && !corrects;
  const mentions = isFreeAnswer ? [] : await mentionsIn(text, tool.fields, tool.terms, clock);
  const assignments = assign(text, mentions, open, asked);
  for (const { field, mention } of assignments) {
    const value = valueFor(field, mention);
    found.set(field, field.many ? [...((found.get(field) as unknown[]) ?? []), value] : value);
  }
  if (corrects && found.size > 0) return found;

  const moments = mentions.filter(({ kind }) => ["date", "time", "vague"].includes(kind));
  const wantsMoments = tool.fields.some(({ kind }) => ["date", "time", "place"].includes(kind));
  const rest = masked(text, [...assignments.map(({ mention }) => mention), ...(wantsMoments ? moments : [])], GAP);

  for (const field of isFreeAnswer ? [] : open) {
    if (field.kind === "boolean" && field !== asked) keep(field, flagIn(text, field));
    if (WORDY_KINDS.includes(field.kind)) keep(field, labelledValue(rest, field, tool.fields));
  }
  if (asked) {
    if (!found.has(asked)) keep(asked, await answerTo(asked, rest, clock, ranking));
    return found;
  }
  const subject = subjectField(
    open.filter((field) => !found.has(field)),
    tool,
  );
  const gaveText = [...found.keys()].some((field) => field.kind === "text" && isProse(field));
  if (subject && !gaveText) keep(subject, topicOf(rest, tool, subject));
  return found;
}

/** The field that the leftover words of a request are for. */
function subjectField(open: Field[], tool: Tool): Field | undefined {
  const wanted = open.filter((field) => field.required || field.otherwise === null);
  const texts = wanted.filter((field) => field.kind === "text");
  const soleTarget = tool.deed === "read" && wanted.length === 1 && ["place", "name"].includes(wanted[0]?.kind ?? "");
  // With several short texts to fill, nothing tells which of them the words are for.
  const [short, another] = tool.fields.filter((field) => field.kind === "text" && field.required);
  const prose = texts.find(isProse) ?? (another ? undefined : texts.find((field) => field === short));
  return prose ?? (soleTarget ? wanted[0] : open.find((field) => field.kind === "text" && isProse(field)));
}
