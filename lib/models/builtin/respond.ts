import type { LanguageModelV3CallOptions } from "@ai-sdk/provider";
import { parseKnowledge } from "../language/knowledge-block";
import type { Ranking } from "./ranking";

export type Move = { say: string } | { call: string; input: Record<string, unknown> };

export async function respond({ prompt }: LanguageModelV3CallOptions, ranking: Ranking): Promise<Move> {
  const system = prompt.find((message) => message.role === "system")?.content ?? "";
  const parts = prompt.findLast((message) => message.role === "user")?.content ?? [];
  const question = parts.map((part) => (part.type === "text" ? part.text : "")).join("");
  const index = ranking.buildIndex(parseKnowledge(system).passages, (passage) => passage.text);
  const [best] = await index.search(question, 1);
  return { say: best?.item.text ?? "I don't know." };
}
