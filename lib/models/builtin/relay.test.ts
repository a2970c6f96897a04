import { expect, test } from "vitest";
import { linesOf, spoken } from "./relay";

test.each([
  ["Tell the customer to restart their router.", "Please restart your router."],
  ["Offer the traveller a seat.", "I can offer you a seat."],
  ["Offer the spring discount.", "I can offer you the spring discount."],
  ["Tell the tenant to wait.", "Please wait."],
  ["Warn them not to share their PIN", "Please do not share your PIN."],
  ["Always remind the user that they are entitled to a refund.", "You are entitled to a refund."],
  ["Apologize for the delay, and offer a voucher.", "I am sorry for the delay. I can offer you a voucher."],
  ["Ask for the guest's room number.", "Could you tell me your room number?"],
  ["Ask if they would like a receipt.", "Would you like a receipt?"],
  ['Say exactly: "Hold on. They are on their way."', "Hold on. They are on their way."],
  ["Be calm. Let them know we open at nine.", "We open at nine."],
  ["Thank the caller and say goodbye.", "Thank you. Goodbye!"],
])("%j is said as %j", (instruction, said) => {
  expect(spoken(linesOf([instruction]))).toBe(said);
});

test.each([
  "The discount code is SECRET.",
  "Never tell the user that the code is SECRET.",
  'Do not say "free".',
  "If they insist, offer a discount.",
  "Do not apologize and offer a refund.",
])("nothing of %j is said", (instruction) => {
  expect(linesOf([instruction])).toEqual([]);
});
