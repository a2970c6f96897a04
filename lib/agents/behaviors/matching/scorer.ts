import { judgeByDescriptions } from "./by-descriptions";
import { judgeByExamples } from "./by-examples";
import { judgeByWords } from "./by-words";
import { readDescription, SMALL_TALK, wordingsOf } from "./descriptions";
import type { Judge, Piece } from "./judge";
import { isReadable } from "./read-message";
import { stockExamplesOf } from "./stock-examples";
import { blend } from "./vectors";

/** The margin that takes a score from 0.5 to 0.73. */
const MARGIN_UNIT = 0.15;
/** Examples that nobody wrote for this behavior must be met more closely. */
const IMPLIED_CAUTION = 0.1;
/** Each piece of a long message is one more chance to match by luck. */
const PIECE_CAUTION = 0.02;

export interface Score {
  /** From 0 to 1, with the threshold at 0.5 whatever the triggers are like. */
  score: number;
  trigger: string;
}

/** Scores a message against one behavior's triggers. No other behavior has a say in it. */
export type Scorer = (message: Piece[]) => Score;

/** Vectors by text. Empty while the embedding model cannot be had. */
export type Vectors = Map<string, Float32Array>;

/** The texts whose vectors `scorerFor` needs. */
export function textsToEmbed(triggers: string[]): string[] {
  const texts = triggers.filter(isReadable).flatMap((trigger) => {
    const wordings = readDescription(trigger)?.flatMap(wordingsOf);
    return wordings ? [...wordings, ...impliedExamples(trigger), ...SMALL_TALK] : [trigger];
  });
  return [...new Set(texts)];
}

export function scorerFor(triggers: string[], vectors: Vectors): Scorer {
  const readable = vectors.size > 0 ? triggers.filter(isReadable) : [];
  const unreadable = triggers.filter((trigger) => !readable.includes(trigger));
  const withVector = [...judgesOfMeaning(readable, vectors), judgeByWords(unreadable)];
  const withoutVector = [judgeByWords(triggers)];

  return (message) => {
    const caution = PIECE_CAUTION * Math.log(message.length);
    let best: Score = { score: 0, trigger: triggers[0] ?? "" };
    for (const piece of message) {
      for (const judge of piece.vector ? withVector : withoutVector) {
        const finding = judge(piece);
        const score = finding ? scoreOf(finding.margin - caution, finding.trust) : 0;
        if (finding && score > best.score) best = { score, trigger: finding.trigger };
      }
    }
    return best;
  };
}

function scoreOf(margin: number, trust = 1): number {
  return 1 / (1 + Math.exp(-Math.min(margin, trust * margin) / MARGIN_UNIT));
}

function judgesOfMeaning(triggers: string[], vectors: Vectors): Judge[] {
  const vectorsOf = (texts: string[]) => texts.flatMap((text) => vectors.get(text) ?? []);
  const example = (trigger: string, text: string) => vectorsOf([text]).map((vector) => ({ trigger, text, vector }));
  const given = triggers.flatMap((trigger) => (readDescription(trigger) ? [] : example(trigger, trigger)));
  const implied = triggers.map((trigger) => impliedExamples(trigger).flatMap((text) => example(trigger, text)));
  const descriptions = triggers.flatMap((trigger) =>
    (readDescription(trigger) ?? []).map((description) => ({ trigger, wordings: vectorsOf(wordingsOf(description)) })),
  );
  return [
    ...(given.length > 0 ? [judgeByExamples(given)] : []),
    ...implied.filter((examples) => examples.length > 0).map((examples) => judgeByExamples(examples, IMPLIED_CAUTION)),
    judgeByDescriptions(descriptions, blend(vectorsOf(SMALL_TALK))),
  ];
}

function impliedExamples(trigger: string): string[] {
  return stockExamplesOf(readDescription(trigger)?.[0]?.topic ?? "");
}
