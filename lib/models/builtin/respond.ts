import { fillArguments, type Filling, type Utterance } from "./arguments/fill";
import { isProse } from "./arguments/free-text";
import { interpret, type Intent, type Situation } from "./intent";
import { formOf, isFollowUp, withoutPleasantries } from "./phrasing";
import { NOT_UNDERSTOOD, openingFor, questionFor } from "./questions";
import { describeResult } from "./results";
import { acknowledgeEvent, cannotAnswer, smallTalk } from "./small-talk";
import { openTask, withReminder, type Task } from "./task";
import type { Tool } from "./tools";

export const GIVING_UP =
  /^(?:no,? )?(?:never ?mind|forget (?:about )?(?:it|that)|(?:stop|cancel)(?: it| that)?|no thanks|not now)[\s.!]*$/i;

/** `isFiller` marks words that answer nothing, and give way where instructions have something better to say. */
export type Move = { say: string; isFiller?: boolean } | { call: string; input: Record<string, unknown> };

export async function respond(situation: Situation): Promise<Move> {
  const {
    conversation: { current, earlier },
    tools,
  } = situation;
  const task = openTask(earlier, tools);

  if (current.tools.length > 0) {
    const finished = current.tools.some((use) => use.name === task?.tool.name);
    return { say: withReminder(current.tools.map(describeResult).join("\n\n"), finished ? undefined : task) };
  }
  const event = acknowledgeEvent(current.message);
  if (event) return { say: withReminder(event, task) };

  return task ? continueTask(task, situation) : startAfresh(situation);
}

async function startAfresh(situation: Situation): Promise<Move> {
  const { message, conversation, tools } = situation;
  const courtesy = smallTalk(message, conversation, tools);
  if (courtesy) return { say: courtesy, isFiller: true };
  const again = isFollowUp(message) && (await repeatLastCall(situation));
  if (again) return again;

  const intent = await interpret(situation);
  return intent ? actOn(intent, situation) : { say: cannotAnswer(conversation, tools), isFiller: true };
}

/** The message is an answer to the open question, unless it plainly turns to something else. */
async function continueTask(task: Task, situation: Situation): Promise<Move> {
  const { message, conversation, tools } = situation;
  if (GIVING_UP.test(withoutPleasantries(message)))
    return { say: "All right, I have dropped that. What else can I help with?" };

  const filling = await fill(task.tool, [...task.said, { text: message, asked: task.asked }], situation);
  const form = formOf(message);
  if (form !== "statement" || !filling.progressed) {
    const courtesy = smallTalk(message, conversation, tools);
    if (courtesy && form === "question") return { say: withReminder(courtesy, task) };
    const intent = await interpret(situation);
    if (intent && changesSubject(intent, task, form === "question" || !filling.progressed)) {
      return actOn(intent, situation, task);
    }
    if (form === "question" && !task.asked.some(isProse)) {
      return { say: withReminder("I don't know the answer to that.", task) };
    }
  }
  return nextStep(task.tool, filling, filling.progressed ? "" : NOT_UNDERSTOOD);
}

function changesSubject(intent: Intent, task: Task, isNoAnswer: boolean): boolean {
  if ("tool" in intent) return intent.tool !== task.tool && (isNoAnswer || intent.sure);
  return isNoAnswer && intent.sure;
}

async function actOn(intent: Intent, situation: Situation, task?: Task): Promise<Move> {
  if ("answer" in intent) {
    const hedge = intent.sure ? "" : "I'm not sure, but this is the closest that I found:\n\n";
    return { say: withReminder(hedge + intent.answer, task), isFiller: !intent.sure && !task };
  }
  return startTask(intent.tool, situation);
}

/** Calls a tool, or asks for the first thing that it lacks. */
export async function startTask(tool: Tool, situation: Situation): Promise<Move> {
  return nextStep(tool, await fill(tool, [{ text: situation.message }], situation), openingFor(tool));
}

/** "And in the other place?" after a look-up is the same look-up with one value changed. */
async function repeatLastCall(situation: Situation): Promise<Move | undefined> {
  const last = situation.conversation.earlier.at(-1)?.tools.at(-1);
  const tool = situation.tools.find(({ name, deed }) => name === last?.name && deed === "read");
  if (!tool) return undefined;
  const { given } = await fill(tool, [{ text: situation.message }], situation);
  return Object.keys(given).length > 0
    ? { call: tool.name, input: { ...(last?.input as object), ...given } }
    : undefined;
}

function fill(tool: Tool, said: Utterance[], { conversation, ranking }: Situation): Promise<Filling> {
  return fillArguments(tool, said, conversation, ranking);
}

function nextStep(tool: Tool, { input, missing: [field] }: Filling, lead: string): Move {
  return field ? { say: `${lead} ${questionFor(field)}`.trim() } : { call: tool.name, input };
}
