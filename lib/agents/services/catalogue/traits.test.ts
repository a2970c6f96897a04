import { expect, test } from "vitest";
import { DEFAULT_CATALOGUE } from "./defaults";
import { traitsOf } from "./traits";

const entry = (model, traits, provider = null) => ({ provider, model, voice: false, premium: false, ...traits });

test.each([
  ["anthropic", "claude-haiku-4-5", { voice: true, premium: false }],
  ["anthropic", "claude-sonnet-4-6", { voice: false, premium: false }],
  ["openai-compatible", "anthropic/Claude-3-Opus", { voice: false, premium: true }],
  ["openai", "gpt-5.4-mini", { voice: true, premium: false }],
  ["google", "gemini-2.5-pro", { voice: false, premium: true }],
  ["google", "gemini-3.5-flash", { voice: true, premium: false }],
])("by default, %s/%s is %j", (provider, model, traits) => {
  expect(traitsOf(DEFAULT_CATALOGUE, { provider, model })).toEqual(traits);
});

test.each([
  ["a.b", "axb", false],
  ["ab*ba", "aba", false],
  ["ab*ba", "abba", true],
  ["a*b*c", "acb", false],
  ["mini", "gpt-mini", false],
  ["*", "anything", true],
  [`${"*a".repeat(90)}*b`, "a".repeat(200), false],
])("whether %s fits %s is %s", (pattern, model, fits) => {
  expect(traitsOf([entry(pattern, { voice: true })], { provider: "openai", model }).voice).toBe(fits);
});

test("the most specific entry decides, wherever it stands in the list", () => {
  const catalogue = [
    entry("big*", { premium: true }),
    entry("big-lite*", {}),
    entry("big-lite*", { premium: true }, "google"),
    entry("big", {}),
  ];
  const choices = [
    ["openai", "big-2"],
    ["openai", "big-lite-2"],
    ["google", "big-lite-2"],
    ["openai", "big"],
  ];

  for (const list of [catalogue, catalogue.toReversed()]) {
    expect(choices.map(([provider, model]) => traitsOf(list, { provider, model }).premium)).toEqual([
      true,
      false,
      true,
      false,
    ]);
  }
});
