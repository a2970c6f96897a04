import { fillArguments } from "./arguments/fill";
import { chooseTool, NUDGE, usesVerbOf, type ToolMatch } from "./choose-tool";
import type { Conversation } from "./conversation";
import { findAnswer, type Finding } from "./knowledge";
import { asksPermission, formOf, isFollowUp, withoutPleasantries } from "./phrasing";
import type { Ranking } from "./ranking";
import type { Tool } from "./tools";

const LEAST_SCORE_TO_READ = 0.15;
const LEAST_SCORE_TO_ACT = 0.2;
const SURE_SCORE = 0.45;

export interface Situation {
  message: string;
  conversation: Conversation;
  tools: Tool[];
  ranking: Ranking;
}

export type Intent = ({ tool: Tool } | { answer: string }) & { sure: boolean };

/** Whether a message wants a tool, an answer from knowledge, or something that we cannot give. */
export async function interpret(situation: Situation): Promise<Intent | undefined> {
  const { message, tools, ranking } = situation;
  const match = await chooseTool(message, tools, ranking);
  const finding = await lookUp(situation);
  const answer = finding && { answer: finding.text, sure: finding.sure };
  if (!match || match.score <= 0) return answer;

  // "Can I take it abroad?" asks what is allowed, unless its verb is the tool's.
  const isRequest = formOf(message) === "request" && (!asksPermission(message) || usesVerbOf(match.tool, message));
  const score = match.score + (await supportFor(match, situation));
  if (score < (isRequest || match.tool.deed === "read" ? LEAST_SCORE_TO_READ : LEAST_SCORE_TO_ACT)) return answer;
  // Knowledge often explains what a tool does. Whoever asks for it to be done wants the tool.
  const advantage = isRequest ? 2 * NUDGE : 0;
  const doubt = !isRequest && match.tool.deed !== "read" && asksPermission(message) ? 2 * NUDGE : 0;
  return finding?.sure && finding.score > score + advantage - doubt
    ? answer
    : { tool: match.tool, sure: score >= SURE_SCORE };
}

/** A message that brings a tool's arguments along, such as a code or a date, is meant for that tool. */
async function supportFor({ tool }: ToolMatch, { message, conversation, ranking }: Situation): Promise<number> {
  const { missing } = await fillArguments(tool, [{ text: message }], { ...conversation, earlier: [] }, ranking);
  const telling = tool.fields.filter((field) => field.required && !["text", "option", "boolean"].includes(field.kind));
  return Math.min(2, telling.filter((field) => !missing.includes(field)).length) * NUDGE;
}

async function lookUp({ message, conversation, ranking }: Situation): Promise<Finding | undefined> {
  const question = withoutPleasantries(message);
  const finding = await findAnswer(question, conversation.passages, ranking);
  const last = conversation.earlier.at(-1);
  if (finding?.sure || !last || !isFollowUp(message)) return finding;

  const inContext = await findAnswer(`${last.message} ${question}`, conversation.passages, ranking);
  // The earlier question alone finds its own answer again, which says nothing on the new one.
  return inContext && !last.reply.includes(inContext.text) ? inContext : finding;
}
