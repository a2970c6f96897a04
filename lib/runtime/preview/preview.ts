import { authorize, type Actor } from "@/lib/access/actor";
import type { GraphDefinition, State } from "@/lib/agents/graphs/schema";
import { countTokens } from "@/lib/models/language/count-tokens";
import { notFound } from "@/lib/platform/errors";
import type { Passage } from "@/lib/search/passages";
import { joinSystem } from "../conversations/prompt-trace";
import { briefingFor, gatherFindings } from "../engine/briefing";
import { asOffered } from "../engine/prompt";
import { enterState } from "../graph/position";
import { formatSkill } from "../skills/skills";
import { dryTurn } from "./dry-turn";
import type { PreviewQuery, PromptPreview } from "./schema";

/** What the model would get on a first turn, built by the very code that builds it in a turn. */
export async function previewPrompt(actor: Actor, agentId: string, query: PreviewQuery): Promise<PromptPreview> {
  authorize(actor, "agent.read");
  const turn = await dryTurn(actor, agentId, query);
  const { agent, agentVersion } = turn.deployment;
  const states = agent.graph ? promptedStates(agent.graph) : [];
  const state = query.state ? states.find(({ name }) => name === query.state) : states[0];
  if (query.state && !state) throw notFound("action or tool-call state", query.state);

  if (query.message) turn.log.add({ type: "message.user", text: query.message });
  if (state) enterState(turn, state, null);
  const findings = await gatherFindings(turn, new AbortController().signal);
  const briefing = briefingFor(turn, findings);

  const system = joinSystem(briefing.parts.map(({ text }) => text));
  const offered = briefing.tools.map((tool) => ({
    ...asOffered(tool),
    runs_on: tool.run ? ("server" as const) : ("client" as const),
  }));
  const tools = await withTokens(offered, (tool) => JSON.stringify(asOffered(tool)));
  const [systemTokens = 0] = await countTokens([system]);
  return {
    version: agentVersion,
    system,
    tokens: tools.reduce((total, { tokens }) => total + tokens, systemTokens),
    parts: await withTokens(briefing.parts, ({ text }) => text),
    tools,
    skills: (await withTokens(agent.skills, formatSkill)).map(({ name, path, description, tokens }) => {
      return { name, path, description, tokens, loaded: turn.log.progress.skills.includes(name) };
    }),
    documents: await documentsOf(agent.knowledge, new Set(findings.knowledge.passages)),
    state: state?.name ?? null,
    states: states.map(({ name }) => name),
  };
}

/** The initial state comes first. */
function promptedStates({ states, new_user_initial_state: initial }: GraphDefinition): State[] {
  const prompted = states.filter(({ type }) => type === "action" || type === "tool-call");
  return [...prompted.filter(({ name }) => name === initial), ...prompted.filter(({ name }) => name !== initial)];
}

async function documentsOf(passages: Passage[], inPrompt: Set<Passage>): Promise<PromptPreview["documents"]> {
  const counts = await countTokens(passages.map(({ heading, text }) => `${heading}\n${text}`));
  const documents = new Map<string, PromptPreview["documents"][number]>();
  for (const [index, passage] of passages.entries()) {
    const document = documents.get(passage.path) ?? { path: passage.path, tokens: 0, tokens_in_prompt: 0 };
    document.tokens += counts[index] ?? 0;
    if (inPrompt.has(passage)) document.tokens_in_prompt += counts[index] ?? 0;
    documents.set(passage.path, document);
  }
  return [...documents.values()];
}

async function withTokens<Item>(items: Item[], textOf: (item: Item) => string): Promise<(Item & { tokens: number })[]> {
  const counts = await countTokens(items.map(textOf));
  return items.map((item, index) => ({ ...item, tokens: counts[index] ?? 0 }));
}
