import { JUST_ENTERED, type stateBlock } from "../language/guidance-block";
import { readingsOf } from "./conditions";
import type { Situation } from "./intent";
import { formOf } from "./phrasing";
import { linesOf, paragraphs, spoken } from "./relay";
import { respond, startTask, type Move } from "./respond";
import { describeResult } from "./results";
import { openTask } from "./task";
import type { Tool } from "./tools";

type State = NonNullable<ReturnType<typeof stateBlock.parse>>;

const CONDITIONAL = /\b(?:if|when|unless|never|not)\b/i;

/** The usual reply, joined by what a state's actions say when the conversation comes to it. */
export async function moveInState(state: State, situation: Situation): Promise<Move> {
  const { earlier, current } = situation.conversation;
  const isNew = state.Situation.includes(JUST_ENTERED);

  const tool = toolToStart(state, situation);
  if (tool && (isNew || !openTask(earlier, situation.tools))) {
    const move = await startTask(tool, situation);
    const statements = isNew ? spoken(linesOf(state.Actions), "statement") : "";
    return "call" in move ? move : { say: paragraphs(...current.tools.map(describeResult), statements, move.say) };
  }
  const move = await respond(situation);
  return "call" in move || !isNew ? move : { say: onArrival(state, move, situation) };
}

function onArrival(
  state: State,
  move: Extract<Move, { say: string }>,
  { message, conversation, tools }: Situation,
): string {
  const isFirst = conversation.earlier.length === 0;
  const lines = linesOf(state.Actions).filter(({ kind }) => isFirst || kind !== "greeting");
  if (lines.length === 0) return move.say;

  const isStatement = formOf(message) === "statement";
  const wasActedOn = state["Reached because"]
    .flatMap(readingsOf)
    .some(({ kind }) => !["otherwise", "anyQuestion", "anyNeed"].includes(kind));
  if (conversation.current.tools.length > 0) {
    const isMereLookUp =
      !wasActedOn &&
      !isStatement &&
      conversation.current.tools.every(({ name }) => tools.some((tool) => tool.name === name));
    return isMereLookUp ? move.say : paragraphs(move.say, spoken(lines, "statement", "question"));
  }
  if (wasActedOn ? move.isFiller || isStatement : move.isFiller && isStatement && isFirst) return spoken(lines);
  const questions = move.isFiller && !move.say.endsWith("?") ? spoken(lines, "question") : "";
  return paragraphs(spoken(lines, "statement"), move.say, questions);
}

/** The tool that a state exists to call: its designated one, or one that its instructions name with no condition. */
function toolToStart(state: State, { tools, conversation }: Situation): Tool | undefined {
  const [designated] = state["Tool to call now"];
  if (designated) return tools.find(({ name }) => name === designated);

  const orders = [...state.Objective, ...state.Actions].filter((order) => !CONDITIONAL.test(order));
  const named = new Set(orders.join(" ").split(/[^\w-]+/));
  const uses = [...conversation.earlier, conversation.current].flatMap((exchange) => exchange.tools);
  const used = state.Situation.includes(JUST_ENTERED) ? conversation.current.tools : uses;
  return tools.find(({ name }) => named.has(name) && !used.some((use) => use.name === name));
}
