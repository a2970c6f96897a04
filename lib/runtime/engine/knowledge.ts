import type { AgentDefinition } from "@/lib/agents/files/definition";
import { formatKnowledge } from "@/lib/models/language/knowledge-block";
import { estimateTokens } from "@/lib/models/language/tokens";
import type { Passage } from "@/lib/search/passages";
import { buildIndex, type SearchIndex } from "@/lib/search/search-index";
import type { Step } from "../conversations/history";
import type { OpenTurn } from "./turn";

/** Knowledge up to this size is given whole: nothing can be missed, and the prompt stays the same for caching. */
const WHOLE_UP_TO_TOKENS = 2000;
const PASSAGES_A_TURN = 6;

/** Passages, and the part of a system message that holds them. */
export interface Knowledge {
  passages: Passage[];
  text: string;
}

const sources = new WeakMap<AgentDefinition, Knowledge | SearchIndex<Passage>>();

/** The passages of `knowledge/` that go into a prompt, for the messages given, latest first. */
export async function knowledgeFor(
  { deployment: { agent }, log }: OpenTurn,
  [latest = "", before = ""]: string[],
): Promise<Knowledge> {
  const source = sources.get(agent) ?? sourceOf(agent.knowledge, log.place.workspaceId);
  sources.set(agent, source);
  if ("text" in source) return source;

  const started = Date.now();
  const hits = await source.search(latest, PASSAGES_A_TURN);
  // A follow-up such as "and on Sundays?" finds little by itself.
  if (before && hits.length < PASSAGES_A_TURN) {
    const more = await source.search(`${before}\n${latest}`, PASSAGES_A_TURN);
    hits.push(
      ...more.filter(({ item }) => !hits.some((hit) => hit.item === item)).slice(0, PASSAGES_A_TURN - hits.length),
    );
  }

  const passages = hits.map(({ item: { path, heading }, score }) => ({ path, heading, score }));
  log.add({ type: "knowledge.retrieved", passages, duration_ms: Date.now() - started });
  return asKnowledge(hits.map(({ item }) => item));
}

/** What the user has said, latest first. */
export function userMessages(history: Step[]): string[] {
  return history.flatMap(({ message }) => (message.role === "user" ? message.content : [])).reverse();
}

function sourceOf(passages: Passage[], workspaceId: string): Knowledge | SearchIndex<Passage> {
  const tokens = passages.reduce((total, { text }) => total + estimateTokens(text), 0);
  if (tokens <= WHOLE_UP_TO_TOKENS) return asKnowledge(passages);
  return buildIndex(passages, ({ heading, text }) => `${heading}\n${text}`, { workspaceId });
}

function asKnowledge(passages: Passage[]): Knowledge {
  return { passages, text: formatKnowledge(passages) };
}
