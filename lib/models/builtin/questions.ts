import type { Field } from "./arguments/fields";
import type { Tool } from "./tools";
import { capitalized, labelOf, listOf } from "./wording";

// A model keeps nothing between turns, so a task is found again by these very words in the history.

const MAX_OPTIONS = 10;

export const BACK_TO_TASK = "Back to your request.";
export const NOT_UNDERSTOOD = "Sorry, I could not use that. You can say “never mind” to stop.";

export function openingFor(tool: Tool): string {
  return `I can ${tool.purpose} for you.`;
}

export function questionFor(field: Field): string {
  const subject = subjectOf(field);
  if (field.options.length > 0) {
    const labels = field.options.slice(0, MAX_OPTIONS).map((option) => option.label);
    const more = field.options.length > MAX_OPTIONS ? ["another"] : [];
    const which = `which ${subject.replace(/^(?:the|your) /, "")}`.replace(/^which (from|to) /, "$1 which ");
    return `${capitalized(which)}: ${listOf([...labels, ...more], "disjunction")}?`;
  }
  if (field.kind === "boolean") return `Yes or no: ${field.label}?`;
  if (field.kind === "date" || field.kind === "time") return momentQuestion(field, subject);
  const counted = field.kind === "number" && /^the (?:number of |num )?(\w+[^su]s|people)$/.exec(subject)?.[1];
  if (counted) return `How many ${counted}${rangeOf(field)}?`;
  return `What ${field.many ? "are" : "is"} ${subject}${rangeOf(field)}?`;
}

function momentQuestion({ kind, label, half }: Field, subject: string): string {
  const noun = kind === "date" ? "day" : "time";
  if (/^(?:preferred |desired |requested )?(?:date ?time|date|day|time|when|(?!start|end)\w+ at)$/.test(label)) {
    return `What ${noun} would you like?`;
  }
  return half || !/date|day|time|birth/.test(subject) ? `What ${noun} is ${subject}?` : `What is ${subject}?`;
}

/** A description such as "The caller's street address, in full" says it better than the field's name. */
function subjectOf({ label, description, kind }: Field): string {
  const phrase = description.split(/[,.;:(]| (?:as|in) (?:\S*[A-Z]{2}|format)/)[0]?.trim() ?? "";
  if (/^(?:the|your) .{3,60}$/i.test(phrase)) {
    const lowered = phrase.charAt(0).toLowerCase() + phrase.slice(1);
    return lowered.replace(/\bthe (?:user|caller|customer)['’]s/, "your");
  }
  const spellsItOut = new RegExp(`^(?:\\w+ )?${label.replace(/[^\w ]/g, ".")}\\b.{0,40}$`, "i").test(phrase);
  if (phrase && (label.length <= 2 || spellsItOut)) return `the ${labelOf(phrase.replace(/^(?:an?|optional) /i, ""))}`;
  if (/^(?:(?:full|first|last) name|date of birth)$/.test(label)) return `your ${label}`;
  if (label === "from" || label === "to") return `the “${label}” ${kind === "text" ? "value" : kind}`;
  if (label === "email") return "the email address";
  return label === "phone" ? "the phone number" : `the ${label}`;
}

function rangeOf({ schema: { minimum, maximum } }: Field): string {
  return minimum === undefined || maximum === undefined ? "" : ` (${minimum} to ${maximum})`;
}
