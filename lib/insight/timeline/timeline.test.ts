import fc from "fast-check";
import { expect, test } from "vitest";
import { Timeline } from "./schema";
import { timelineOf } from "./timeline";

const startedAt = new Date("2026-03-01T10:00:00Z");
const TYPES = { caller: "message.user", agent: "message.assistant", operator: "message.operator" };

function log(...entries) {
  return entries.map(([seconds, type, data], index) => ({
    seq: index + 1,
    at: new Date(startedAt.getTime() + seconds * 1000).toISOString(),
    turn_id: null,
    type,
    ...data,
  }));
}

function call(rows, recordingSeconds?) {
  const said = rows.map(([who, start, end, text = "words"]) => [start, TYPES[who], { text, speech: { start, end } }]);
  return timelineOf({ startedAt, events: log(...said), recordingSeconds });
}

const spans = (timeline, ...types) =>
  timeline.segments.filter(({ type }) => types.includes(type)).map(({ type, start, end }) => [type, start, end]);

test("each row of a call is one speech segment in its speaker's lane", () => {
  const timeline = call(
    [
      ["agent", 0.5, 2, "Hello"],
      ["caller", 2.2, 3, ""],
      ["operator", 3, 4, "[noise]"],
    ],
    9,
  );

  expect(Timeline.parse(timeline)).toMatchObject({
    duration_seconds: 9,
    timebase: { origin: "media_start", started_at: "2026-03-01T10:00:00.000Z" },
    lanes: ["caller", "agent", "operator", "tools", "system"],
    segments: [
      { type: "agent_speech", lane: "agent", start: 0.5, end: 2, label: "Hello", seq: 1, actor: { kind: "agent" } },
      { type: "caller_speech", lane: "caller", start: 2.2, end: 3, label: "", seq: 2, actor: { kind: "human" } },
      { type: "operator_speech", lane: "operator", start: 3, end: 4, label: "[noise]", seq: 3 },
    ],
  });
});

test("a silence is a second or more in which nobody speaks", () => {
  const timeline = call(
    [
      ["agent", 3, 10],
      ["caller", 4, 5],
      ["caller", 10.9, 15.1],
      ["agent", 16.1, 17],
    ],
    30,
  );
  expect(spans(timeline, "silence")).toEqual([["silence", 15.1, 16.1]]);
});

test("only a caller who cuts in with words barges in", () => {
  const timeline = call([
    ["agent", 0, 5],
    ["caller", 1, 2, "[noise]"],
    ["caller", 4, 8, "wait"],
    ["agent", 7, 9],
    ["caller", 9, 10],
  ]);
  expect(spans(timeline, "barge_in", "overlap")).toEqual([
    ["overlap", 1, 2],
    ["barge_in", 4, 5],
    ["overlap", 7, 8],
  ]);
});

test("derived segments agree with a count made second by second", () => {
  const row = fc.tuple(fc.constantFrom("caller", "agent"), fc.nat(40), fc.integer({ min: 1, max: 8 }));
  const agrees = fc.property(fc.array(row, { minLength: 1 }), (drawn) => {
    const rows = drawn.map(([who, start, length]) => [who, start, start + length]);
    const voices = Array.from({ length: 50 }, (_, second) => {
      return new Set(rows.filter(([, start, end]) => start <= second && second < end).map(([who]) => who)).size;
    });
    const spoken = voices.slice(voices.findIndex(Boolean), voices.findLastIndex(Boolean));
    const total = (...types) => spans(call(rows), ...types).reduce((sum, [, start, end]) => sum + end - start, 0);

    expect(total("silence")).toBe(spoken.filter((count) => count === 0).length);
    expect(total("overlap", "barge_in")).toBe(voices.filter((count) => count === 2).length);
  });
  fc.assert(agrees, { seed: 8 });
});

test("a text conversation shows messages, model time, tools and failures, and no silence", () => {
  const model = { provider: "openai", model: "small", duration_ms: 800, first_token_ms: 300 };
  const events = log(
    [0, "turn.started"],
    [0, "message.user", { text: "What time is it?" }],
    [1, "model.called", model],
    [1, "tool.called", { call_id: "a", name: "clock" }],
    [1.5, "tool.result", { call_id: "a", status: "error" }],
    [3, "model.called", model],
    [3, "message.assistant", { text: "I cannot tell." }],
    [7200, "model.called", { ...model, error: { code: "down" } }],
    [7200, "turn.failed", { error: { message: "The model is down." } }],
    [7300, "tool.called", { call_id: "a", name: "ask_user" }],
  );

  const { segments, timebase } = timelineOf({ startedAt, events });

  expect(timebase.origin).toBe("conversation_start");
  expect(segments.map(({ type, lane, start, end, status }) => [type, lane, start, end, status])).toEqual([
    ["caller_message", "caller", 0, 0, undefined],
    ["model_call", "system", 0.2, 1, "ok"],
    ["tool_call", "tools", 1, 1.5, "error"],
    ["model_call", "system", 2.2, 3, "ok"],
    ["agent_message", "agent", 2.5, 3, undefined],
    ["model_call", "system", 7199.2, 7200, "error"],
    ["failure", "system", 7200, 7200, "error"],
    ["tool_call", "tools", 7300, 7300, "pending"],
  ]);
});

test("a conversation with no events has five empty lanes", () => {
  expect(timelineOf({ startedAt, events: [] })).toMatchObject({
    duration_seconds: 0,
    lanes: { length: 5 },
    segments: [],
  });
});
