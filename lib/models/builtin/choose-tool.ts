import { termsOf } from "../terms";
import { clausesOf, deedAskedFor, deedOf, firstWord, formOf, withoutWish } from "./phrasing";
import type { Ranking } from "./ranking";
import type { Tool } from "./tools";
import { anyOf } from "./wording";

const CANDIDATES = 8;
/** Below this cosine, a message and a tool have at most a word in common. */
const LEAST_MEANING = 0.25;
export const NUDGE = 0.12;
const RULED_OUT = -Infinity;
/** Asking about a deed is not asking for it, though "Is there a room on Friday?" comes close. */
const QUESTION_FIT: Record<string, number> = { read: 0, unknown: -NUDGE / 2, create: -2 * NUDGE };
const REFUSAL = /\b(?:don['’]?t|do not|never|no need to)(?: (?:want|need|wish)(?: you)?(?: to| an?)?)? (\p{L}+)/iu;

const SOMEONE = String.raw`(?:human|person|operator|manager|supervisor|representative|agent|someone|somebody|staff)`;
const ASKS_FOR_SOMEONE = [
  new RegExp(
    String.raw`\b(?:talk|speak|chat|connect|transfer|through)\w*(?: me)? (?:to|with) (?:\w+ ){0,3}${SOMEONE}\b`,
  ),
  new RegExp(String.raw`\b${SOMEONE}\b.{0,30} (?:talk|speak) (?:to|with)\W*$`),
  new RegExp(String.raw`^(?:get me |give me )?(?:(?:an?|the|your|real|live) )*${SOMEONE}(?:,? please)?\W*$`),
  /\bescalate\b/,
];
const UNLESS_DECLINED = { before: String.raw`^(?!.*\b(?:don['’]?t|do not|no) (?:want|need)\b).*` };

/** The product's own tools are asked for in set phrases, whose words alone ("time", "say") mean little. */
const SET_PHRASES = new Map([
  [
    "get_current_time",
    anyOf([
      /\bwhat (?:time|day|date|year|month|weekday)(?: of the \w+)? is (?:it|today)\b/,
      /\b(?:current|local|today['’]?s) (?:time|date)\b/,
      /\b(?:what(?:['’]?s| is)|me|know|have|get|check) the (?:time|date)(?! (?:of|for)\b)/,
      /\btime (?:it is|now|in)\b/,
      /^(?:time|date)\W*$/,
    ]),
  ],
  ["escalate", anyOf(ASKS_FOR_SOMEONE, UNLESS_DECLINED)],
  ["echo", /^(?:say|repeat)\b|\becho\b/i],
]);

export interface ToolMatch {
  tool: Tool;
  score: number;
}

/** The tools that a message may ask for, the likeliest first: close in meaning, and asked for in a way that suits. */
export async function rankTools(message: string, tools: Tool[], ranking: Ranking): Promise<ToolMatch[]> {
  // A short name and a long description embed differently, so each gets its own chance.
  const views = tools
    .filter((tool) => !SET_PHRASES.has(tool.name))
    .flatMap((tool) => textsOf(tool).map((text) => ({ tool, text })));
  const index = ranking.buildIndex(views, (view) => view.text);
  const hits = (await Promise.all(queriesOf(message).map((query) => index.search(query, CANDIDATES)))).flat();
  const close = hits.filter((hit) => (hit.meaning ?? 1) >= LEAST_MEANING).sort((a, b) => b.score - a.score);

  return tools
    .map((tool) => {
      const likeness = close.find((hit) => hit.item.tool === tool)?.score ?? 0;
      return { tool, score: likeness + namingOf(tool, message) };
    })
    .filter((match) => match.score > 0)
    .map(({ tool, score }) => ({ tool, score: score + fitOf(tool, message) }))
    .sort((a, b) => b.score - a.score);
}

function textsOf({ label, description, fields }: Tool): string[] {
  const options = fields.flatMap((field) => field.options.slice(0, 12).map((option) => option.label));
  const texts = [label, description, options.length > 0 ? `${label}: ${options.join(", ")}` : ""];
  return texts.filter(Boolean);
}

/** Quotes, codes and names are arguments, and blur what is wanted. So does the story around a request. */
function queriesOf(message: string): string[] {
  const requests = clausesOf(message).filter((sentence) => formOf(sentence) !== "statement");
  const plain = [message, ...requests.slice(0, 2)].map((text) =>
    withoutWish(text).replace(/"[^"]*"|“[^”]*”|\S*[\d@]\S*/g, " "),
  );
  return [...new Set(plain.flatMap((text) => [text, text.replace(/ \p{Lu}\p{Ll}+/gu, "")]))];
}

/** More than any likeness for a set phrase or the tool's very name; a lot for an order with every word of it. */
function namingOf(tool: Tool, message: string): number {
  const order = withoutWish(message);
  const phrase = SET_PHRASES.get(tool.name);
  if (phrase?.test(order) || (/[_A-Z]/.test(tool.name.slice(1)) && message.includes(tool.name))) return 1;
  const said = termsOf(order);
  const name = termsOf(tool.label);
  const startsAlike = termsOf(firstWord(order)).some((verb) => name.includes(verb));
  return !phrase && startsAlike && name.every((term) => said.includes(term)) ? 3 * NUDGE : 0;
}

function fitOf(tool: Tool, message: string): number {
  if (refuses(tool, message)) return RULED_OUT;

  if (formOf(message) === "question") return QUESTION_FIT[tool.deed ?? "unknown"] ?? RULED_OUT;

  const asked = deedAskedFor(message);
  if (asked && asked === tool.deed) return NUDGE;
  // "Get" and "check" also start requests for deeds, so only the other verbs speak against a tool.
  if (!asked || asked === "read" || !tool.deed || usesVerbOf(tool, message)) return 0;
  return asked === "remove" || tool.deed === "remove" || (tool.deed === "create" && asked === "change")
    ? RULED_OUT
    : -NUDGE;
}

/** By a word of the tool's name, or by any verb for the change that it makes. */
function refuses(tool: Tool, message: string): boolean {
  const word = REFUSAL.exec(message)?.[1]?.toLowerCase() ?? "";
  const isItsChange = tool.deed !== undefined && tool.deed !== "read" && deedOf(word) === tool.deed;
  return isItsChange || termsOf(word).some((term) => termsOf(tool.label).includes(term));
}

/** Whether the message asks for the deed in the tool's own word for it, or in one of the same family. */
export function usesVerbOf(tool: Tool, message: string): boolean {
  const verb = firstWord(withoutWish(message));
  return termsOf(verb).some((term) => tool.terms.has(term)) || (tool.deed !== undefined && deedOf(verb) === tool.deed);
}
