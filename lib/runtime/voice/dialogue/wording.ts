const HUMS = /^(m+|[mh]*h+m+|m+h+|u+[hm]+|h+u+h+|a+h+a?|o+h+)$/;
/** These are hummed too, but mean "what?" and "no". */
const OBJECTIONS = /^(huh|uh uh|uh oh)$/;
const NODS = new Set(
  [
    "yeah yea yah ya yes yep yup ok okay okey kay mkay right alright all sure",
    "i see got it gotcha understood exactly wow cool nice great good perfect true",
  ].flatMap((words) => words.split(" ")),
);
/** What Whisper writes for a short sound that it cannot make out. Where they were really said, they ask for nothing. */
const GUESSES = /^(bye|bye bye|you|thank you|thanks)$/;
const MOST_NODS = 4;

const POLITE = "(?:(?:oh|ok|okay|sorry|um|uh|just|please|and|so) )*";
const WHILE = "(?:just )?(?:for )?(?:a|one|1) (?:second|sec|moment|minute)";
const WAIT = `(?:(?:can|could|would) you (?:please )?(?:hold|hold on|hang on|wait)|hold on|hang on|please hold|bear with me)`;
const HOLD_REQUEST = new RegExp(
  `^(?:${POLITE}(?:${WAIT}(?: ${WHILE})?|(?:(?:give me|hold|wait) )?${WHILE})(?: please)? )+$`,
);
const LONGEST_HOLD_REQUEST = 80;

const COURTESIES = /\b(please|thanks|thank you|oh|um|uh|well)\b/g;
const YES = /^(?:(?:yes|yeah|yep|sure|go ahead|do it|i approve|approved?|i confirm|confirm(?:ed)?|that's right) )+$/;
const NO = /^(?:(?:no|nope|don't|do not|don't do it|cancel|cancel it|cancel that|stop) )+$/;

/** A sound or a word by which a listener shows that they follow. The built-in ones are English. */
export function isBackchannel(text: string, more: string[]): boolean {
  const words = wordsOf(text);
  if (more.some((phrase) => wordsOf(phrase).join(" ") === words.join(" "))) return true;
  if (OBJECTIONS.test(words.join(" "))) return false;
  const spoken = words.filter((word) => !HUMS.test(word));
  if (GUESSES.test(spoken.join(" "))) return true;
  return spoken.length <= MOST_NODS && spoken.every((word) => NODS.has(word));
}

/** True only where the whole message asks the agent to wait. "Hold on, that's wrong" is for the model. */
export function asksToHold(text: string): boolean {
  return text.length <= LONGEST_HOLD_REQUEST && HOLD_REQUEST.test(`${wordsOf(text).join(" ")} `);
}

/** Undefined unless the whole message is a plain answer. "Yes, but make it fifty" approves nothing. */
export function yesOrNo(text: string, more: { yes: string[]; no: string[] }): boolean | undefined {
  const said = wordsOf(text).join(" ");
  const isAmong = (phrases: string[]) => phrases.some((phrase) => wordsOf(phrase).join(" ") === said);
  const plain = `${wordsOf(said.replace(COURTESIES, "")).join(" ")} `;
  if (isAmong(more.no) || NO.test(plain)) return false;
  return isAmong(more.yes) || YES.test(plain) ? true : undefined;
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}']+/gu) ?? [];
}
