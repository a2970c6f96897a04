import type { BehaviorAction } from "@/lib/agents/behaviors/schema";
import { PROMPT_PATH } from "@/lib/agents/files/kinds";
import { toolName } from "@/lib/agents/files/tool-schema";
import { behaviorBlock, LOAD_SKILL, operatorBlock } from "@/lib/models/language/guidance-block";
import { behaviorActions, type HeldAction } from "../behaviors/fire";
import { mustStayOpen } from "../behaviors/safety";
import { notesOf, stateGuidance, toolSpecsOf } from "../graph/guidance";
import { currentState } from "../graph/position";
import type { PartKind } from "../preview/schema";
import { formatSkill, loadedSkills, loadRelevantSkills, loadSkillTool, skillCatalogue } from "../skills/skills";
import { guidanceOf } from "../tools/guidance";
import type { Tool } from "../tools/tool";
import { agentTools, toolsFor, withoutRepeats } from "./agent-tools";
import { gatherTools } from "./gather-tools";
import { knowledgeFor, userMessages, type Knowledge } from "./knowledge";
import { callGuidance, END_CALL } from "./on-call";
import { fillTemplate } from "./template";
import type { OpenTurn } from "./turn";

/** What the user's message calls up. It holds for every step of the turn. */
export interface Findings {
  actions: HeldAction[];
  knowledge: Knowledge;
}

/** The instructions and tools of one step. */
export interface Briefing {
  /** The pieces of the one system message, stable ones first so that providers can cache them. */
  parts: { kind: PartKind; name: string; text: string }[];
  tools: Tool[];
  mustCallTool: boolean;
}

export async function gatherFindings(turn: OpenTurn, signal: AbortSignal): Promise<Findings> {
  const actions = await behaviorActions(turn, signal);
  await gatherTools(turn, signal);
  await loadRelevantSkills(turn);
  return { actions, knowledge: await knowledgeFor(turn, userMessages(turn.log.history)) };
}

export function briefingFor(turn: OpenTurn, { actions, knowledge }: Findings): Briefing {
  const { manifest, prompt, skills } = turn.deployment.agent;
  const fill = (template: string) => fillTemplate(template, turn);
  const state = currentState(turn);
  const injected = actions.filter((action) => action.type === "inject-instruction");
  const instead = injected.filter((action) => action.overrides_instructions).map((action) => fill(action.instruction));
  const added = injected.filter((action) => !action.overrides_instructions);
  const urgent = added.filter((action) => action.isUrgent).map((action) => fill(action.instruction));
  const also = added.filter((action) => !action.isUrgent).map((action) => fill(action.instruction));
  // An override takes the place of the state's instructions, or without a graph of the prompt.
  const isOverridden = instead.length > 0;

  // A sandboxed agent never hands a call to the client, whichever state or behavior offers one.
  const tools = toolsOffered(turn, actions).filter(({ run }) => run || !manifest.sandbox.lasting);
  const offers = (name: string) => tools.some((tool) => tool.name === name);
  const isDiverted = isOverridden || urgent.length > 0;
  const mustCallTool = state?.type === "tool-call" && !isDiverted && offers(toolName(state.designated_tool));

  const parts: Briefing["parts"] = [
    { kind: "user_context", name: "userContext", text: fill(manifest.userContext ?? "") },
    { kind: "prompt", name: PROMPT_PATH, text: isOverridden && !state ? "" : fill(prompt) },
    { kind: "channel", name: "Voice call", text: turn.call ? callGuidance(turn.call) : "" },
    ...guidanceOf(tools).map((part) => ({ kind: "tool" as const, ...part })),
    { kind: "skill_catalogue", name: "Skills on offer", text: offers(LOAD_SKILL) ? skillCatalogue(skills) : "" },
    ...loadedSkills(turn).map((skill) => ({
      kind: "skill" as const,
      name: skill.name,
      text: fill(formatSkill(skill)),
    })),
    { kind: "knowledge", name: "Knowledge", text: knowledge.text },
    { kind: "notes", name: "Notes", text: notesOf(turn) },
    {
      kind: "state",
      name: state?.name ?? "",
      text: state ? stateGuidance(turn, state, { isOverridden, mustCallTool }) : "",
    },
    {
      kind: "behaviors",
      name: "Behaviors",
      text: behaviorBlock.format({ "Before anything else": urgent, "Instead of the usual": instead, Also: also }),
    },
    { kind: "operator", name: "Operator", text: operatorBlock.format({ Guidance: turn.log.progress.guidance }) },
  ];
  return { parts: parts.filter(({ text }) => text), tools, mustCallTool };
}

function toolsOffered(turn: OpenTurn, actions: BehaviorAction[]): Tool[] {
  const state = currentState(turn);
  const changes = actions.filter((action) => action.type === "change-tool-candidates");
  const known = agentTools(turn);
  const addedSpecs = changes.flatMap((change) => change.tool_call_specs);
  const added = toolsFor(turn, addedSpecs, known);
  if (changes.some((change) => change.overrides_existing_tool_call_specs)) return added;

  const usual = state ? toolsFor(turn, toolSpecsOf(state), known) : known;
  const skillTools = turn.deployment.agent.skills.length > 0 ? [loadSkillTool(turn)] : [];
  const callTools = turn.call?.tools.filter(({ name }) => name !== END_CALL || !mustStayOpen(turn)) ?? [];
  return withoutRepeats([...usual, ...skillTools, ...callTools, ...added]);
}
