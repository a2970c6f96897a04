import { expect, test } from "vitest";
import { layOutText, rowsOf } from "./layout";

const timeline = (...spans) => ({
  timebase: { started_at: "2026-03-01T10:00:00Z" },
  segments: spans.map(([start, end, type = "model_call"]) => ({ type, start, end })),
});

test("hours of waiting take no more room than seconds of it, and work keeps its length", () => {
  const { blocks, stretches } = layOutText(timeline([0, 10], [15, 25], [7225, 7235]));

  expect(blocks.map(({ from, to }) => [from, to])).toEqual([
    [0, 10],
    [13, 23],
    [26, 36],
  ]);
  expect(stretches.map(({ idleBefore }) => idleBefore)).toEqual([0, 5, 7200]);
  expect(stretches[2].at).toBe(Date.parse("2026-03-01T12:00:25Z"));
});

test("the wait for a client's tool is folded too", () => {
  const { blocks } = layOutText(timeline([0, 10], [10, 3600, "tool_call"], [3600, 3610]));
  expect(blocks[1]).toMatchObject({ from: 10, to: 13 });
});

test("a conversation that took no time still has a length to draw", () => {
  expect(layOutText(timeline()).length).toBeGreaterThan(0);
  expect(layOutText(timeline([5, 5])).length).toBeGreaterThan(0);
});

test("tools that run at once get rows of their own", () => {
  const blocks = [
    [0, 5],
    [0, 0],
    [1, 2],
    [6, 7],
  ].map(([from, to]) => ({ from, to }));
  expect(rowsOf(blocks)).toEqual([0, 1, 1, 0]);
});
