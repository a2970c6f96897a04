import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { State } from "@/lib/agents/graphs/schema";
import { STARTER_GRAPH } from "../starter-graph";
import { addState, changeType, connect, renameState, setTerminal, sketchIn } from "./edits";
import { stateKeys } from "./fields";
import { placeProblems } from "./problems";
import { readGraph } from "./read-graph";
import { consequencesOf, removeState } from "./removal";
import { rewrite } from "./rewrite";
import { appendAt, moveUp, removeAt, setAt } from "./values";

const GRAPH = `# Bookings.
new_user_initial_state: greet   # aligned by hand
terminal_state: [bye]

states:
  # The opening.
  - name: greet
    type: action
    objective: >-
      Find out what the caller wants,
      without hurrying them.
    actions: ['Say hello', "Ask how to help"]
    exit_conditions:
      - {description: They want a visit, next_state: think}
      - description: They are done, and have said so
          in so many words
        next_state: 'bye'

  # Never skipped.
  - name: think
    type: annotation
    inner_thought: They said greet and bye.
    next_state: bye

  - name: bye
    type: action
    objective: Part kindly.
`;

type Document = Parameters<typeof sketchIn>[0];

function stateIn(document: Document, name: string) {
  const state = sketchIn(document).states.find((candidate) => candidate.name === name);
  if (!state) throw new Error(`No state ${name}.`);
  return state;
}

const renamed = (text: string, from: string, to: string) =>
  rewrite(text, (document) => renameState(document, stateIn(document, from), to));
const without = (text: string, name: string) =>
  rewrite(text, (document) => removeState(document, stateIn(document, name)));
const problemsIn = (text: string) => placeProblems(text, readGraph(text));

describe("an edit leaves the rest of the file as it was written", () => {
  test("when a text changes", () => {
    const edited = rewrite(GRAPH, (document) => setAt(document, ["states", 2, "objective"], "Say goodbye."));
    expect(edited).toBe(GRAPH.replace("Part kindly.", "Say goodbye."));
  });

  test("when a state is renamed, which every reference follows and no prose does", () => {
    expect(renamed(GRAPH, "bye", "end")).toBe(
      GRAPH.replace("[bye]", "[end]")
        .replace("'bye'", "'end'")
        .replace("next_state: bye", "next_state: end")
        .replace("name: bye", "name: end"),
    );
    expect(parse(renamed(GRAPH, "greet", "hello")).new_user_initial_state).toBe("hello");
  });

  test("when a state is added and connected", () => {
    const edited = rewrite(GRAPH, (document) => {
      addState(document, "recall", "look_up");
      connect(document, stateIn(document, "look_up"), "bye");
    });
    expect(edited).toBe(`${GRAPH}\n  - name: look_up\n    type: recall\n    next_state: bye\n`);
  });

  test("when a field is added, which goes where it belongs", () => {
    const edited = rewrite(GRAPH, (document) => {
      setAt(document, ["description"], "For the desk.");
      appendAt(document, ["global_boundary_constraints"], "No diagnoses.");
    });
    expect(edited).toBe(
      GRAPH.replace("# Bookings.\n", "$&description: For the desk.\n").replace(
        "[bye]\n",
        "$&global_boundary_constraints:\n  - No diagnoses.\n",
      ),
    );
  });

  test.each([
    ["CRLF", STARTER_GRAPH.replaceAll("\n", "\r\n")],
    ["lists at the margin", stringify(parse(STARTER_GRAPH), { indentSeq: false })],
    ["four spaces", stringify(parse(STARTER_GRAPH), { indent: 4 })],
    ["narrow lines", stringify(parse(STARTER_GRAPH), { lineWidth: 30, minContentWidth: 0 })],
    ["JSON", JSON.stringify(parse(STARTER_GRAPH), null, 2)],
    ["a document marker", `---\n${STARTER_GRAPH}`],
  ])("in a file with %s", (_, text) => {
    expect(renamed(text, "welcome", "hello")).toBe(text.replaceAll("welcome", "hello"));
  });
});

test("any text that is typed reads back the same, and changes nothing else", () => {
  const piece = fc.constantFrom("a", "greet", " ", "\n", ": ", "#", "- ", "'", '"', "[", "}", ",", "true", "7", "é");
  const paths = [
    ["states", 0, "objective"],
    ["states", 0, "actions", 1],
    ["states", 0, "exit_conditions", 0, "description"],
    ["states", 0, "exit_conditions", 1, "description"],
  ];
  fc.assert(
    fc.property(fc.array(piece), fc.constantFrom(...paths), (pieces, path) => {
      const typed = pieces.join("").trim();
      const expected = parse(GRAPH);
      path.slice(0, -1).reduce((value, key) => value[key], expected)[path.at(-1) ?? ""] = typed;

      const edited = rewrite(GRAPH, (document) => setAt(document, path, typed));
      expect(parse(edited)).toEqual(expected);
      expect(edited).toContain("greet   # aligned by hand");
    }),
    { seed: 4, numRuns: 150 },
  );
});

