import { expect, test } from "vitest";
import { describeResult } from "./results";

const FAILED = "Sorry, “find parcel” did not work:";

test.each([
  [
    "json",
    { message: "On its way.", etaDays: 2, signed: false, note: null },
    "On its way.\n\n- Eta days: 2\n- Signed: no",
  ],
  ["text", '{"stops": [{"city": "Lyon"}]}', "Here is the result of “find parcel”:\n\n- Stops:\n  - city: Lyon"],
  ["text", "null", "Done."],
  ["json", [], "I found nothing."],
  ["json", 0, "The result is 0."],
  [
    "json",
    { date: "2031-03-03", time: "09:30", weekday: "Monday", time_zone: "UTC" },
    "It is 09:30 on Monday, March 3, 2031 (UTC).",
  ],
  ["error-text", "timed out", `${FAILED} timed out.`],
  ["json", { error: { code: 404, message: "No such parcel" } }, `${FAILED} No such parcel.`],
  ["json", { success: false }, `${FAILED} it gave no reason.`],
])("the %s result %j is put into words", (type, value, words) => {
  expect(describeResult({ name: "find_parcel", input: {}, output: { type, value } })).toBe(words);
});

test("a long list is cut, and says by how much", () => {
  const value = Array.from({ length: 100 }, (_, index) => index);

  expect(describeResult({ name: "count", input: {}, output: { type: "json", value } })).toMatch(/- 11\n- and 88 more$/);
});
