import { expect, test } from "vitest";
import { destinationWithin } from "./destination";

const ORIGIN = "https://console.example";

test("signing in returns to the page that was asked for", () => {
  expect(destinationWithin(ORIGIN, "/playground?mode=rest")).toBe(`${ORIGIN}/playground?mode=rest`);
});

test.each(["https://other.example", "//other.example", "/\\other.example", "javascript:void 0", "http://", null])(
  "signing in does not lead to %s",
  (next) => expect(destinationWithin(ORIGIN, next)).toBe("/"),
);
