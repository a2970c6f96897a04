const anyOf = (words: string) => `(?:${words.replace(/,\s*/g, "|")})`;

const LEAD_IN = /^(?:(?:fires?|triggers?) )?(?:when(?:ever)?|if|any ?time) /i;
const ARTICLE = "(?:the|an?|any) ";
const PERSON = anyOf(`user, caller, customer, client, patient, member, guest, visitor, shopper, buyer, tenant,
  passenger, student, employee, applicant, prospect, driver, person, message, conversation`);
const SAYS = anyOf(`mentions, asks, says, states, requests, reports, describes, expresses, indicates, discusses, talks,
  complains, [ie]nquires, wants, brings up, refers, shows signs,
  (?:is |are )?(?:asking|talking|complaining|[ie]nquiring|requesting|reporting|describing|expressing|mentioning)`);
const THING_SAID = `${anyOf("question, mention, request, complaint, discussion, sign, [ie]nquir(?:y|ie)")}s?`;

/** What a description starts with, before the part that says what happens. */
const SUBJECTS = [
  `${ARTICLE}${PERSON}(?:s|['’]s)? `,
  String.raw`${PERSON}(?:['’]s | (?=\w+(?:s|ed|n['’]t)\b|can|would))`,
  `(?:${ARTICLE}\\w+ |someone |somebody |)(?=${SAYS} )`,
  "they (?=ask|mention|say|want|are|need)",
  `(?:${ARTICLE})?(?=${THING_SAID} (?:about|of|for|regarding) )`,
].map((pattern) => new RegExp(`^${pattern}`, "i"));

const IS_IN_A_STATE = anyOf(`is feeling, is having, is experiencing, is interested, is, has been, has, would like,
  seems, sounds, feels`);
const LINK = anyOf("about, for, to, of, that, whether, if, in, regarding");
/** What stands between the subject and the topic. */
const REPORTING = new RegExp(`^(?:${SAYS}|${THING_SAID}|${IS_IN_A_STATE})(?: ${LINK})? `, "i");
const IN_OWN_WORDS = new Map(Object.entries({ their: "my", themselves: "myself", themself: "myself" }));
const SPEAKS_FOR_ITSELF = /\b(?:i|me|my|we|our)\b/i;
const NAMES_THE_USER = /^(?:the )?(?:user|caller)\b/i;

/** A description loses a share of what it has in common with these, so that small talk does not come close to it. */
export const SMALL_TALK = [
  ...["Hello", "Okay", "please", "I", "I am here", "I want something", "I have it", "The user"],
  ...["Can you do that?", "Something happened", "What is it?", "It is a thing"],
];

export interface Description {
  /** Such as "mentions chest pain". */
  statement: string;
  /** Such as "chest pain". */
  topic: string;
}

/** Undefined for an example of what a user might say. A list of alternatives also gives each by itself. */
export function readDescription(trigger: string): Description[] | undefined {
  const text = trigger.replace(/\s+/g, " ").replace(LEAD_IN, "").replace(/\.$/, "");
  const subject = SUBJECTS.find((pattern) => pattern.test(text));
  const unquoted = text.replace(/["“].*["”]/, "");
  if (!subject || (SPEAKS_FOR_ITSELF.test(unquoted) && !NAMES_THE_USER.test(text))) return undefined;

  const statement = text.replace(subject, "").replace(/\w+/g, (word) => IN_OWN_WORDS.get(word) ?? word);
  const topic = statement.replace(REPORTING, "");
  return [{ statement, topic }, ...alternativesIn(topic).map((one) => ({ statement: one, topic: one }))];
}

/** A description is far from the messages that it describes. The mean of these is much closer. */
export function wordingsOf({ statement, topic }: Description): string[] {
  return [statement, `I have ${topic}`, `What about ${topic}?`, `Can I get ${topic}?`];
}

function alternativesIn(topic: string): string[] {
  const items = topic.split(/,? (?:or|such as|like) |, /).filter(Boolean);
  return / or /.test(topic) && items.length >= 3 ? items.slice(0, 10) : [];
}
