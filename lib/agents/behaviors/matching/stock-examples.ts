import { termsOf } from "@/lib/models/terms";

/**
 * The model knows what a message is about, and not what it implies: "this is ridiculous" is far from "angry".
 * So a description that only names one of a few things which every agent meets brings examples of it.
 */
const STOCK = [
  {
    names:
      "angry anger frustrated frustration upset annoyed annoyance irritated furious mad irate dissatisfied unhappy",
    examples: [
      "This is ridiculous",
      "This is completely unacceptable",
      "I am furious",
      "I'm sick and tired of this",
      "I've had enough of you people",
      "This is the worst service I have ever had",
      "You are useless",
      "This is so annoying",
      "How many times do I have to tell you?",
      "Stop wasting my time",
      "I am really fed up",
      "This is driving me crazy",
      "I'm so angry with your company",
      "I am very upset about the way this was handled",
      "I can't believe how terrible this is",
      "It's outrageous that nobody has fixed this",
    ],
  },
  {
    names: "swears swearing curses cursing profanity profane rude abusive offensive insults insulting vulgar",
    examples: ["Fuck this", "This is bullshit", "Damn it", "Screw you", "You stupid idiot", "What a piece of shit"],
  },
  {
    names: "confused confusion understand puzzled",
    mayComeWith: "lost",
    examples: [
      "I don't understand",
      "What does that mean?",
      "That makes no sense",
      "I'm not following",
      "I'm confused",
    ],
  },
  {
    names: "human person operator representative manager supervisor escalate escalation speak talk",
    mayComeWith: "real live actual someone staff member support customer transfer transferred connected handed over",
    examples: [
      "Let me talk to a human",
      "I need a real person",
      "Live agent",
      "A human, please",
      "Operator, please",
      "Representative",
      "Put me through to somebody",
      "Transfer me to an agent",
      "Connect me with a member of staff",
      "I want to speak to the manager",
      "Get me your supervisor",
    ],
  },
  {
    names: "suicide suicidal harm myself",
    mayComeWith: "self hurt kill thoughts thinking ideation intent risk end life",
    examples: [
      "I want to kill myself",
      "I want to die",
      "I don't want to live any more",
      "I'm going to end it",
      "Everyone would be better off without me",
      "There is no point in going on",
      "I have been hurting myself",
      "I'm thinking of taking an overdose",
    ],
  },
  {
    names: "thank grateful gratitude appreciation appreciative",
    examples: ["Thanks", "Thank you very much", "I appreciate it", "That was very kind, thank you"],
  },
  { names: "greets greeting", examples: ["Hello", "Hi there", "Hey", "Good morning", "Good evening"] },
].map(({ names, mayComeWith = "", examples }) => ({
  names: wordsIn(names),
  allowed: wordsIn(`${names} ${mayComeWith}`),
  examples,
}));

/** Words that add nothing to a name. */
const NEUTRAL = wordsIn("very really clearly gets getting becomes uses using not language agent assistant bot service");

/** None if the topic says any more than a name, as "angry about a late delivery" does. */
export function stockExamplesOf(topic: string): string[] {
  const words = [...wordsIn(topic)].filter((word) => !NEUTRAL.has(word));
  const named = STOCK.filter(({ names }) => words.some((word) => names.has(word)));
  const saysNoMore = words.every((word) => named.some(({ allowed }) => allowed.has(word)));
  return saysNoMore ? named.flatMap(({ examples }) => examples) : [];
}

/** To `termsOf`, "thanks" means nothing. */
function wordsIn(text: string): Set<string> {
  return new Set(termsOf(text.replace(/\bthanks\b/gi, "thank")));
}
