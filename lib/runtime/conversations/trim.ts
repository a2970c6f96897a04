import { estimateTokens } from "@/lib/models/language/tokens";
import type { PromptReference } from "./event-schema";
import { resultText, type Step } from "./history";

/** What providers add around each message. */
const FRAMING_TOKENS = 4;

/**
 * The newest history that fits the budget, starting on a user's message.
 * The latest such message and the latest step always stay, since a model cannot go on without them.
 */
export function trimHistory(steps: Step[], budget: number): Step[] {
  const opening = steps.findLastIndex(isFromUser);
  const fitting = firstThatFits(steps, budget);
  if (fitting <= opening) return steps.slice(steps.findIndex((step, index) => index >= fitting && isFromUser(step)));

  const head = steps.slice(opening, opening + 1);
  const work = steps.slice(opening + 1);
  const start = firstThatFits(work, budget - tokensOf(head));
  return [...head, ...work.slice(Math.min(start, work.length - 1))];
}

/** Whether older steps would be trimmed anyway. */
export function fillsBudget(steps: Step[], budget: number): boolean {
  return steps.some(isFromUser) && tokensOf(steps) > budget;
}

/** The runs of `steps` that `kept` holds, by the `seq` of their messages. */
export function rangesOf(steps: Step[], kept: Step[]): PromptReference["history"] {
  const isKept = new Set(kept);
  const ranges: PromptReference["history"] = [];
  let open: [number, number] | undefined;
  for (const step of steps) {
    const { seq } = step.message;
    if (!isKept.has(step)) open = undefined;
    else if (open) open[1] = seq;
    else ranges.push((open = [seq, seq]));
  }
  return ranges;
}

function firstThatFits(steps: Step[], budget: number): number {
  let left = budget;
  return steps.findLastIndex((step) => (left -= tokensOf([step])) < 0) + 1;
}

function tokensOf(steps: Step[]): number {
  const texts = steps.flatMap(({ message, calls, results }) => [
    message.content,
    ...calls.map((call) => call.name + JSON.stringify(call.arguments)),
    ...results.map(resultText),
  ]);
  return texts.reduce((total, text) => total + estimateTokens(text) + FRAMING_TOKENS, 0);
}

function isFromUser(step: Step): boolean {
  return step.message.role === "user";
}
