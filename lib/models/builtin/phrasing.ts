import { anyOf } from "./wording";

/** What a sentence does, as far as its first words tell. */
export type Form = "question" | "request" | "statement";

/** What a verb does to its object. Two verbs of one family can stand for each other. */
export type Deed = "read" | "create" | "change" | "remove" | "send";

const VERBS: Record<Deed, string> = {
  read: "get check find search look lookup list show read fetch view track query retrieve calculate compute convert",
  create: "create add make new book reserve schedule request order place buy register open file submit arrange write",
  change: "change update edit modify move reschedule rename replace correct postpone switch",
  remove: "cancel delete remove drop unsubscribe erase",
  send: "send email text message notify forward post",
};
const DEEDS = new Map(
  Object.entries(VERBS).flatMap(([deed, verbs]) => verbs.split(" ").map((verb) => [verb, deed as Deed] as const)),
);

const PLEASANTRY = anyOf(
  [
    /(?:hi|hello|hey)(?: there)?|good (?:morning|afternoon|evening)/,
    /thanks|thank you|sorry|ok(?:ay)?|great/,
    /actually|also|and|oh|so|well|wait|first|now|by the way/,
  ],
  { before: "^", after: String.raw`\b[\s,.!]*` },
);
const WISH = anyOf(
  [
    /please|let['’]?s|help me(?: to)?/,
    /(?:can|could|would|will) you|(?:can|could|may) (?:i|we)/,
    /(?:i|we)(?:['’]?d| would) (?:like|love)(?: you)?(?: to)?/,
    /(?:i|we) (?:want|need|wish|have(?= to))(?: you)?(?: to)?/,
    /(?:i['’]?m|i am) (?:looking|trying) (?:to|for)/,
  ],
  { before: "^", after: String.raw`\b[\s,]*` },
);
const ASKING =
  /^(?:what|when|where|which|who|why|how|is|are|am|was|were|has|have|do|does|did|should|must|tell me|explain)\b/i;
const ASKING_TO_KNOW = /^(?:know|ask|tell me|explain|hear about)\b/i;
/** A full stop after one or two letters ends an abbreviation. */
const SENTENCE_END =
  /(?<=[^\s.]{3}\.|\d\.| [ap]m\.| it\.| (?:ID|[Ii]d)\.)\s+(?!\p{Ll})|(?<=[!?])\s+|(?<=[。！？])|\n+/u;
const TURN_TO_REQUEST =
  /(?:,|,? and|,? so) (?=please \w|(?:can|could) (?:you|i)\b|i (?:want|need|would like)\b|i['’]d like)/i;
const PROPOSING = /^(?:what|how) about\b/i;

/** Without the greetings and fillers that it starts with. */
export function withoutPleasantries(text: string): string {
  let rest = text.trim();
  while (PLEASANTRY.test(rest)) rest = rest.replace(PLEASANTRY, "");
  return rest;
}

/** "Hi, could you please send it?" gives "send it?". */
export function withoutWish(text: string): string {
  let rest = withoutPleasantries(text);
  while (WISH.test(rest)) rest = rest.replace(WISH, "");
  return rest;
}

export function formOf(text: string): Form {
  const forms = clausesOf(text).map(formOfSentence);
  return (["request", "question"] as const).find((form) => forms.includes(form)) ?? "statement";
}

export function asksPermission(text: string): boolean {
  return /^(?:can|could|may) (?:i|we)\b/i.test(withoutPleasantries(text));
}

/** The deed that a message asks for, if it starts a sentence with a verb that we know. */
export function deedAskedFor(text: string): Deed | undefined {
  const deeds = clausesOf(text).map((sentence) => deedOf(firstWord(withoutWish(sentence))));
  return deeds.find((deed) => deed !== undefined);
}

export function deedOf(verb: string): Deed | undefined {
  return DEEDS.get(verb.toLowerCase());
}

export function firstWord(text: string): string {
  return /^\p{L}*/u.exec(text)?.[0] ?? "";
}

/** "And tomorrow?" or "What about the other one?", which mean nothing without the message before. */
export function isFollowUp(text: string): boolean {
  return /^(?:and|what about|how about)\b/i.test(text.trim()) && text.trim().split(/\s+/).length <= 6;
}

export function sentencesOf(text: string): string[] {
  return text.split(SENTENCE_END).filter((part) => part.trim());
}

/** Its sentences, cut again where a story turns into a request: "It broke, so please replace it". */
export function clausesOf(text: string): string[] {
  return sentencesOf(text).flatMap((sentence) => sentence.split(TURN_TO_REQUEST));
}

function formOfSentence(sentence: string): Form {
  const plain = withoutPleasantries(sentence);
  const rest = withoutWish(plain);
  if (PROPOSING.test(plain)) return "statement";
  if (rest !== plain) return ASKING_TO_KNOW.test(rest) ? "question" : "request";
  if (ASKING.test(plain)) return "question";
  if (deedOf(firstWord(plain)) && plain.includes(" ")) return "request";
  return plain.endsWith("?") && plain.split(" ").length > 3 ? "question" : "statement";
}
