import { authorize, type Actor } from "@/lib/access/actor";
import { notFound } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { resolveService } from "../services/resolve";
import {
  BORDERLINE,
  THRESHOLD,
  type Matches,
  type MatchRequest,
  type Scale,
  type Scored,
  type TriggerScores,
  type TriggerTest,
} from "./match-schema";
import { readDescription } from "./matching/descriptions";
import type { Piece } from "./matching/judge";
import { eachMessage } from "./matching/read-message";
import type { Score, Scorer } from "./matching/scorer";
import { draftScorer, matchedBy, withScorers } from "./matching/scorers";

export async function matchMessages(actor: Actor, request: MatchRequest): Promise<Matches> {
  authorize(actor, "agent.read");
  if (!isId(request.service_id)) throw notFound("service", request.service_id);
  const { behaviors } = await resolveService(actor, request.service_id, request.version_set);
  const candidates = await withScorers(actor, behaviors);

  const data = await eachMessage(request.messages, (message) => ({
    fired: rank(candidates, message, THRESHOLD).map(({ id, score }) => ({ behavior_id: id, score })),
  }));
  return { data, ...(await scale()) };
}

export async function testTriggers(actor: Actor, { triggers, messages }: TriggerTest): Promise<TriggerScores> {
  authorize(actor, "agent.read");
  const descriptions = triggers.filter((trigger) => readDescription(trigger));
  return { data: await scoreDraft(triggers, messages), descriptions, ...(await scale()) };
}

export async function scoreDraft(triggers: string[], messages: string[]): Promise<Scored[]> {
  const scorer = await draftScorer(triggers);
  const scores = await eachMessage(messages, scorer);
  return scores.map((scored) => ({ ...scored, fires: scored.score >= THRESHOLD }));
}

/** The behaviors that score `least` or more, best first. */
export function rank<Candidate extends { scorer: Scorer }>(
  candidates: Candidate[],
  message: Piece[],
  least: number,
): (Candidate & Score)[] {
  return candidates
    .flatMap((candidate) => {
      const scored = candidate.scorer(message);
      return scored.score >= least ? { ...candidate, ...scored } : [];
    })
    .sort((a, b) => b.score - a.score);
}

export async function scale(): Promise<Scale> {
  return { threshold: THRESHOLD, borderline: BORDERLINE, matched_by: await matchedBy() };
}
