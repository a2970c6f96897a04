import type { AgentDefinition } from "@/lib/agents/files/definition";
import { formatKnowledge } from "@/lib/models/language/knowledge-block";
import { estimateTokens } from "@/lib/models/language/tokens";
import type { Passage } from "@/lib/search/passages";
import { buildIndex, type SearchIndex } from "@/lib/search/search-index";
import type { OpenTurn } from "./turn";

/** Knowledge up to this size is given whole: nothing can be missed, and the prompt stays the same for caching. */
const WHOLE_UP_TO_TOKENS = 2000;
const PASSAGES_A_TURN = 6;

const sources = new WeakMap<AgentDefinition, string | SearchIndex<Passage>>();

/** The part of the system prompt that comes from `knowledge/`. */
export async function knowledgeFor({ deployment: { agent }, log }: OpenTurn): Promise<string> {
  const source = sources.get(agent) ?? sourceOf(agent.knowledge, log.place.workspaceId);
  sources.set(agent, source);
  if (typeof source === "string") return source;

  const started = Date.now();
  const [latest = "", before = ""] = log.history
    .filter(({ message }) => message.role === "user")
    .map(({ message }) => message.content)
    .reverse();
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
  return formatKnowledge(hits.map(({ item }) => item));
}

function sourceOf(passages: Passage[], workspaceId: string): string | SearchIndex<Passage> {
  const tokens = passages.reduce((total, { text }) => total + estimateTokens(text), 0);
  if (tokens <= WHOLE_UP_TO_TOKENS) return formatKnowledge(passages);
  return buildIndex(passages, ({ heading, text }) => `${heading}\n${text}`, { workspaceId });
}
