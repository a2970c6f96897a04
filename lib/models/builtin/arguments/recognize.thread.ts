import dates from "@microsoft/recognizers-text-date-time";
import numbers from "@microsoft/recognizers-text-number";
import { serveThread } from "@/lib/platform/threads";

// In a thread, because these grammars take most of a second to compile.

const CULTURE = "en-us";

export interface RecognizeJob {
  text: string;
  /** The user's wall clock, as 2030-01-31T09:30:00. Without it, only numbers are looked for. */
  now?: string;
}

/** One way to read a phrase. "Friday at 3" has four: last or next Friday, by night or by day. */
export interface Reading {
  type: string;
  value?: string;
  start?: string;
  end?: string;
  timex?: string;
}

export interface Recognized {
  start: number;
  end: number;
  readings: Reading[];
}

serveThread(({ text, now }: RecognizeJob): Recognized[] => {
  const moments = now ? dates.recognizeDateTime(text, CULTURE, undefined, new Date(now)) : [];
  return [
    ...moments.map(({ start, end, resolution }) => ({ start, end: end + 1, readings: resolution?.values ?? [] })),
    ...numbers.recognizeNumber(text, CULTURE).map(({ start, end, resolution }) => ({
      start,
      end: end + 1,
      readings: [{ type: "number", value: resolution?.value }],
    })),
  ];
});
