import fc from "fast-check";
import { expect, test } from "vitest";
import { historyOf, messagesOf } from "./history";
import { rangesOf, trimHistory } from "./trim";

/** Each turn is a user's message, then rounds of parallel tool calls, then an answer. */
function logOf(turns: { words: number; rounds: number[] }[]) {
  const events = [];
  const add = (event) => events.push({ ...event, seq: events.length + 1, at: "", turn_id: null });
  for (const { words, rounds } of turns) {
    add({ type: "message.user", text: "word ".repeat(words) });
    for (const calls of rounds) {
      const ids = Array.from({ length: calls }, (_, index) => `call_${events.length}_${index}`);
      for (const call_id of ids) add({ type: "tool.called", call_id, name: "look", arguments: {} });
      for (const call_id of ids.toReversed())
        add({ type: "tool.result", call_id, name: "look", result: "word ".repeat(words) });
    }
    add({ type: "message.assistant", text: "Done." });
  }
  return events;
}

const anyTurn = fc.record({
  words: fc.integer({ min: 1, max: 40 }),
  rounds: fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 3 }),
});

test("under every budget a call and its result stay or go together, and the newest message stays", () => {
  const holds = (turns) => {
    const steps = historyOf(logOf(turns).slice(0, -1));
    for (let budget = 1; budget < 2500; budget += 13) {
      const kept = trimHistory(steps, budget);
      const messages = messagesOf(kept);

      const called = messages.flatMap(({ tool_calls = [] }) => tool_calls.map(({ id }) => id));
      expect(messages.flatMap(({ tool_call_id }) => tool_call_id ?? [])).toEqual(called);
      expect(messages[0].role).toBe("user");
      expect(kept).toContain(steps.at(-1));
      expect(kept).toContain(steps.findLast(({ message }) => message.role === "user"));

      const ranges = rangesOf(steps, kept);
      const named = steps.filter(({ message: { seq } }) => ranges.some(([from, to]) => from <= seq && seq <= to));
      expect(named.map(({ message }) => message.seq)).toEqual(kept.map(({ message }) => message.seq));
    }
  };
  fc.assert(fc.property(fc.array(anyTurn, { minLength: 4, maxLength: 4 }), holds), { seed: 1, numRuns: 15 });
});

test("as many whole exchanges stay as fit", () => {
  // A message of 16 words is 20 tokens and "Done." is 2, each with 4 of framing: 30 an exchange.
  const steps = historyOf(logOf(Array(5).fill({ words: 16, rounds: [] })));

  expect([59, 60, 89, 90, 1000].map((budget) => trimHistory(steps, budget).length)).toEqual([2, 4, 4, 6, 10]);
});
