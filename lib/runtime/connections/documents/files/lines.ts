import { FACT_LABELS, type Entity, type Operation, type Parameter } from "../api-document";

/** What a section says of something, under its heading. */
export type Lines = string[];

/** The slot of a line that is neither a parameter nor a fact. */
export const PROSE = "prose";

export function linesOfOperation({ summary, parameters, facts }: Operation): Lines {
  const factLines = FACT_LABELS.flatMap((label) => (facts[label] ? `${label}: ${facts[label]}` : []));
  return [...proseLine(summary), ...parameters.map(bulletOf), ...factLines];
}

export function linesOfEntity({ description, fields }: Entity): Lines {
  return [...proseLine(description), ...fields.map(bulletOf)];
}

/** What a line is about. Two versions of one line have the same slot. */
export function slotOf(line: string): string {
  const [, name, place] = /^\s*[-*] `([^`]+)`(?: \((path|query|header)\b)?/.exec(line) ?? [];
  if (name) return place ? `${name} in the ${place}` : `\`${name}\``;
  return FACT_LABELS.find((label) => line.startsWith(`${label}: `)) ?? PROSE;
}

export function bySlot(lines: Lines): Map<string, string> {
  return new Map(lines.map((line) => [slotOf(line), line]));
}

/** "Returns: the pet" as a summary would pass for a fact. */
function proseLine(text: string): Lines {
  if (!text) return [];
  return [slotOf(text) === PROSE ? text : text.replace(":", "")];
}

function bulletOf({ name, place, type, traits, description }: Parameter): string {
  const about = [place, type, ...traits].filter(Boolean).join(", ");
  return `- \`${name}\` (${about})${description ? `: ${description}` : ""}`;
}
