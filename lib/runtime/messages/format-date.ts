import { z } from "zod";

/** `Date` alone would take 30 February for a day in March. */
const Day = z.iso.date();
const TIME_WITH_OFFSET = /T.*(Z|[+-]\d\d:?\d\d)$/i;

const DATE_PARTS: Record<string, [part: Intl.DateTimeFormatPartTypes, Intl.DateTimeFormatOptions]> = {
  Y: ["year", { year: "numeric" }],
  y: ["year", { year: "2-digit" }],
  m: ["month", { month: "2-digit" }],
  B: ["month", { month: "long" }],
  b: ["month", { month: "short" }],
  d: ["day", { day: "2-digit" }],
  A: ["weekday", { weekday: "long" }],
  a: ["weekday", { weekday: "short" }],
  H: ["hour", { hour: "2-digit", hourCycle: "h23" }],
  I: ["hour", { hour: "2-digit", hourCycle: "h12" }],
  M: ["minute", { hour: "2-digit", minute: "2-digit" }],
  p: ["dayPeriod", { hour: "2-digit", hourCycle: "h12" }],
};

/** A time with an offset is shown in the agent's zone. A date, or a time with none, is shown as it is written. */
export function formatDate(text: string, pattern: string, locale: string, agentZone: string): string {
  const iso = text.replace(" ", "T");
  const hasOffset = TIME_WITH_OFFSET.test(iso);
  const instant = new Date(hasOffset || !iso.includes("T") ? iso : `${iso}Z`);
  if (!Day.safeParse(iso.slice(0, 10)).success || Number.isNaN(instant.getTime())) {
    throw new Error(`"${text}" is not a date such as 2026-03-01 or 2026-03-01T14:30`);
  }
  return pattern.replace(/%(-?)(.)/g, (code, unpadded: string, letter: string) => {
    if (letter === "%") return "%";
    const [part, options] = DATE_PARTS[letter] ?? [];
    if (!part) throw new Error(`${code} is not one of %${Object.keys(DATE_PARTS).join(" %")}`);
    const parts = new Intl.DateTimeFormat(locale, {
      ...options,
      timeZone: hasOffset ? agentZone : "UTC",
    }).formatToParts(instant);
    const shown = parts.find(({ type }) => type === part)?.value ?? "";
    return unpadded ? shown.replace(/^0/, "") : shown;
  });
}
