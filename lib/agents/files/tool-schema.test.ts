import { expect, test } from "vitest";
import { check } from "@/lib/platform/validate";
import { toolName, ToolSpec } from "./tool-schema";

test.each([
  [{ tool_id: "507f1f77", tool_name: "Page the nurse!" }, "Page_the_nurse"],
  [{ tool_id: "507f1f77", tool_name: "看護師" }, "507f1f77"],
  [{ tool_name: "echo", audio_fillers: null, additional_instruction: null }, "echo"],
  [{ type: "function", function: { name: "find", description: null } }, "find"],
])("%j names the tool %s", (spec, name) => {
  expect(toolName(check(ToolSpec, spec).value)).toBe(name);
});

test.each([
  [{ tool_name: "echo", audio_fillers: 5 }, "audio_fillers"],
  [{ type: "function", function: { name: "two words" } }, "function.name"],
  [{ tool_name: null }, "tool_name"],
  [{ type: "function", function: {} }, "function.name"],
])("the fault of %j is found at %s", (spec, field) => {
  expect(check(ToolSpec, spec).problems.map(({ path }) => path.join("."))).toEqual([field]);
});
