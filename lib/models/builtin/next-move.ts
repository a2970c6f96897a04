import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import {
  behaviorBlock,
  CHOOSE_EXIT,
  JUST_ENTERED,
  navigationBlock,
  NO_EXIT,
  reflectionBlock,
  stateBlock,
} from "../language/guidance-block";
import { chooseExit } from "./choose-exit";
import { readConversation } from "./conversation";
import type { Situation } from "./intent";
import { formOf } from "./phrasing";
import type { Ranking } from "./ranking";
import { linesOf, type Line } from "./relay";
import { respond, startTask, type Move } from "./respond";
import { describeResult } from "./results";
import { openTask } from "./task";
import { readTools } from "./tools";

type State = NonNullable<ReturnType<typeof stateBlock.parse>>;

/** Reads from the system message what is asked of it: an exit, a thought, or a reply under a state and behaviors. */
export async function nextMove(options: LanguageModelV3CallOptions, ranking: Ranking): Promise<Move> {
  const conversation = readConversation(options.prompt);
  const { instructions, current } = conversation;
  const situation = { message: current.message, conversation, tools: readTools(options), ranking };

  const navigation = navigationBlock.parse(instructions);
  if (navigation) {
    const conditions = navigation.Exits.map((exit) => exit.replace(/^\d+: /, ""));
    const index = await chooseExit(conditions, situation, { mayStay: navigation["If no condition holds"].length > 0 });
    return { call: CHOOSE_EXIT, input: { exit: index === undefined ? NO_EXIT : String(index + 1) } };
  }
  if (reflectionBlock.parse(instructions)) return { say: "" };

  const { "Instead of the usual": instead = [], Also: also = [] } = behaviorBlock.parse(instructions) ?? {};
  const extra = linesOf([...instead, ...also]);
  if (linesOf(instead).length > 0 && current.tools.length === 0) return { say: spoken(extra) };

  const state = stateBlock.parse(instructions);
  const move = state ? await moveInState(state, situation) : await respond(situation);
  if ("call" in move || extra.length === 0) return move;
  return { say: paragraphs(spoken(extra), move.isFiller ? "" : move.say) };
}

async function moveInState(state: State, situation: Situation): Promise<Move> {
  const { earlier, current } = situation.conversation;
  const isNew = state.Situation.includes(JUST_ENTERED);
  const lines = linesOf(state.Actions);
  const statements = spoken(lines.filter(({ kind }) => kind === "statement"));
  const questions = spoken(lines.filter(({ kind }) => kind === "question"));

  const tool = toolToStart(state, situation);
  if (tool && (isNew || !openTask(earlier, situation.tools))) {
    const move = await startTask(tool, situation);
    if ("call" in move) return move;
    return { say: paragraphs(...current.tools.map(describeResult), isNew ? statements : "", move.say) };
  }

  const move = await respond(situation);
  if ("call" in move) return move;
  if (!isNew) return move;
  if (current.tools.length > 0)
    return { say: paragraphs(move.say, spoken(lines.filter(({ kind }) => kind !== "greeting"))) };
  // The message that led here has had its answer in the move, unless it also asked something.
  const answers = !move.isFiller && formOf(situation.message) !== "statement";
  if (answers) return { say: paragraphs(statements, move.say) };
  if (lines.length === 0) return move;
  const isUnanswered = earlier.length === 0 && formOf(situation.message) === "question" && !statements;
  return { say: isUnanswered ? paragraphs(move.say, questions) : spoken(lines) };
}

/** The tool that a state exists to call: its designated one, or one that its instructions name. */
function toolToStart(state: State, { tools, conversation }: Situation): Situation["tools"][number] | undefined {
  const [designated] = state["Tool to call now"];
  const orders = [...state.Objective, ...state.Actions].filter(
    (order) => !/\b(?:if|when|unless|never|not)\b/i.test(order),
  );
  const named = new Set(orders.join(" ").split(/[^\w-]+/));
  const isUsed = (name: string) => conversation.current.tools.some((use) => use.name === name);
  return tools.find(({ name }) => (designated ? name === designated : named.has(name) && !isUsed(name)));
}

function spoken(lines: Line[]): string {
  return lines.map(({ text }) => text).join(" ");
}

function paragraphs(...texts: string[]): string {
  return texts.filter(Boolean).join("\n\n");
}
