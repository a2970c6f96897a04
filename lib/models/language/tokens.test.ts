import { expect, test } from "vitest";
import { estimateTokens } from "./tokens";

test("four Latin letters are a token, and so is one Japanese character", () => {
  expect(estimateTokens("")).toBe(0);
  expect(estimateTokens("word".repeat(100))).toBe(100);
  expect(estimateTokens("営業時間".repeat(25))).toBe(100);
});
