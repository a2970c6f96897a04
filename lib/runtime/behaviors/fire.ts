import type { BehaviorAction } from "@/lib/agents/behaviors/schema";
import { storedVersions } from "@/lib/agents/behaviors/store";
import type { OpenTurn } from "../engine/turn";

/** The actions of the behaviors that the user's last message fired, the best match's first. */
export async function behaviorActions({ log }: OpenTurn, signal: AbortSignal): Promise<BehaviorAction[]> {
  if (signal.aborted) return [];
  const fired = await storedVersions(log.place, log.progress.behaviors);
  return fired.flatMap(({ actions }) => actions);
}
