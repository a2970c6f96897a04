import { toolName, type ToolSpec } from "@/lib/agents/files/tool-schema";
import type { State } from "@/lib/agents/graphs/schema";
import { JUST_ENTERED, notesBlock, stateBlock } from "@/lib/models/language/guidance-block";
import { fillTemplate } from "../engine/template";
import type { OpenTurn } from "../engine/turn";
import { isAtTerminal, isNewToState } from "./position";

const LAST_WORDS = "The conversation ends after your reply, so ask nothing.";

/** What a state tells the model that speaks. Constraints hold even where a behavior overrides the rest. */
export function stateGuidance(
  turn: OpenTurn,
  state: State,
  { isOverridden, mustCallTool }: { isOverridden: boolean; mustCallTool: boolean },
): string {
  const graph = turn.deployment.graph?.definition;
  const own = isOverridden ? {} : instructionsOf(state);
  const constraints = state.type === "action" ? state.boundary_constraints : [];
  const isNew = isNewToState(turn);
  const reason = turn.log.progress.state?.reason;
  const block = stateBlock.format({
    ...own,
    Situation: [isNew ? JUST_ENTERED : [], isAtTerminal(turn) ? LAST_WORDS : []].flat(),
    "Reached because": isNew && reason ? [reason] : [],
    Guidelines: [
      ...(graph?.global_action_guidelines ?? []),
      ...(graph?.global_intra_state_navigation_guidelines ?? []),
      ...(own.Guidelines ?? []),
    ],
    Constraints: [...(graph?.global_boundary_constraints ?? []), ...constraints],
    "Tool to call now": mustCallTool && state.type === "tool-call" ? [toolName(state.designated_tool)] : [],
  });
  return fillTemplate(block, turn);
}

/** What the model is told before it weighs exits or reflects. */
export function backgroundOf(turn: OpenTurn): string[] {
  const { manifest, prompt } = turn.deployment.agent;
  return [fillTemplate(manifest.userContext ?? "", turn), fillTemplate(prompt, turn), notesOf(turn)];
}

export function notesOf({ log }: OpenTurn): string {
  return notesBlock.format({ Notes: log.progress.notes.map(({ text }) => text) });
}

/** The tools of the model that speaks. */
export function toolSpecsOf(state: State): ToolSpec[] {
  if (state.type === "tool-call") return [...state.tool_call_specs, state.designated_tool];
  return state.type === "action" ? state.action_tool_call_specs : [];
}

function instructionsOf(state: State): Parameters<typeof stateBlock.format>[0] {
  if (state.type === "action") {
    const guidelines = [...state.action_guidelines, ...state.intra_state_navigation_guidelines];
    return { Objective: [state.objective], Actions: state.actions, Guidelines: guidelines };
  }
  if (state.type !== "tool-call") return {};
  return {
    Objective: [state.designated_tool_call_objective, state.designated_tool_call_context].filter(Boolean),
    Guidelines: [...state.designated_tool_call_guidances, ...state.designated_tool_call_validations],
  };
}
