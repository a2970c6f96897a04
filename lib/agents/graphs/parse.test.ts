import { expect, test } from "vitest";
import { action, decision, graphYaml } from "@/testing/graphs";
import { problemsOf } from "../files/problems";
import { parseGraph } from "./parse";

const problemsIn = (text) => problemsOf("graph.yaml", () => parseGraph("graph.yaml", text));
const note = (name, next_state) => ({ name, type: "annotation", inner_thought: "Hm.", next_state });

test.each([
  ["one state that goes on for ever", [action("talk")]],
  ["a round of states with no end", [action("a", { x: "b" }), action("b", { y: "a" })]],
  ["a silent start", [decision("sort", { x: "end", y: "think" }), note("think", "end"), action("end")]],
])("%s is a sound graph", (_name, states) => {
  expect(problemsIn(graphYaml(states))).toEqual([]);
});

test("a state that only returning users reach is reachable, and several states may be terminal", () => {
  const states = [action("a", { x: "yes" }), action("again", { x: "no" }), action("yes"), action("no")];

  expect(
    problemsIn(graphYaml(states, { returning_user_initial_state: "again", terminal_state: ["yes", "no"] })),
  ).toEqual([]);
});

test.each([
  [[action("a", { x: "end" }), action("lost", { x: "end" }), action("end")], "name: lost", /"lost" is unreachable/],
  [[action("a", { x: "end", y: "stuck" }), action("stuck"), action("end")], "name: stuck", /"stuck" is a dead end/],
  [
    [action("a", { x: "end", y: "b" }), action("b", { x: "b" }), action("end")],
    "name: b",
    /no path .* a terminal state/,
  ],
  [[action("a", { x: "b" }), note("b", "b")], "name: b", /no path .* an action state/],
  [[decision("a", {})], "name: a", /"a" is a dead end/],
  [[action("a", { x: "nowhere" })], "next_state: nowhere", /no state "nowhere".*one of: a/],
  [[action("a", { x: "end" }), action("end", { x: "a" })], "name: end", /"end" is terminal, so/],
  [[action("a", { x: "a" }), action("a")], "name: a", /two states are named "a"/],
  [[action("a", {}, { type: "speak" })], "type: speak", /must be one of: action, decision/],
  [[action("a", {}, { exits: [] })], "exits: []", /has no field "exits"/],
  [[action("a", {}, { action_tool_call_specs: [{ name: "x" }] })], "name: x", /action_tool_call_specs\[0\]/],
])("a fault is named on its own line: %#", (states, line, message) => {
  const text = graphYaml(states);

  const [problem] = problemsIn(text);

  expect(problem.message).toMatch(message);
  expect(text.split("\n")[problem.line - 1]).toContain(line);
});

test("a key that is left blank counts as left out", () => {
  const text = `description:\nglobal_action_guidelines:\n${graphYaml([action("talk")])}    actions:\n`;

  expect(parseGraph("graph.yaml", text)).toEqual(parseGraph("graph.yaml", graphYaml([action("talk")])));
});

test("every problem is reported at once", () => {
  const text = graphYaml([
    action("a", { x: "end", y: "stuck" }),
    action("stuck"),
    action("lost", { x: "a" }),
    action("end"),
  ]);

  expect(problemsIn(text)).toHaveLength(2);
});

test.each([
  ["", /new_user_initial_state: is required/],
  ["states:\n\t- name: a", /not valid YAML/],
  ["description: Note: this", /quotes around a text that holds a colon/],
  ["description:\u00A0Copied", /no-break space/],
  ["description:\n  Say: hello", /description: must be a text. Put quotes/],
  ["description: 911", /must be a text. Put it in quotes/],
  ["a: 1\na: 2", /not valid YAML.*unique/],
  ["- a\n- b", /must be an object, not a list/],
  ["states: &loop\n  - *loop", /aliases/],
  ["states: *missing", /aliases/],
])("the text %j gets a clear error", (text, message) => {
  expect(problemsIn(text)[0].message).toMatch(message);
});
