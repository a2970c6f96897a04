import { expect, test } from "vitest";
import { formatBytes, formatClock, formatCost, formatDuration, formatRelative, formatTokens } from "./format";

test("a duration that rounds up moves to the next unit", () => {
  const durations = [0, 999.4, 999.6, 59_940, 59_960, 185_000, 3_599_600].map(formatDuration);
  expect(durations).toEqual(["0 ms", "999 ms", "1.0 s", "59.9 s", "1m 00s", "3m 05s", "1h 00m"]);
});

test("a fraction of a cent is shown, and an unknown price is not shown as free", () => {
  expect([0.0000423, 0.0125, 12.5, 0, null].map(formatCost)).toEqual(["$0.0000423", "$0.0125", "$12.50", "$0.00", "–"]);
});

test("a place in a recording gains hours only when it has them", () => {
  expect([7.9, 750, 3723].map(formatClock)).toEqual(["0:07", "12:30", "1:02:03"]);
});

test("large counts are shortened", () => {
  expect([1234, 1_250_000].map(formatTokens)).toEqual(["1,234", "1.3M"]);
  expect([999, 1500, 999_999].map(formatBytes)).toEqual(["999 B", "1.5 kB", "1.0 MB"]);
});

test("a time is told from now, in either direction", () => {
  const now = Date.parse("2026-03-10T12:00:00Z");
  const times = ["2026-03-10T12:00:20Z", "2026-03-10T11:55:00Z", "2026-03-10T09:00:00Z", "2026-03-13T12:00:00Z"];
  expect(times.map((time) => formatRelative(time, now))).toEqual(["just now", "5m ago", "3h ago", "in 3d"]);
});
