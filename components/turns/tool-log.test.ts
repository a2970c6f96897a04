import { expect, test } from "vitest";
import { spansOf } from "./spans";
import { progressOf, toolLogIn, toolLogOf, verdictOn } from "./tool-log";

const call = { type: "tool.called", call_id: "a", name: "refund", runs_on: "server" };
const asked = { type: "approval.requested", approval: { id: "a" } };
const decided = (approved) => ({ type: "approval.decided", call_id: "a", approved });
const started = { type: "tool.started", call_id: "a", name: "refund" };
const result = (status) => ({ type: "tool.result", call_id: "a", name: "refund", status });

/** One event a second. */
const logged = (...events) => events.map((event, seq) => ({ ...event, seq, at: new Date(seq * 1000).toISOString() }));

test("the wait for a person is no part of an approved call's time", () => {
  const events = logged(call, asked, decided(true), started, result("ok"));

  expect(progressOf(events[0], toolLogIn(events)).startedAt).toBe(events[3].at);
  expect(spansOf({ started_at: events[2].at, events: events.slice(2) })).toMatchObject([
    { label: "refund", startMs: 1000, durationMs: 1000 },
  ]);
});

test("a refused call never started", () => {
  const events = logged(call, asked, decided(false), result("cancelled"));

  expect(progressOf(events[0], toolLogIn(events))).toMatchObject({ startedAt: undefined, isRefused: true });
});

test("a call that changed after its approval waits again, and the first answer stays with the first question", () => {
  const events = logged(call, asked, decided(true), asked);
  const log = toolLogIn(events);

  expect([verdictOn(events[1], log), verdictOn(events[3], log)]).toEqual([events[2], "waiting"]);
  expect(progressOf(events[0], log).isAwaitingApproval).toBe(true);
});

test("a question lapses when a new message cancels its call, or when its turn left the history", () => {
  const events = logged(call, asked, result("cancelled"));

  expect(verdictOn(events[1], toolLogIn(events))).toBe("lapsed");
  expect(verdictOn(events[1], toolLogOf([{ events: events.slice(0, 2), kept: false }]))).toBe("lapsed");
});

test("a later call with the same id does not change an earlier one", () => {
  const events = logged(call, result("ok"), call, asked);

  expect(progressOf(events[0], toolLogIn(events))).toMatchObject({ result: events[1], isAwaitingApproval: false });
});
