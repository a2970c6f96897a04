import { callBlock } from "../language/guidance-block";
import { fillArguments } from "./arguments/fill";
import { NUDGE, rankTools, usesVerbOf, type ToolMatch } from "./choose-tool";
import type { Conversation } from "./conversation";
import { findAnswer, type Finding } from "./knowledge";
import { asksPermission, formOf, isFollowUp, withoutPleasantries } from "./phrasing";
import type { Ranking } from "./ranking";
import type { Tool } from "./tools";

/**
 * The score that a tool needs, and its head start over a passage, by how the message stands to it. Knowledge often
 * explains what a tool does: whoever asks for the deed wants the tool, and whoever wonders about it wants the passage.
 */
const STANCES = {
  asksForIt: { least: 0.15, advantage: 2 * NUDGE },
  asksToKnow: { least: 0.15, advantage: 0 },
  mentionsDeed: { least: 0.2, advantage: 0 },
  wondersAboutDeed: { least: 0.3, advantage: -2 * NUDGE },
};
const SURE_SCORE = 0.45;
const MOST_RIVALS = 3;

export interface Situation {
  message: string;
  conversation: Conversation;
  tools: Tool[];
  ranking: Ranking;
}

export type Intent = ({ tool: Tool } | { answer: string }) & { sure: boolean };

/** Whether a message wants a tool, an answer from knowledge, or something that we cannot give. */
export async function interpret(situation: Situation): Promise<Intent | undefined> {
  const match = await chooseTool(situation);
  const finding = await lookUp(situation);
  const answer = finding && { answer: quote(finding, situation.conversation), sure: finding.sure };
  if (!match) return answer;

  const { tool, support } = match;
  const score = match.score + support;
  const stance = stanceOn(tool, situation.message, support > 0);
  const { least, advantage } = STANCES[stance];
  const knowledgeWins = finding?.sure && finding.score > score + advantage;
  return score < least || knowledgeWins ? answer : { tool, sure: score >= SURE_SCORE };
}

/** Among tools that do alike, as "list orders" and "get an order" do, the arguments that were given decide. */
async function chooseTool(situation: Situation): Promise<(ToolMatch & { support: number }) | undefined> {
  const ranked = await rankTools(situation.message, situation.tools, situation.ranking);
  const [first] = ranked;
  const isRival = ({ tool, score }: ToolMatch) =>
    tool.deed === first?.tool.deed && score > 0 && score >= (first?.score ?? 0) - 2 * NUDGE;
  const rivals = ranked.filter(isRival).slice(0, MOST_RIVALS);
  const supported = await Promise.all(
    rivals.map(async (match) => ({ ...match, support: await supportFor(match, situation) })),
  );
  const weightOf = ({ score, support }: (typeof supported)[number]) => score + 2 * support;
  return supported.sort((one, other) => weightOf(other) - weightOf(one))[0];
}

/** A caller has no use for the path of a file. */
function quote({ text, source }: Finding, { instructions }: Conversation): string {
  return callBlock.parse(instructions) ? text : `${text}\n\nSource: ${source}`;
}

function stanceOn(tool: Tool, message: string, bringsArguments: boolean): keyof typeof STANCES {
  const form = formOf(message);
  // "Can I take it abroad?" asks what is allowed, unless its verb is the tool's.
  const wonders = form === "question" || (asksPermission(message) && !usesVerbOf(tool, message));
  if (form === "request" && !wonders) return "asksForIt";
  if (tool.deed === "read") return "asksToKnow";
  return wonders && tool.deed && !bringsArguments ? "wondersAboutDeed" : "mentionsDeed";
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
