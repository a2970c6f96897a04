// The console is in English, so its figures are too; times are in the browser's zone.
const LOCALE = "en-US";

export const NO_VALUE = "–";

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const DAY_MS = 24 * HOUR_MS;

export function formatDate(time: string): string {
  return new Date(time).toLocaleDateString(LOCALE, { dateStyle: "medium" });
}

export function formatDateTime(time: string): string {
  return new Date(time).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "long" });
}

export function formatTimeOfDay(time: string | number): string {
  return new Date(time).toLocaleTimeString(LOCALE, { timeStyle: "medium", hourCycle: "h23" });
}

/** "5m ago" or "in 3d" within a week, and the date beyond it. */
export function formatRelative(time: string, now: number): string {
  const elapsed = now - new Date(time).getTime();
  const distance = Math.abs(elapsed);
  if (distance < MINUTE_MS) return "just now";
  if (distance >= 7 * DAY_MS) return formatDate(time);

  let span = `${Math.floor(distance / DAY_MS)}d`;
  if (distance < DAY_MS) span = `${Math.floor(distance / HOUR_MS)}h`;
  if (distance < HOUR_MS) span = `${Math.floor(distance / MINUTE_MS)}m`;
  return elapsed > 0 ? `${span} ago` : `in ${span}`;
}

/** "840 ms", "2.4 s", "3m 05s", "1h 02m". */
export function formatDuration(ms: number | null): string {
  if (ms === null) return NO_VALUE;
  if (Math.round(ms) < 1000) return `${Math.round(ms)} ms`;
  if (Math.round(ms / 100) < 600) return `${(ms / 1000).toFixed(1)} s`;

  const seconds = Math.round(ms / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes}m ${twoDigits(seconds % 60)}s`;
  return `${Math.floor(minutes / 60)}h ${twoDigits(minutes % 60)}m`;
}

/** A place in a recording: "0:07", "12:30", "1:02:03". */
export function formatClock(seconds: number): string {
  const whole = Math.floor(seconds);
  const minutes = Math.floor(whole / 60);
  const head = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}`;
  return `${head}:${twoDigits(whole % 60)}`;
}

export function formatTokens(count: number): string {
  return count.toLocaleString(LOCALE, count < 100_000 ? {} : { notation: "compact", maximumFractionDigits: 1 });
}

/** A turn costs fractions of a cent, so small sums keep three digits. Null is an unknown price, which is not zero. */
export function formatCost(usd: number | null): string {
  if (usd === null) return NO_VALUE;
  const digits = usd > 0 && usd < 0.1 ? { maximumSignificantDigits: 3 } : {};
  return usd.toLocaleString(LOCALE, { style: "currency", currency: "USD", ...digits });
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** "1 turn", "3 turns". */
export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString(LOCALE)} ${noun}${count === 1 ? "" : "s"}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}
