import { expect, test } from "vitest";
import { BLANK_INSTRUCTION, BLANK_TOOLS, blankDraft, bodyOf, changesIn, triggersIn } from "./draft";

test("a pasted list gives one trigger a line, without bullets, blanks or repeats", () => {
  expect(triggersIn("- Refund me\r\n\r\n2. I paid 3.50 too much\r\n • Refund me ")).toEqual([
    "Refund me",
    "I paid 3.50 too much",
  ]);
});

test("empty rows are left out, but not an action that takes every tool away", () => {
  const noTools = { ...BLANK_TOOLS, overrides_existing_tool_call_specs: true };
  const tags = [
    ["urgent", ""],
    ["", ""],
  ];

  const body = bodyOf({ ...blankDraft([]), actions: [BLANK_INSTRUCTION, BLANK_TOOLS, noTools], tags });

  expect(body.actions).toEqual([{ ...noTools, tool_call_specs: [] }]);
  expect(body.tags).toEqual({ urgent: null });
});

test("a save sends only the fields that were really changed", () => {
  const start = { ...blankDraft(["a", "b"]), name: "Refunds", triggers: "Refund me" };

  const changes = changesIn({ ...start, name: "Returns", triggers: "Refund me\n", services: ["b", "a"] }, start);

  expect(changes).toEqual({ name: "Returns" });
});
