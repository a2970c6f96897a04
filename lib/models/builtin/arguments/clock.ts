/** The user's wall clock, against which "tomorrow" is read. */
export interface Clock {
  /** As 2030-01-31T09:30:00. */
  now: string;
  zone: string;
}

const ZONE_NAME = /\b(?:UTC|[A-Z][a-z]+(?:\/[A-Z][A-Za-z_-]+)+)\b/g;

/** A model is told the date and the zone in its instructions, or not at all. Then it is UTC. */
export function clockOf(instructions: string): Clock {
  const zone = instructions.match(ZONE_NAME)?.find(isZone) ?? "UTC";
  const [date, time] = new Date().toLocaleString("sv-SE", { timeZone: zone }).split(" ");
  const today = /\b(?:today|current date)\b[^.\n]{0,30}?(\d{4}-\d\d-\d\d)/i.exec(instructions)?.[1];
  return { now: `${today ?? date}T${time}`, zone };
}

/** The zone's distance from UTC on a day, as +01:00. */
export function offsetOn(date: string, zone: string): string {
  const stamp = new Date(`${date}T12:00Z`).toLocaleString("en-US", { timeZone: zone, timeZoneName: "longOffset" });
  return /[+-]\d\d:\d\d$/.exec(stamp)?.[0] ?? "+00:00";
}

/** The zone that a text names, in full or by its city. */
export function zoneIn(text: string): { zone: string; spelling: string } | undefined {
  const named = text.match(ZONE_NAME)?.find(isZone);
  if (named) return { zone: named, spelling: named };
  for (const zone of Intl.supportedValuesOf("timeZone")) {
    const city = zone.slice(zone.lastIndexOf("/") + 1).replaceAll("_", " ");
    const spelling = new RegExp(String.raw`(?<=^|\b(?:in|for|about) )${city}\b`, "i").exec(text)?.[0];
    if (spelling) return { zone, spelling };
  }
  return undefined;
}

function isZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}
