import { termsOf } from "@/lib/models/terms";
import { readDescription } from "./descriptions";
import { strongest, type Judge } from "./judge";

const NEEDED_SHARE = 0.6;
/** A request can be put with any of these or none. */
const FILLERS = new Set(termsOf("want need like get know help give let make go now"));

/** By the share of a trigger's telling words that the message holds. It is all there is without a vector. */
export function judgeByWords(triggers: string[]): Judge {
  const wanted = triggers.flatMap((trigger) => {
    const texts = readDescription(trigger)?.map(({ topic }) => topic) ?? [trigger];
    return texts.map((text) => ({ trigger, terms: [...tellingTerms(text)] }));
  });
  const owners = wanted.map(({ trigger }) => trigger);

  return (piece) => {
    const shares = wanted.map(({ terms }) => terms.filter((term) => piece.terms.has(term)).length / terms.length);
    return strongest(owners, shares, NEEDED_SHARE);
  };
}

/** A text with no telling word, such as "hello" or an emoji, can only be matched whole. */
export function tellingTerms(text: string): Set<string> {
  const terms = termsOf(text).filter((term) => !FILLERS.has(term));
  return new Set(terms.length > 0 ? terms : [text.toLowerCase().replace(/[\s\p{P}]/gu, "")]);
}
