import { similarity } from "@/lib/models/embeddings/embed";
import type { Judge } from "./judge";
import { phraseScorer } from "./phrases";
import { blend, cosines, pack } from "./vectors";

// docs/behaviors.md says how these were chosen.
const NEIGHBOURS = 20;
/** An example that is this much further from the message than the nearest counts 1/e as much. */
const FALL_OFF = 0.4;
/** The same for how much one example counts as a repeat of another. */
const REPEAT_FALL_OFF = 0.2;
const LEAST_AGREEMENT = 0.6;
const PHRASE_WEIGHT = 1.1;
const NEEDED_OF_MANY = 0.71;
const ALLOWANCE_FOR_ONE = 0.3;
/** A message whose cosine to the centre is under this share of every example's is far from them all. */
const FAR_SHARE = 0.3;

export interface Example {
  /** The text itself, or a description that implies it. */
  trigger: string;
  text: string;
  vector: Float32Array;
}

interface Member {
  /** Its cosine with each example. */
  toOthers: number[];
  /** Examples that say nearly the same share one vote. */
  vote: number;
}

/** Examples are weighed together: what they share says more than the nearest one does. */
export function judgeByExamples(examples: Example[], caution = 0): Judge {
  const vectors = examples.map(({ vector }) => vector);
  const matrix = pack(vectors);
  const centre = blend(vectors);
  const farBelow = FAR_SHARE * Math.min(...cosines(matrix, centre));
  const group = vectors.map((vector) => memberOf(cosines(matrix, vector)));
  const sharedPhrases = phraseScorer(examples.map(({ text }) => text));
  // More examples come closer to any message by chance, and it takes several to show which phrases matter.
  const fewness = 1 / Math.sqrt(examples.length);
  const needed = NEEDED_OF_MANY - ALLOWANCE_FOR_ONE * fewness + caution;
  const phraseWeight = PHRASE_WEIGHT * (1 - fewness);

  return ({ vector, phrases }) => {
    if (!vector) return undefined;
    // Most behaviors have nothing to do with a given message, and one cosine shows it.
    const toCentre = similarity(centre, vector);
    if (toCentre < farBelow) return { margin: toCentre - needed, trigger: examples[0]?.trigger ?? "" };

    const closeness = cosines(matrix, vector);
    const nearest = examples[closeness.indexOf(Math.max(...closeness))];
    const evidence = closenessToGroup(closeness, group) * (1 + phraseWeight * sharedPhrases(phrases));
    return nearest && { margin: evidence - needed, trigger: nearest.trigger };
  };
}

function memberOf(toOthers: number[]): Member {
  return { toOthers, vote: 1 / toOthers.reduce((sum, cosine) => sum + Math.exp((cosine - 1) / REPEAT_FALL_OFF), 0) };
}

/** The cosine to the centre of the nearest examples, raised where they are far from each other too. */
function closenessToGroup(closeness: number[], group: Member[]): number {
  const all = group.map(({ toOthers, vote }, index) => {
    const cosine = closeness[index] ?? 0;
    return { index, toOthers, cosine, weight: vote * Math.exp(cosine / FALL_OFF) };
  });
  const neighbours = all.length > NEIGHBOURS ? all.sort((a, b) => b.cosine - a.cosine).slice(0, NEIGHBOURS) : all;

  let weights = 0;
  let toCentre = 0;
  let squaredLength = 0;
  for (const { toOthers, cosine, weight } of neighbours) {
    weights += weight;
    toCentre += weight * cosine;
    for (const other of neighbours) squaredLength += weight * other.weight * (toOthers[other.index] ?? 0);
  }
  const length = Math.sqrt(squaredLength);
  const agreement = Math.max(length / weights, LEAST_AGREEMENT);
  return toCentre / length / Math.sqrt(agreement);
}
