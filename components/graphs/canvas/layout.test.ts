import fc from "fast-check";
import { expect, test } from "vitest";
import { sketchOf } from "../document/sketch";
import { layOut } from "./layout";

/** The first state is the start. */
function draw(exits: Record<string, string[]>) {
  const states = Object.entries(exits).map(([name, targets]) => ({
    name,
    type: "action",
    exit_conditions: targets.map((next_state) => ({ description: "When.", next_state })),
  }));
  return layOut(sketchOf({ new_user_initial_state: states[0]?.name, states }), "full");
}

const jumpsIn = (exits: Record<string, string[]>) =>
  draw(exits).boxes.flatMap(({ name, jumps }) => jumps.map(({ exit }) => `${name} to ${exit.to}`));

test("branches that part and meet again are all arrows", () => {
  expect(jumpsIn({ a: ["b", "c", "d"], b: ["e"], c: ["e"], d: ["e"], e: [] })).toEqual([]);
  expect(jumpsIn({ a: ["b", "c"], b: ["c"], c: [] })).toEqual([]);
});

test("a step that can be skipped keeps its arrows, and so does a second start", () => {
  expect(jumpsIn({ a: ["b", "d"], b: ["c"], c: ["d"], d: ["e"], e: [], again: ["a"] })).toEqual([]);
});

test("a way back is a jump, and so is a short cut to an ending that many states share", () => {
  expect(jumpsIn({ a: ["b"], b: ["a", "b"] })).toEqual(["b to a", "b to b"]);
  expect(jumpsIn({ a: ["b", "bye"], b: ["c", "bye"], c: ["bye"], bye: [] })).toEqual(["a to bye", "b to bye"]);
});

test("in any graph every exit is drawn, arrows go down, and no two states overlap", () => {
  const name = fc.constantFrom(..."abcdefgh");
  fc.assert(
    fc.property(fc.dictionary(name, fc.array(name, { maxLength: 4 }), { minKeys: 1 }), (exits) => {
      const { boxes, arrows } = draw(exits);
      const topOf = (id: string) => boxes.find((box) => box.id === id)?.y ?? NaN;

      expect(arrows).toHaveLength(Object.values(exits).flat().length);
      for (const { source, target, isJump, line } of arrows) {
        expect(line).not.toMatch(/NaN|undefined/);
        expect(isJump || topOf(source) < topOf(target)).toBe(true);
      }
      for (const a of boxes) {
        const overlapping = boxes.filter((b) => Math.abs(a.x - b.x) < a.width && a.y <= b.y && b.y < a.y + a.height);
        expect(overlapping).toEqual([a]);
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});
