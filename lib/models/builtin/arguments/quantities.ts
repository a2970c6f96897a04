import { thread } from "@/lib/platform/threads";
import type { Mention } from "./mention";
import type { Reading, RecognizeJob, Recognized } from "./recognize.thread";

/** With no "am" or "pm", an hour before this is taken to be in the afternoon. */
const FIRST_MORNING_HOUR = "08";
/** The grammars take seconds over a long run of digits. What lies beyond this is asked for. */
const MAX_LENGTH = 300;

const recognizer = thread<RecognizeJob, Recognized[]>("recognize");

/** The numbers of a text and, given the time now, its dates and times. */
export async function quantitiesIn(text: string, now?: string): Promise<Mention[]> {
  const mentions: Mention[] = [];
  for (const { start, end, readings } of await recognizer.call({ text: text.slice(0, MAX_LENGTH), now })) {
    const span = { start, end, text: text.slice(start, end) };
    const isPartOfMoment = mentions.some((moment) => moment.start < end && start < moment.end);
    const reading = likeliest(readings, now ?? "");
    if (!reading || isPartOfMoment) continue;
    mentions.push(...valuesOf(reading, span.text).map((found) => ({ ...span, ...found })));
  }
  return mentions;
}

/** People mostly speak of what is ahead, and of waking hours. */
function likeliest(readings: Reading[], now: string): Reading | undefined {
  const isAhead = (reading: Reading) => (dateIn(reading.value ?? reading.start) ?? now) >= now.slice(0, 10);
  const isByDay = (reading: Reading) => (timeIn(reading.value ?? reading.start) ?? "12") >= FIRST_MORNING_HOUR;
  return readings.find((reading) => isAhead(reading) && isByDay(reading)) ?? readings.find(isByDay) ?? readings[0];
}

function valuesOf({ type, value, start, end, timex = "" }: Reading, text: string): Pick<Mention, "kind" | "value">[] {
  if (type === "number") return Number.isFinite(Number(value)) ? [{ kind: "number", value: Number(value) }] : [];
  // "Now" is mostly a filler, and a length of time is left to be read as a number.
  if (timex === "PRESENT_REF" || type === "duration" || type === "set") return [];

  // "From the 3rd to the 7th" has two ends. "Next week" and "tomorrow morning" give no more than a day.
  const hasEnds = timex.startsWith("(");
  if (type === "daterange" && !hasEnds) return /^\d+$/.test(text) ? [] : [{ kind: "vague", value: text }];
  const points = hasEnds ? [start, end] : [value ?? dateIn(start)];
  const dates = [...new Set(points.flatMap((point) => dateIn(point) ?? []))];
  return [
    ...dates.map((date) => ({ kind: "date" as const, value: date })),
    ...points.flatMap((point) => timeIn(point) ?? []).map((time) => ({ kind: "time" as const, value: time })),
  ];
}

function dateIn(moment = ""): string | undefined {
  return /\d{4}-\d\d-\d\d/.exec(moment)?.[0];
}

function timeIn(moment = ""): string | undefined {
  return /\d\d:\d\d/.exec(moment)?.[0];
}
