import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { withoutValue, withValue } from "./json-edit";

const LAYOUTS = {
  "two spaces": '{\n  "name": "Desk",\n  "starters": ["Hi", "Help"]\n}\n',
  "tabs and CRLF": '{\r\n\t"name": "Desk"\r\n}\r\n',
  "one line": '{ "name": "Desk" }',
  "no spaces": '{"name":"Desk"}',
  comments: '{\n    // Who it is\n    "name": "Desk" // short\n    /* the end */\n}\n',
  "a trailing comma": '{\n  "name": "Desk", // short\n}\n',
};
const CROWDED = [
  '{ // first\n "voice": { "record": false }, "name": "Desk" }',
  '{ "name": "Desk", // first\n "voice": { "record": false } }',
  '{\n  "voice": {\n    // nothing yet\n  },\n  "name": "Desk"\n}',
  '{ "name": "Desk", "voice": null }',
  '{ "name": "Desk", "voice": {} }',
];

function read(text) {
  const errors = [];
  const value = parse(text, errors, { allowTrailingComma: true });
  expect(errors, text).toEqual([]);
  return value;
}

test("a new section is indented like the file, and its neighbours stay as they were", () => {
  expect(withValue(LAYOUTS["two spaces"], ["voice", "hold", "maxMs"], 900)).toBe(
    '{\n  "name": "Desk",\n  "starters": ["Hi", "Help"],\n  "voice": {\n    "hold": {\n      "maxMs": 900\n    }\n  }\n}\n',
  );
  expect(withValue(LAYOUTS["tabs and CRLF"], ["voice", "record"], false)).toBe(
    '{\r\n\t"name": "Desk",\r\n\t"voice": {\r\n\t\t"record": false\r\n\t}\r\n}\r\n',
  );
});

test.each(Object.entries(LAYOUTS))("setting a value and unsetting it gives back a file with %s", (_, text) => {
  const path = ["voice", "silence", "goodbye"];

  expect(withoutValue(withValue(text, path, "Bye."), path)).toBe(text);
});

test("any run of edits leaves valid JSON that holds the last value of each, and every comment", () => {
  const paths = [["record"], ["greeting"], ["hold", "reply"], ["hold", "maxMs"]].map((path) => ["voice", ...path]);
  const value = fc.option(fc.oneof(fc.string(), fc.integer(), fc.array(fc.string())), { nil: undefined });
  const edits = fc.array(fc.tuple(fc.constantFrom(...paths), value), { maxLength: 12 });
  const valueAt = (root, path) => path.reduce((inner, key) => inner?.[key], root);

  const holds = fc.property(fc.constantFrom(...Object.values(LAYOUTS), ...CROWDED), edits, (original, run) => {
    const expected = new Map([...paths, ["name"]].map((path) => [path, valueAt(read(original), path)]));
    let text = original;
    for (const [path, value] of run) {
      text = value === undefined ? withoutValue(text, path) : withValue(text, path, value);
      expected.set(path, value);
    }

    for (const [path, value] of expected) expect(valueAt(read(text), path)).toEqual(value);
    for (const [comment] of original.matchAll(/\/\/.*|\/\*.*\*\//g)) expect(text).toContain(comment);
  });
  fc.assert(holds, { seed: 7, numRuns: 500 });
});
