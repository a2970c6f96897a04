import { LRUCache } from "lru-cache";

export interface LocalTime {
  date: string;
  time: string;
  weekday: string;
}

const formats = new LRUCache<string, Intl.DateTimeFormat>({
  max: 100,
  memoMethod: (timeZone) =>
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      weekday: "long",
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    }),
});

export function localTime(instant: Date, timeZone: string): LocalTime {
  const parts = formats.memo(timeZone).formatToParts(instant);
  const {
    year,
    month,
    day,
    hour,
    minute,
    weekday = "",
  } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return { date: `${year}-${month}-${day}`, time: `${hour}:${minute}`, weekday };
}
