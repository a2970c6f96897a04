import { introducedName } from "./arguments/mentions";
import type { Conversation } from "./conversation";
import { withoutPleasantries } from "./phrasing";
import type { Tool } from "./tools";
import { anyOf, asSentence, listOf, WHOLE } from "./wording";

const EXTERNAL_EVENT = "[External event] ";
const MAX_EVENT_LENGTH = 300;
const MAX_LISTED = 5;
const NO_LANGUAGE_MODEL = "No language model is connected, so I only quote this agent's knowledge and use its tools.";

const GREETING = /^(?:hi|hello|hey|howdy|greetings|good (?:morning|afternoon|evening|day))\b/i;
const THANKS = /^(?:(?:many )?thanks|thank you|thx|cheers)(?: (?:a lot|(?:so|very) much|again|for .{1,30}))?$/i;
const FAREWELL = anyOf(
  [
    /(?:good ?)?bye|see you(?: \w+)?|good night|have a (?:good|nice|great) \w+/,
    /(?:no )?(?:thanks? (?:you )?)?that(?:'s| is) (?:all|it)(?: thanks| thank you| for now| for today)*/,
  ],
  WHOLE,
);
const ENDS_IN_GOODBYE =
  /^(?:(?:no|ok|okay|thanks|thank you|that(?:'s| is) (?:all|it)|for now|and|so much) )+(?:good ?)?bye$/i;
const NOD = /^(?:|yes|yeah|sure|no|nope|no thanks|no thank you|got it|i see|cool|perfect|fine|alright|never ?mind)$/i;
const HOW_ARE_YOU = /^(?:how are you(?: doing| today)?|how's it going|howdy|greetings)$/i;
const WHAT_CAN_YOU_DO = anyOf(
  [
    /help(?: me)?|i need help|can you help(?: me)?/,
    /(?:what|how) (?:else )?can (?:you|i) (?:do|help|ask)(?: (?:me|you|with|for|about|here))*/,
  ],
  WHOLE,
);
const WHO_ARE_YOU = anyOf(
  [
    /(?:who|what) are you|what(?:'s| is) your name|who am i (?:talking|speaking) (?:to|with)/,
    /are you (?:an? )?(?:real )?(?:real|human|person|bot|robot|ai|llm)/,
  ],
  WHOLE,
);
const WHO_AM_I = /^(?:who am i|(?:what(?:'s| is| was)|do you (?:know|remember)) my name(?: again)?)$/i;

export function acknowledgeEvent(message: string): string | undefined {
  if (!message.startsWith(EXTERNAL_EVENT)) return undefined;
  const event = message.slice(EXTERNAL_EVENT.length).trim();
  const shown = event.length > MAX_EVENT_LENGTH ? `${event.slice(0, MAX_EVENT_LENGTH)}…` : asSentence(event);
  return `I have just had an update: ${shown}`;
}

/** The reply to a message that is courtesy and nothing else. */
export function smallTalk(message: string, conversation: Conversation, tools: Tool[]): string | undefined {
  const whole = withoutPunctuation(message);
  const rest = withoutPleasantries(whole);
  const sentences = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(" ");
  const identity = identityOf(conversation.instructions);
  const offer = offerOf(conversation, tools);

  if (isFarewell(message)) return "Goodbye!";
  if (THANKS.test(whole) || THANKS.test(rest) || (!rest && /thank/i.test(whole))) return "You're welcome!";
  if (HOW_ARE_YOU.test(rest) || (!rest && GREETING.test(whole))) {
    return sentences("Hello!", identity, offer, "How can I help?");
  }
  if (NOD.test(rest)) return "All right. What else can I help with?";
  if (WHO_ARE_YOU.test(rest)) return sentences(identity, "I am a program.", NO_LANGUAGE_MODEL);
  if (WHAT_CAN_YOU_DO.test(rest)) return offer ?? cannotAnswer(conversation, tools);
  if (WHO_AM_I.test(rest)) {
    const name = conversation.earlier.map((exchange) => introducedName(exchange.message)).findLast(Boolean);
    return name ? `You told me that your name is ${name.text}.` : "You haven't told me your name.";
  }
  const name = introducedName(rest);
  return name?.end === rest.length && rest.split(" ").length <= 6 ? `Hello, ${name.text}! How can I help?` : undefined;
}

export function isFarewell(message: string): boolean {
  const whole = withoutPunctuation(message);
  return FAREWELL.test(withoutPleasantries(whole)) || ENDS_IN_GOODBYE.test(whole);
}

function withoutPunctuation(message: string): string {
  return message
    .replaceAll("’", "'")
    .replace(/[\s,.!?]+/g, " ")
    .trim();
}

export function cannotAnswer(conversation: Conversation, tools: Tool[]): string {
  const offer = offerOf(conversation, tools);
  return `I don't know the answer to that. ${offer ?? `${NO_LANGUAGE_MODEL} Add a provider key in Settings for more.`}`;
}

/** Turns the opening "You are …" of the instructions around. Nothing else of them is ever said. */
function identityOf(instructions: string): string | undefined {
  const role =
    /^\s*(?:#.*\s+)?you(?: are|'re) (.{3,90}?)(?:(?<!\b\p{Lu}\p{Ll}?)\.(?:\s|$)|[,;:!\n]| (?:who|that|and you)\b|$)/iu.exec(
      instructions,
    );
  return role?.[1] && !/\byour?\b/i.test(role[1]) ? `I'm ${role[1]}.` : undefined;
}

function offerOf({ passages }: Conversation, tools: Tool[]): string | undefined {
  const some = (names: string[]) => listOf([...new Set(names)].filter(Boolean).slice(0, MAX_LISTED), "conjunction");
  // The outermost heading says what a file is about.
  const topics = some(passages.map(({ heading }) => heading && `“${heading.split(" > ")[0]}”`));
  const deeds = some(tools.map((tool) => tool.purpose));
  if (!topics) return deeds ? `I can ${deeds}.` : undefined;
  return `You can ask me about ${topics}.${deeds && ` I can also ${deeds}.`}`;
}
