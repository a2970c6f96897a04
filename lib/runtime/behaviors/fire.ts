import { rank } from "@/lib/agents/behaviors/match";
import { BORDERLINE, THRESHOLD } from "@/lib/agents/behaviors/match-schema";
import { withScorers } from "@/lib/agents/behaviors/matching/scorers";
import type { BehaviorAction } from "@/lib/agents/behaviors/schema";
import { storedVersions } from "@/lib/agents/behaviors/store";
import type { OpenTurn } from "../engine/turn";
import { askAboutBorderline } from "./confirm";
import { readAhead, type Reading } from "./read-ahead";

/** Fires what this turn's message matches, and gives the actions of all that hold now, the best match's first. */
export async function behaviorActions(turn: OpenTurn, signal: AbortSignal): Promise<BehaviorAction[]> {
  const { deployment, log } = turn;
  const reading = readAhead(turn);
  if (reading) await fire(turn, reading, signal);

  // One that was switched off while the client ran its tools holds no longer.
  const holding = log.progress.behaviors.filter(({ id }) => deployment.behaviors.some((served) => served.id === id));
  return (await storedVersions(log.place, holding)).flatMap(({ actions }) => actions);
}

async function fire(turn: OpenTurn, { text, pieces }: Reading, signal: AbortSignal): Promise<void> {
  const { deployment, log } = turn;
  const [candidates, message] = await Promise.all([withScorers(log.place, deployment.behaviors), pieces]);
  const matches = rank(candidates, message, BORDERLINE.from);
  const borderline = matches.filter(({ score }) => score < BORDERLINE.to);
  const verdicts = await askAboutBorderline(turn, text, borderline, signal);
  // A cancelled turn does not wait for this, and may have closed its log.
  if (signal.aborted) return;

  for (const { id, version, name, trigger, score } of matches) {
    const verdict = verdicts.get(id);
    if (!(verdict ?? score >= THRESHOLD)) continue;
    const confirmed = verdict === true;
    log.add({ type: "behavior.fired", behavior_id: id, behavior_version: version, name, trigger, score, confirmed });
  }
}
