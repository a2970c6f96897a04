import { z } from "zod";
import type { SearchProvider } from "@/lib/agents/files/web-schema";
import { PROVIDERS } from "@/lib/models/language/providers";

export interface Search {
  query: string;
  count: number;
  apiKey: string;
  model?: string;
}

export interface Found {
  /** Only a provider that reads the pages itself gives one. */
  answer?: string;
  results: { title: string; url: string; snippet?: string }[];
}

interface Provider {
  label: string;
  /** A GET, or with `body` a POST. */
  request(search: Search): { path: string; headers?: Record<string, string>; body?: object };
  reply: z.ZodType<Found>;
}

const Text = z.string().catch("");
const hitsWithContent = z
  .object({ results: z.array(z.object({ title: Text, url: Text, content: Text })) })
  .transform(({ results }) => ({
    results: results.map(({ title, url, content }) => ({ title, url, snippet: content })),
  }));

const BraveReply = z.object({
  type: z.literal("search"),
  web: z.object({ results: z.array(z.object({ title: Text, url: Text, description: Text })) }).nullish(),
});

const GeminiCandidate = z.object({
  content: z.object({ parts: z.array(z.object({ text: Text })).default([]) }).optional(),
  groundingMetadata: z
    .object({
      groundingChunks: z.array(z.object({ web: z.object({ uri: Text, title: Text }).optional() })).default([]),
    })
    .optional(),
});

export const SEARCH_PROVIDERS: Record<SearchProvider, Provider> = {
  brave: {
    label: "Brave Search",
    request: ({ query, count, apiKey }) => ({
      path: `/res/v1/web/search?${new URLSearchParams({ q: query, count: String(count), text_decorations: "false" })}`,
      headers: { "x-subscription-token": apiKey },
    }),
    reply: BraveReply.transform(({ web }) => ({
      results: (web?.results ?? []).map(({ title, url, description }) => ({ title, url, snippet: description })),
    })),
  },
  tavily: {
    label: "Tavily",
    request: ({ query, count, apiKey }) => ({
      path: "/search",
      headers: { authorization: `Bearer ${apiKey}` },
      body: { query, max_results: count },
    }),
    reply: hitsWithContent,
  },
  searxng: {
    label: "SearXNG",
    request: ({ query }) => ({ path: `/search?${new URLSearchParams({ q: query, format: "json" })}` }),
    reply: hitsWithContent,
  },
  google: {
    label: "Gemini",
    request: ({ query, apiKey, model }) => ({
      path: `/models/${model ?? PROVIDERS.google.defaultModel}:generateContent`,
      headers: { "x-goog-api-key": apiKey },
      body: {
        contents: [
          { role: "user", parts: [{ text: `Search the web, and report briefly what you find on: ${query}` }] },
        ],
        tools: [{ google_search: {} }],
      },
    }),
    reply: z.object({ candidates: z.array(GeminiCandidate).default([]) }).transform(({ candidates: [first] }) => {
      const chunks = first?.groundingMetadata?.groundingChunks ?? [];
      const results = chunks.flatMap(({ web }) => (web ? { title: web.title, url: web.uri } : []));
      // With no sources, the answer is the model's own word and no finding.
      return results.length > 0
        ? { answer: first?.content?.parts.map(({ text }) => text).join(""), results }
        : { results };
    }),
  },
};
