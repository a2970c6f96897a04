import fc from "fast-check";
import { expect, test } from "vitest";
import { TextFinder } from "./text-finder";

function finderOf(...values) {
  const finder = new TextFinder();
  for (const value of values) finder.add(value);
  return finder;
}

function inPieces(finder, pieces) {
  const stream = finder.stream();
  return [...pieces.map((piece) => stream.push(piece)), stream.flush()];
}

test.each([
  ["ada@example.com", "Write to ADA@Example.com.", "Write to [REDACTED]."],
  ["ada@example.com", "Write to **ada**@example.com", "Write to **[REDACTED]"],
  ["123-45-6789", "It is 123 45 6789, or 123456789.", "It is [REDACTED], or [REDACTED]."],
  ["4111111111111111", "4111 1111 1111 1111", "[REDACTED]"],
  ["Ann", "Ann's announcement, Joann", "[REDACTED]'s announcement, Joann"],
  ["42", "42 is not 142, 420 or 4, 2", "[REDACTED] is not 142, 420 or 4, 2"],
  ["田中", "私は田中です", "私は[REDACTED]です"],
  ["Zoë Müller", "Zoe\u0308 Mu\u0308ller", "[REDACTED]"],
  ["M", "I am M", "I am M"],
])("%s is found in %j", (value, text, redacted) => {
  expect(finderOf(value).redact(text)).toBe(redacted);
});

test("of two values that start alike, the longer is redacted whole", () => {
  expect(finderOf("555-0100", "555-0100-22").redact("555-0100-22 and 555-0100")).toBe("[REDACTED] and [REDACTED]");
});

test("values that overlap leave no part of either", () => {
  expect(finderOf("12 Main Street", "Street Lane East").redact("12 Main Street Lane East.")).toBe("[REDACTED].");
});

test("only what may be the start of a value is held back", () => {
  const pieces = inPieces(finderOf("ada@example.com"), ["Hello ad", "mirers of ada@ex", "ample.com!"]);

  expect(pieces).toEqual(["Hello ", "admirers of ", "[REDACTED]!", ""]);
});

test("however a text is split, it is redacted as if it had come whole", () => {
  const word = fc.string({ unit: fc.constantFrom("a", "b", "1", "-", " ", "é", "😀"), minLength: 2, maxLength: 10 });
  const split = (values, parts, size) => {
    const text = parts.map((part, index) => part + (values[index] ?? "")).join("");
    const pieces = text.match(new RegExp(`.{1,${size}}`, "gsu")) ?? [];
    const finder = finderOf(...values);
    expect(inPieces(finder, pieces).join("")).toBe(finder.redact(text));
  };

  fc.assert(fc.property(fc.array(word, { maxLength: 4 }), fc.array(word), fc.integer({ min: 1, max: 5 }), split), {
    seed: 6,
    numRuns: 500,
  });
});
