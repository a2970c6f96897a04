import type { LanguageModelV3, LanguageModelV3CallOptions, LanguageModelV3Prompt } from "@ai-sdk/provider";
import { LRUCache } from "lru-cache";
import { egressFetch } from "@/lib/platform/egress/fetch";
import type { Endpoint } from "./endpoint";
import { notStrict, withFreeFormsAsText } from "./tool-schemas";

// An adapter compiles its response schemas when it is made, which costs more than a turn does.
const adapters = new LRUCache<string, Promise<LanguageModelV3>>({ max: 200 });

export function adapterFor(endpoint: Endpoint, model: string): Promise<LanguageModelV3> {
  const key = JSON.stringify([endpoint, model]);
  const adapter = adapters.get(key) ?? createAdapter(endpoint, model);
  adapters.set(key, adapter);
  return adapter;
}

async function createAdapter({ wire, baseUrl, urlFrom, apiKey }: Endpoint, model: string): Promise<LanguageModelV3> {
  // Given no key or no URL, an SDK would look for one in the server's environment.
  const options = { baseURL: baseUrl, apiKey: apiKey ?? "", fetch: urlFrom === "workspace" ? egressFetch : undefined };
  switch (wire) {
    case "anthropic":
      return (await import("@ai-sdk/anthropic")).createAnthropic(options)(model);
    case "google":
      return (await import("@ai-sdk/google")).createGoogleGenerativeAI(options)(model);
    case "responses":
      return (await import("@ai-sdk/openai")).createOpenAI(options).responses(model);
    case "chat-completions": {
      const { createOpenAICompatible } = await import("@ai-sdk/openai-compatible");
      // The SDK files Gemini's thought signatures under this name, and sends back only those under "google".
      return createOpenAICompatible({ ...options, name: "google", includeUsage: true })(model);
    }
  }
}

/** What one wire format needs beyond the common request. */
export function wireOptions(
  wire: Endpoint["wire"],
  { prompt, tools }: LanguageModelV3CallOptions,
): Partial<LanguageModelV3CallOptions> {
  if (wire === "anthropic") return { prompt: withCacheMarks(prompt), ...(!tools && pastToolsOf(prompt)) };
  if (wire === "responses") {
    return { prompt: withoutItemIds(prompt), tools: notStrict(tools), providerOptions: { openai: { store: false } } };
  }
  return wire === "google" ? { tools: withFreeFormsAsText(tools) } : {};
}

/** The first mark caches tools and instructions across conversations; the last, this conversation so far. */
function withCacheMarks(prompt: LanguageModelV3Prompt): LanguageModelV3Prompt {
  const providerOptions = { anthropic: { cacheControl: { type: "ephemeral" } } };
  return prompt.map((message, index) =>
    index === 0 || index === prompt.length - 1 ? { ...message, providerOptions } : message,
  );
}

/** A history with tool calls may be refused where no tool is declared. So they are declared, and forbidden. */
function pastToolsOf(prompt: LanguageModelV3Prompt): Partial<LanguageModelV3CallOptions> {
  const results = prompt.flatMap((message) => (message.role === "tool" ? message.content : []));
  const names = new Set(results.flatMap((part) => (part.type === "tool-result" ? part.toolName : [])));
  if (names.size === 0) return {};
  const tools = [...names].map((name) => ({
    type: "function" as const,
    name,
    inputSchema: { type: "object" as const },
  }));
  return { tools, toolChoice: { type: "none" } };
}

/** OpenAI refuses a call's item id without the reasoning item before it, and we keep no reasoning. */
function withoutItemIds(prompt: LanguageModelV3Prompt): LanguageModelV3Prompt {
  return prompt.map((message) =>
    message.role === "assistant"
      ? { ...message, content: message.content.map((part) => ({ ...part, providerOptions: undefined })) }
      : message,
  );
}
