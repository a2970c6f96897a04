import type { StateOf } from "@/lib/agents/graphs/schema";
import { reflectionBlock } from "@/lib/models/language/guidance-block";
import { toolsFor } from "../engine/agent-tools";
import { runSideTask } from "../engine/side-task";
import { fillTemplate } from "../engine/template";
import type { OpenTurn } from "../engine/turn";
import { backgroundOf } from "./guidance";

/** Leaves a note for the states that follow. `builtin` cannot think, and leaves none. */
export async function reflect(turn: OpenTurn, state: StateOf<"reflection">, signal: AbortSignal): Promise<void> {
  const problem = reflectionBlock.format({ Problem: [state.problem], Length: [`At most ${state.word_limit} words.`] });
  const { text } = await runSideTask(
    turn,
    {
      side: { kind: "reflection", name: state.name },
      model: turn.deployment.modelRoles.main,
      system: [...backgroundOf(turn), fillTemplate(problem, turn)],
      tools: toolsFor(turn, state.tool_call_specs),
    },
    signal,
  );
  const words = text.trim().split(/(?<=\s)(?=\S)/);
  const note = words.slice(0, state.word_limit).join("").trim();
  if (note && !signal.aborted) turn.log.add({ type: "state.noted", state: state.name, text: note });
}
