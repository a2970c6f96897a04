import type { ExitCondition, StateOf } from "@/lib/agents/graphs/schema";
import { CHOOSE_EXIT, navigationBlock, NO_EXIT } from "@/lib/models/language/guidance-block";
import { Refusal } from "@/lib/platform/errors";
import { toolsFor } from "../engine/agent-tools";
import { runSideTask } from "../engine/side-task";
import { fillTemplate } from "../engine/template";
import type { OpenTurn } from "../engine/turn";
import { backgroundOf } from "./guidance";

/** The exit whose condition holds now. An action state may have none; a decision must. */
export async function chooseExit(
  turn: OpenTurn,
  state: StateOf<"action" | "decision">,
  signal: AbortSignal,
): Promise<ExitCondition | undefined> {
  const exits = state.exit_conditions;
  const mustLeave = state.type === "decision";
  if (exits.length === 0 || (mustLeave && exits.length === 1)) return exits[0];

  const numbers = exits.map((_exit, index) => String(index + 1));
  const exit = { type: "string", enum: mustLeave ? numbers : [...numbers, NO_EXIT] };
  const { answer, text } = await runSideTask(
    turn,
    {
      side: { kind: "navigation", name: state.name },
      model: turn.deployment.modelRoles.main,
      system: [...backgroundOf(turn), fillTemplate(questionOf(turn, state), turn)],
      tools: toolsFor(turn, mustLeave ? state.tool_call_specs : state.exit_condition_tool_call_specs),
      answer: {
        name: CHOOSE_EXIT,
        description: "Give the number of the exit to take.",
        parameters: { type: "object", properties: { exit }, required: ["exit"] },
      },
    },
    signal,
  );

  // Some servers ignore a demand for a tool call, and their model writes the bare number.
  const chosen = exits[Number(answer?.exit ?? /^\W*(?:exit\W*)?(\d+)\W*$/i.exec(text)?.[1]) - 1];
  if (chosen || !mustLeave || signal.aborted) return chosen;
  const message = `The model chose no exit of the decision "${state.name}". Try again, or use a model that can call tools.`;
  throw new Refusal("upstream", "graph_undecided", message);
}

function questionOf({ deployment }: OpenTurn, state: StateOf<"action" | "decision">): string {
  const common = {
    Objective: [state.objective],
    Exits: state.exit_conditions.map(({ description }, index) => `${index + 1}: ${description}`),
  };
  if (state.type === "decision") return navigationBlock.format({ ...common, Guidelines: state.decision_guidelines });

  const global = deployment.graph?.definition.global_intra_state_navigation_guidelines ?? [];
  return navigationBlock.format({
    ...common,
    Guidelines: [...global, ...state.intra_state_navigation_guidelines],
    "If no condition holds": [`Give "${NO_EXIT}", and the conversation stays where it is.`],
  });
}
