import { isRecord } from "@/lib/platform/clean";
import { termsOf } from "../../terms";
import { withoutPleasantries } from "../phrasing";
import type { Ranking } from "../ranking";
import { anyOf } from "../wording";
import type { Clock } from "./clock";
import type { Field } from "./fields";
import { GAP, isProse, tidied } from "./free-text";
import { optionMeant } from "./options";
import { quantitiesIn } from "./quantities";

export const YES = /^(?:y|yes|yeah|yep|sure|true|correct|ok(?:ay)?|of course|please|i do|i am|it is)\b(?! not)/i;
export const NO = /^(?:n|no|nope|false|not|never|i don['’]?t|i do not|i am not|it is not)\b/i;
const LEAD_IN = /^(?:(?:yes|sure)[,.!] )?(?:(?:it['’]?s|it is|i['’]?m|i am|use) )?(?:(?:for|under|in|at|to|from) )?/i;
const NO_IDEA = anyOf(
  [
    /i (?:don['’]?t|do not) (?:know|have|remember)(?: it| one| that)?|not sure|no idea/,
    /no|yes|ok(?:ay)?|thanks|thank you|hello|hi/,
  ],
  { before: "^", after: String.raw`\W*$` },
);
const MAX_NAME_WORDS = 5;

/** Reads a reply to the question for one field more generously than a message that nobody asked for. */
export async function answerTo(field: Field, reply: string, clock: Clock, ranking: Ranking): Promise<unknown> {
  if (field.kind === "boolean") return NO.test(reply.trim()) ? false : YES.test(reply.trim()) || undefined;
  if (NO_IDEA.test(reply.trim()) && !isProse(field)) return undefined;
  if (field.kind === "text") {
    const text = isProse(field) ? reply : reply.trim().replace(/^(?:it['’]s|it is|that['’]s) |\.$/gi, "");
    return text.trim().replace(/^["“](.*)["”]$/s, "$1") || undefined;
  }

  const parts = withoutPleasantries(reply).replace(LEAD_IN, "").split(GAP);
  const core = parts.map(tidied).find((part) => part && termsOf(part).length > 0);
  if (!core) return undefined;
  const words = core.split(/\s+/);
  switch (field.kind) {
    case "option":
      return optionMeant(core, field, ranking);
    case "time":
      return (await quantitiesIn(`at ${core}`, clock.now)).find((mention) => mention.kind === "time")?.value;
    case "date":
      return nextDayOfMonth(Number(/^(?:on )?(?:the )?(\d\d?)(?:st|nd|rd|th)$/i.exec(core)?.[1]), clock);
    case "name":
      return nameIn(core);
    case "place":
    case "zone":
      return core;
    case "id":
    case "path":
      return words.length === 1 || /^[A-Z\d -]+$/.test(core) ? core : words.find((word) => /\d/.test(word));
    case "object":
      return objectIn(reply);
    default:
      return undefined;
  }
}

/** A JSON object written out in a message. */
export function objectIn(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function nameIn(answer: string): string | undefined {
  const name = answer.split(",")[0] ?? "";
  const words = name.split(/\s+/);
  const isSentence = words.some((word) => /^(?:I|\p{Ll}+)$/u.test(word) && termsOf(word).length === 0);
  return words.length > MAX_NAME_WORDS || isSentence || /[\d@]/.test(name) ? undefined : name;
}

function nextDayOfMonth(day: number, { now }: Clock): string | undefined {
  const date = new Date(`${now.slice(0, 10)}T00:00Z`);
  if (!(day >= 1 && day <= 31)) return undefined;
  while (date.getUTCDate() !== day) date.setUTCDate(date.getUTCDate() + 1);
  return date.toISOString().slice(0, 10);
}
