import { sentencesOf } from "./phrasing";
import { asSentence, capitalized } from "./wording";

/** What an instruction tells the agent to say, turned to face the user. */
export interface Line {
  kind: "greeting" | "statement" | "question";
  text: string;
}

export const PERSON = String.raw`(?:user|caller|customer|client|person|guest|member|visitor)`;
const LISTENER = String.raw`(?:them|the \w+|${PERSON})`;
const EMPHASIS = /^(?:(?:always|first|then|also|now|please|immediately|briefly|politely|warmly|gently|kindly),? )+/i;
const NO_PLAIN_ORDER = /^(?:do not|don['’]t|never|avoid|if|when|unless|only|once|after|should|in case)\b/i;
const SPEECH_VERB = "(?:say|tell|ask|reply|respond|answer|greet|offer|thank|remind|mention|advise|explain|wish)";
const NEXT_INSTRUCTION = new RegExp(String.raw`(?:,? and|,? then|;)(?: then)? (?=${SPEECH_VERB}\b)`, "i");
const QUOTATION = new RegExp(String.raw`^${SPEECH_VERB}\b[^"“]{0,30}["“](.+)["”][.]?$`, "is");

const PATTERNS: [pattern: string, kind: Line["kind"], say: (rest: string) => string][] = [
  [String.raw`(?:greet|welcome) ${LISTENER}\b(.*)`, "greeting", () => "Hello!"],
  [String.raw`say (?:good ?bye|farewell)\b(.*)`, "statement", () => "Goodbye!"],
  [String.raw`apologi[sz]e((?: for .+)?)`, "statement", (rest) => `I am sorry${rest}`],
  [String.raw`thank ${LISTENER}((?: for .+)?).*`, "statement", (rest) => `Thank you${rest}`],
  [String.raw`wish ${LISTENER} (.+)`, "statement", (rest) => `I wish you ${rest}`],
  [
    String.raw`(?:tell|ask|advise|urge|remind|instruct|warn) ${LISTENER} not to (.+)`,
    "statement",
    (rest) => `Please do not ${rest}`,
  ],
  [
    String.raw`(?:tell|ask|advise|urge|remind|instruct|invite) ${LISTENER} to (.+)`,
    "statement",
    (rest) => `Please ${rest}`,
  ],
  [
    String.raw`ask (?:${LISTENER} )?(?:if|whether) (?:they|the \w+) (?:would like|wants?|needs?) (.+)`,
    "question",
    (rest) => `Would you like ${rest}?`,
  ],
  [String.raw`ask (?:${LISTENER} )?(?:if|whether) there is (.+)`, "question", (rest) => `Is there ${rest}?`],
  [String.raw`ask (?:${LISTENER} )?how you can (.+)`, "question", (rest) => `How can I ${rest}?`],
  [
    String.raw`ask (?:${LISTENER} )?(?:for |(?=(?:if|whether|how|what|when|where|which|who|why) ))(.+)`,
    "question",
    (rest) => `Could you tell me ${rest}?`,
  ],
  [
    String.raw`(?:(?:tell|remind|inform|warn|assure) ${LISTENER}|let ${LISTENER} know|say|mention|explain) that (.+)`,
    "statement",
    (rest) => rest,
  ],
  [
    String.raw`(?:(?:tell|remind) ${LISTENER}|let ${LISTENER} know) ((?:we|they|you|it|there) .+)`,
    "statement",
    (rest) => rest,
  ],
  [String.raw`offer to (.+)`, "statement", (rest) => `I can ${rest}`],
  [
    String.raw`offer (?:them |(?:the )?${PERSON} |the \w+ (?=an? ))?(.+)`,
    "statement",
    (rest) => `I can offer you ${rest}`,
  ],
  [String.raw`(recommend .+|suggest .+)`, "statement", (rest) => `I ${rest.charAt(0).toLowerCase()}${rest.slice(1)}`],
];
const RULES = PATTERNS.map(([pattern, kind, say]) => ({ pattern: new RegExp(`^${pattern}$`, "is"), kind, say }));

const OTHER_SIDE: Record<string, string> = {
  they: "you",
  them: "you",
  their: "your",
  theirs: "yours",
  themselves: "yourself",
  "you are": "I am",
  "you were": "I was",
  you: "I",
  your: "my",
};
const PRONOUN = new RegExp(String.raw`\b(?:${Object.keys(OTHER_SIDE).join("|")})\b`, "gi");
const NAMED_USER = new RegExp(String.raw`\bthe ${PERSON}(['’]s| is| has| was)?\b`, "gi");
const NAMED_AS: Record<string, string> = { "": "they", " is": "they are", " has": "they have", " was": "they were" };

/** The parts of instructions that plainly say "tell them this" or "ask that". The rest is never spoken. */
export function linesOf(instructions: string[]): Line[] {
  return instructions.flatMap(
    (instruction) => quotedIn(instruction) ?? sentencesOf(instruction).flatMap(linesOfSentence),
  );
}

export function spoken(lines: Line[], ...kinds: Line["kind"][]): string {
  const wanted = lines.filter(({ kind }) => kinds.length === 0 || kinds.includes(kind));
  return wanted.map(({ text }) => text).join(" ");
}

export function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}

function linesOfSentence(sentence: string): Line[] {
  if (NO_PLAIN_ORDER.test(sentence.trim().replace(EMPHASIS, ""))) return [];
  return quotedIn(sentence) ?? sentence.split(NEXT_INSTRUCTION).flatMap((order) => lineOf(order) ?? []);
}

function quotedIn(instruction: string): Line[] | undefined {
  const text = QUOTATION.exec(instruction.trim().replace(EMPHASIS, ""))?.[1];
  if (!text || /["“”]/.test(text)) return undefined;
  if (/^greet/i.test(instruction)) return [{ kind: "greeting", text }];
  return [{ kind: text.endsWith("?") ? "question" : "statement", text }];
}

function lineOf(order: string): Line | undefined {
  const plain = order.trim().replace(EMPHASIS, "").replace(/[.!]$/, "");
  for (const { pattern, kind, say } of RULES) {
    const rest = pattern.exec(plain)?.[1];
    if (rest !== undefined) return { kind, text: asSentence(capitalized(say(turnedAround(rest)))) };
  }
  return undefined;
}

function turnedAround(text: string): string {
  return text
    .replace(NAMED_USER, (_user, ending: string = "") => NAMED_AS[ending.toLowerCase()] ?? "their")
    .replace(PRONOUN, (pronoun) => OTHER_SIDE[pronoun.toLowerCase()] ?? pronoun);
}
