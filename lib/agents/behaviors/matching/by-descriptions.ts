import { similarity } from "@/lib/models/embeddings/embed";
import { strongest, type Judge } from "./judge";
import { blend, cosines, pack } from "./vectors";

// docs/behaviors.md says how these were chosen.
const SMALL_TALK_SHARE = 0.3;
const NEEDED = 0.31;
/** Upgrading a subscription comes close to cancelling one, so most matches of a description should be borderline. */
const TRUST = 0.45;

export interface Described {
  trigger: string;
  wordings: Float32Array[];
}

/** Each description is weighed by itself, since they seldom say the same thing twice. */
export function judgeByDescriptions(descriptions: Described[], smallTalk: Float32Array): Judge {
  const triggers = descriptions.map(({ trigger }) => trigger);
  const matrix = pack(descriptions.map(({ wordings }) => awayFrom(smallTalk, blend(wordings))));
  return ({ vector }) => {
    const finding = vector && strongest(triggers, cosines(matrix, vector), NEEDED);
    return finding && { ...finding, trust: TRUST };
  };
}

function awayFrom(smallTalk: Float32Array, meaning: Float32Array): Float32Array {
  return blend([meaning, smallTalk], [1, -SMALL_TALK_SHARE * similarity(meaning, smallTalk)]);
}
