import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import {
  behaviorBlock,
  CHOOSE_EXIT,
  navigationBlock,
  NO_EXIT,
  reflectionBlock,
  stateBlock,
} from "../language/guidance-block";
import { chooseExit } from "./choose-exit";
import { readConversation } from "./conversation";
import { withEndpoints } from "./endpoints/translate";
import { moveInState } from "./in-state";
import type { Situation } from "./intent";
import type { Ranking } from "./ranking";
import { linesOf, paragraphs, spoken } from "./relay";
import { respond, type Move } from "./respond";
import { readTools } from "./tools";

export async function nextMove(options: LanguageModelV3CallOptions, ranking: Ranking): Promise<Move> {
  const { conversation, tools, asRequest } = withEndpoints(readConversation(options.prompt), readTools(options));
  return asRequest(await moveIn({ message: conversation.current.message, conversation, tools, ranking }));
}

/** Reads from the system message what is asked of it: an exit, a thought, or a reply under a state and behaviors. */
async function moveIn(situation: Situation): Promise<Move> {
  const { instructions, current } = situation.conversation;

  const navigation = navigationBlock.parse(instructions);
  if (navigation) {
    const conditions = navigation.Exits.map((exit) => exit.replace(/^\d+: /, ""));
    const index = await chooseExit(conditions, situation, { mayStay: navigation["If no condition holds"].length > 0 });
    return { call: CHOOSE_EXIT, input: { exit: index === undefined ? NO_EXIT : String(index + 1) } };
  }
  if (reflectionBlock.parse(instructions)) return { say: "" };

  const priority = behaviorBlock.parse(instructions);
  const alone = [...(priority?.["Before anything else"] ?? []), ...(priority?.["Instead of the usual"] ?? [])];
  const extra = linesOf([...alone, ...(priority?.Also ?? [])]);
  if (linesOf(alone).length > 0 && current.tools.length === 0) return { say: spoken(extra) };

  const state = stateBlock.parse(instructions);
  const move = state ? await moveInState(state, situation) : await respond(situation);
  if ("call" in move || extra.length === 0) return move;
  return { say: paragraphs(spoken(extra), move.isFiller ? "" : move.say) };
}
