import { termsOf } from "@/lib/models/terms";

/**
 * The model knows what a message is about, and little of how it is put: "this is ridiculous" is far from "angry".
 * So a description that only names a common manner of speaking brings examples of it.
 */
const MANNERS = [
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
    names: "confused confusion understand lost puzzled",
    examples: [
      "I don't understand",
      "What does that mean?",
      "That makes no sense",
      "I'm not following",
      "I'm confused",
    ],
  },
  {
    names: "thank grateful gratitude appreciation appreciative",
    examples: ["Thanks", "Thank you very much", "I appreciate it", "That was very kind, thank you"],
  },
  { names: "greets greeting", examples: ["Hello", "Hi there", "Hey", "Good morning", "Good evening"] },
].map(({ names, examples }) => ({ names: namesIn(names), examples }));

/** Words that add nothing to the name of a manner. */
const NEUTRAL = namesIn("very really clearly gets getting becomes uses using not language agent assistant bot service");

/** None if the topic says any more than the manner, as "angry about a late delivery" does. */
export function examplesOfManner(topic: string): string[] {
  const terms = [...namesIn(topic)].filter((term) => !NEUTRAL.has(term));
  const named = MANNERS.filter(({ names }) => terms.some((term) => names.has(term)));
  const saysNoMore = terms.every((term) => named.some(({ names }) => names.has(term)));
  return saysNoMore ? named.flatMap(({ examples }) => examples) : [];
}

/** To `termsOf`, "thanks" means nothing. */
function namesIn(text: string): Set<string> {
  return new Set(termsOf(text.replace(/\bthanks\b/gi, "thank")));
}