test("quotes that a text needed while it was typed go again", () => {
  const type = (text: string, typed: string) =>
    rewrite(text, (document) => setAt(document, ["states", 2, "objective"], typed));
  expect(["", "Part:", "Part kindly."].reduce(type, GRAPH)).toBe(GRAPH);
});

test("deleting a state takes its comment and the exits to it, and says so beforehand", () => {
  const edited = without(GRAPH, "think");
  expect(edited).not.toMatch(/think|Never skipped/);
  expect(edited).toContain("# The opening.");
  expect(problemsIn(edited)).toEqual([]);

  const sketch = readGraph(STARTER_GRAPH).sketch;
  const said = sketch?.states.map((state) => consequencesOf(sketch, state));
  expect(said?.[0]).toEqual(["help becomes the start."]);
  expect(said?.[1]).toEqual([
    "welcome loses its exit “The user asks a question, or has stated what they need.”",
    "No path will lead to goodbye.",
  ]);
});

test("deleting the start hands it on, and deleting a terminal state leaves no mention", () => {
  const edited = without(GRAPH, "greet");
  expect(parse(edited).new_user_initial_state).toBe("think");
  expect(edited).toContain("states:\n  # Never skipped.\n  - name: think");
  expect(without(GRAPH, "bye")).not.toMatch(/terminal_state|next_state: '?bye/);
});

test("a second terminal state turns a name into a list", () => {
  const mark = (text: string, name: string, isTerminal: boolean) =>
    rewrite(text, (document) => setTerminal(document, name, isTerminal));
  const two = mark(STARTER_GRAPH, "help", true);
  expect(parse(two).terminal_state).toEqual(["goodbye", "help"]);
  expect(parse(mark(mark(two, "goodbye", false), "help", false))).not.toHaveProperty("terminal_state");
});

test("exits change places, and the last one takes its list with it", () => {
  const exits = ["states", 0, "exit_conditions"];
  const moved = rewrite(GRAPH, (document) => moveUp(document, exits, 1));
  expect(parse(moved).states[0].exit_conditions).toEqual(parse(GRAPH).states[0].exit_conditions.reverse());
  const emptied = rewrite(STARTER_GRAPH, (document) => removeAt(document, [...exits, 0]));
  expect(parse(emptied).states[0]).not.toHaveProperty("exit_conditions");
});

test("a change of type keeps the purpose and the exit", () => {
  const edited = rewrite(GRAPH, (document) => changeType(document, stateIn(document, "think"), "decision"));
  expect(parse(edited).states[1]).toEqual({
    name: "think",
    type: "decision",
    objective: "They said greet and bye.",
    exit_conditions: [{ description: "", next_state: "bye" }],
  });
});

test("an edit to what an alias lends changes only the borrower", () => {
  const text =
    "states:\n  - &base { name: a, actions: &shared [One] }\n  - { name: b, actions: *shared }\n  - <<: *base\n";
  const edited = rewrite(text, (document) => {
    appendAt(document, ["states", 1, "actions"], "Two");
    appendAt(document, ["states", 2, "actions"], "Three");
  });
  const actions = readGraph(edited).sketch?.states.map(({ fields }) => fields.actions);
  expect(actions).toEqual([["One"], ["One", "Two"], ["One", "Three"]]);
});

describe("a graph that is not finished", () => {
  test.each(["", "# Soon.\n", "states:\n", "states: []\n"])("can begin from %j", (text) => {
    const edited = rewrite(text, (document) => addState(document, "action", "hello"));
    expect(parse(edited)).toEqual({ new_user_initial_state: "hello", states: [{ name: "hello", type: "action" }] });
    expect(edited.includes("# Soon.")).toBe(text.includes("# Soon."));
  });

  test("is drawn as far as it goes", () => {
    const { sketch } = readGraph("states:\n  - name: a\n    type: acton\n    next_state: gone\n  -\n");
    expect(sketch?.states).toMatchObject([
      { name: "a", type: null, exits: [{ to: "gone" }] },
      { name: "", exits: [] },
    ]);
  });

  test("has each problem on its state", () => {
    const stranded = GRAPH.replace("next_state: think", "next_state: bye");
    expect(problemsIn(stranded)).toMatchObject([
      { state: { name: "think" }, text: expect.stringMatching(/unreachable/) },
    ]);
    expect(problemsIn(GRAPH.replace("    objective: Part kindly.\n", ""))).toMatchObject([
      { state: { name: "bye" }, path: ["states", 2, "objective"], text: "Objective is required." },
    ]);
  });

  test.each(["states: [", "just words", "- a list", "states:\n  a: {}", "a: &a [*a]"])("%j is not drawn", (text) => {
    expect(readGraph(text).sketch).toBeNull();
    expect(problemsIn(text)).not.toEqual([]);
  });
});

test("the form has every field of every type, and the starter graph is valid", () => {
  for (const { shape } of State.options) expect(stateKeys(shape.type.value).sort()).toEqual(Object.keys(shape).sort());
  expect(problemsIn(STARTER_GRAPH)).toEqual([]);
});
