import { PERSON } from "./relay";
import { anyOf } from "./wording";

/** What an exit's condition is about, as far as its wording tells. One condition may have several readings. */
export type Reading =
  | { kind: "otherwise" | "yes" | "no" | "farewell" | "givingUp" | "answered" | "anyQuestion" | "anyNeed" }
  | { kind: "result" | "wish" | "topic"; text: string };

/** Whatever an agent calls its users, only they do these. */
const HUMAN_VERB =
  "(?:wants|wishes|would like|asks|says|mentions|describes|agrees|declines|confirms|no longer|has given)";
const USER = String.raw`(?:the |a )?${PERSON}(?:['’]s)?|they|the \w+(?= ${HUMAN_VERB}\b)`;
const SUBJECT = new RegExp(`^(?:(?:if|when|once) )?(?:${USER}) `, "i");
const VERB = String.raw`(?:wants|needs|asks|says|is|has|does|would|mentions|describes|reports|gives|agrees|declines|changes|no longer)\b`;
const OR_ANOTHER_VERB = new RegExp(String.raw`,? or (?=${VERB})|, (?=${VERB})`, "i");
const EXAMPLES = /[,:]? \(?(?:such as|like|for example|e\.g\.|including),? |: |,? or |, |\)/i;

const OTHERWISE =
  /^(?:otherwise|else|always|default|anything else|none of|in (?:any|all|every) other|(?:any|all) other)\b/i;
const WISH =
  /^(?:wants|needs|wishes|would like|is (?:trying|looking|calling|ready)|asks(?= to| for)|requests)(?: to| for)? /i;
const TELLING =
  /^(?:mentions|describes|reports|says|talks|asks|complains|has a question|is asking|is having|has|is)(?: about| of| that)? /i;

const SET_READINGS: [Exclude<Reading, { text: string }>["kind"], RegExp][] = [
  ["givingUp", /\b(?:no longer|changes? their mind|changed their mind|gives? up|never ?mind|wants? to stop)\b/i],
  [
    "farewell",
    anyOf([
      /\b(?:good ?bye|nothing (?:else|more)|no (?:more|other|further) \w+|(?:is|are) (?:done|finished))\b/,
      /\b(?:end|finish|leave) the (?:call|chat|conversation)|hang up/,
    ]),
  ],
  [
    "no",
    /^(?:says? no|declines?|refuses?|disagrees?|rejects?|do(?:es)?(?: not|n['’]t) (?:agree|confirm|accept|want))\b/i,
  ],
  ["yes", /^(?:says? yes|agrees?|accepts?|approves?|consents?|confirms?|has (?:agreed|accepted|confirmed))\b/i],
  ["anyNeed", /^(?:has |have )?\w+ (?:what they (?:need|want)|why they|their (?:problem|issue|request|question))/i],
  [
    "answered",
    /^(?:(?:has|have) )?(?:give[sn]?|provide[sd]?|state[sd]?|share[sd]?|answer(?:s|ed)?|repl(?:ies|ied)|told|chose[n]?)\b/i,
  ],
  [
    "anyQuestion",
    /^(?:has|asks|needs|wants) (?:an?other|a(?: new| different)?|more|something) (?:questions?|else|help|request)$/i,
  ],
];

export function readingsOf(condition: string): Reading[] {
  const plain = condition.trim().replace(/\.$/, "");
  if (OTHERWISE.test(plain)) return [{ kind: "otherwise" }];
  if (!SUBJECT.test(plain)) return [{ kind: "result", text: plain }, ...topicsOf(plain)];
  return plain.replace(SUBJECT, "").split(OR_ANOTHER_VERB).flatMap(readingsOfClause);
}

function readingsOfClause(clause: string): Reading[] {
  const [kind] = SET_READINGS.find(([, pattern]) => pattern.test(clause)) ?? [];
  if (kind) return [{ kind }];
  if (WISH.test(clause)) return [{ kind: "wish", text: clause.replace(WISH, "") }];
  return topicsOf(clause.replace(TELLING, ""));
}

/** A list of examples resembles none of them, so each stands by itself. */
function topicsOf(text: string): Reading[] {
  const parts = text.split(EXAMPLES).filter((part) => part.trim());
  return [...new Set([text, ...parts])].map((topic) => ({ kind: "topic", text: topic }));
}
