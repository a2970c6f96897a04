import { expect, test } from "vitest";
import { asksToHold, isBackchannel, yesOrNo } from "./wording";

test.each(["Mm-hm.", "Mm-hmm", "Mhm.", "Uh-huh.", "Hmm", "Yeah, okay.", "I see.", "Oh, got it.", "All right."])(
  "%s is a backchannel",
  (text) => expect(isBackchannel(text, [])).toBe(true),
);

test.each(["No.", "Stop", "Wait", "Yeah, but no.", "Okay, and the price?", "What?", "Huh?", "Uh-uh.", "Nein", "42"])(
  "%s is not",
  (text) => expect(isBackchannel(text, [])).toBe(false),
);

test("what Whisper guesses for an unclear sound is a backchannel, but only by itself", () => {
  for (const text of ["Bye.", "you", "Oh, thank you."]) expect(isBackchannel(text, [])).toBe(true);
  for (const text of ["Thank you, that's all.", "Okay, bye."]) expect(isBackchannel(text, [])).toBe(false);
});

test("an agent can add backchannels of its own", () => {
  expect(isBackchannel("Ja, genau!", ["ja genau"])).toBe(true);
});

test.each([
  "Hold on.",
  "Hang on a second, please.",
  "One moment",
  "Sorry, can you hold for a minute?",
  "Just a sec. Hold on.",
])("%s asks to hold", (text) => expect(asksToHold(text)).toBe(true));

test.each(["Hold on, that's wrong.", "Give me", "Put a hold on my card", "The second", "Hold", "A second one, please"])(
  "%s does not",
  (text) => expect(asksToHold(text)).toBe(false),
);

test.each([
  ["Yes.", true],
  ["Yes, please go ahead!", true],
  ["Oui", true],
  ["No, thank you.", false],
  ["Don't do it", false],
  ["Yes, but make it fifty", undefined],
  ["Yes. No.", undefined],
  ["I know.", undefined],
  ["Okay", undefined],
  ["Thanks", undefined],
])("asked for approval, %j means %s", (text, meaning) => {
  expect(yesOrNo(text, { yes: ["oui"], no: [] })).toBe(meaning);
});
