import type { IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";

export const SEARCH_KEY = "a-key-for-searching";
const PAGES = ["one", "two", "three"].map((name) => ({ title: `Page ${name}`, url: `https://example.test/${name}` }));

interface Body {
  query?: string;
  max_results?: number;
  contents?: { parts: { text: string }[] }[];
  tools?: object[];
}

/** What each search provider answers, under a path of its name. A snippet repeats the query that it was asked. */
export async function answerSearch(request: IncomingMessage): Promise<[status: number, body: object]> {
  const { method, headers } = request;
  const { pathname, searchParams } = new URL(request.url ?? "", "http://stand-in.test");
  const body = (method === "POST" ? await json(request) : {}) as Body;
  const route = `${method} ${pathname}`;

  if (route === "GET /brave/res/v1/web/search") {
    if (headers["x-subscription-token"] !== SEARCH_KEY) {
      return [422, { type: "ErrorResponse", error: { status: 422, code: "SUBSCRIPTION_TOKEN_INVALID" } }];
    }
    const results = PAGES.slice(0, Number(searchParams.get("count"))).map((page) => ({
      ...page,
      description: searchParams.get("q"),
    }));
    return [200, { type: "search", query: { original: searchParams.get("q") }, web: { type: "search", results } }];
  }
  if (route === "POST /tavily/search") {
    if (headers.authorization !== `Bearer ${SEARCH_KEY}`) return [401, { detail: { error: "Unauthorized" } }];
    const results = PAGES.slice(0, body.max_results).map((page) => ({ ...page, content: body.query, score: 0.9 }));
    return [200, { query: body.query, answer: null, results }];
  }
  if (route === "GET /searxng/search" && searchParams.get("format") === "json") {
    return [
      200,
      { query: searchParams.get("q"), results: PAGES.map((page) => ({ ...page, content: searchParams.get("q") })) },
    ];
  }
  if (/^POST \/google\/v1beta\/models\/[\w.-]+:generateContent$/.test(route)) {
    if (headers["x-goog-api-key"] !== SEARCH_KEY) return [400, { error: { code: 400, message: "API key not valid." } }];
    const groundingChunks = PAGES.map(({ title, url }) => ({ web: { uri: url, title } }));
    const isGrounded = body.tools?.some((tool) => "google_search" in tool);
    const content = { role: "model", parts: body.contents?.[0]?.parts };
    return [
      200,
      {
        candidates: [{ content, finishReason: "STOP", ...(isGrounded && { groundingMetadata: { groundingChunks } }) }],
      },
    ];
  }
  return [403, {}];
}
