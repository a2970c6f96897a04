import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { createEgressFetch } from "@/lib/platform/egress/fetch";
import { agentWithFiles } from "@/testing/data-agent";
import { startProduct } from "@/testing/product";
import { answerSearch, SEARCH_KEY } from "@/testing/wire/search";
import { download } from "./download";

const LONG = Array.from({ length: 3000 }, (_, index) => `Paragraph ${index}.`).join("\n\n");
const PAGES = {
  "/hours": [200, { "content-type": "text/html" }, "<title>Hours</title><nav>Menu</nav><p>Open <a href=/map>here</a>."],
  "/old": [301, { location: "/hours" }],
  "/loop": [302, { location: "/loop" }],
  "/long": [200, { "content-type": "text/plain" }, LONG],
  "/app": [200, { "content-type": "text/html" }, "<div id=root></div><script>start()</script>"],
  "/paper": [200, { "content-type": "application/pdf" }, "%PDF-1.7"],
  "/gone": [404, {}],
  "/swollen": [
    200,
    { "content-type": "text/plain", "content-encoding": "gzip" },
    gzipSync(Buffer.alloc(50_000_000, "a ")),
  ],
};
const visits = [];
const site = createServer(async (request, response) => {
  visits.push(request.headers.host + request.url);
  const page = PAGES[request.url];
  if (page) return response.writeHead(page[0], page[1]).end(page[2]);
  const [status, body] = await answerSearch(request);
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});
await once(site.listen(0, "127.0.0.1"), "listening");
afterAll(() => site.close().closeAllConnections());
const { port } = site.address();
const origin = `http://127.0.0.1:${port}`;
PAGES["/away"] = [302, { location: `http://localhost:${port}/hours` }];

const product = await startProduct({
  SWITCHBOARD_ALLOW_HOSTS: `127.0.0.1:${port},localhost:${port}`,
  GOOGLE_BASE_URL: `${origin}/google`,
  GOOGLE_API_KEY: SEARCH_KEY,
});
const workspace = await product.workspace();
await workspace.ok("PUT", "/secrets/KEY", { value: SEARCH_KEY });
await workspace.ok("PUT", "/secrets/OLD_KEY", { value: "an-expired-key" });
const agentWith = (manifest, where = workspace) => agentWithFiles(where, {}, manifest);

test("webTools turns on both tools, a name one, and a client's own function keeps its name", async () => {
  async function toolsOf(manifest) {
    const { tools } = await workspace.ok("GET", `/agents/${(await agentWith(manifest)).agentId}/tools`);
    return tools.map(({ name, kind }) => `${name} ${kind}`);
  }
  const ownSearch = { type: "function", function: { name: "web_search" } };
  expect(await toolsOf({})).toEqual([]);
  expect(await toolsOf({ tools: ["fetch_url"] })).toEqual(["fetch_url web"]);
  expect(await toolsOf({ webTools: {} })).toEqual(["fetch_url web", "web_search web"]);
  expect(await toolsOf({ webTools: {}, tools: [ownSearch] })).toEqual(["web_search client", "fetch_url web"]);
});

describe("fetch_url", async () => {
  const agent = await agentWith({ webTools: { allowedHosts: ["127.0.0.1"] } });
  const read = async (path, page) => (await agent.call("fetch_url", { url: origin + path, page })).result;

  test("follows a redirect, and gives the page as Markdown", async () => {
    expect(await read("/old")).toEqual({
      url: `${origin}/hours`,
      title: "Hours",
      content: `Open [here](${origin}/map).`,
    });
  });

  test("gives a long text in pages that lose nothing and split no paragraph", async () => {
    const { pages } = await read("/long");
    const all = await Promise.all(
      Array.from({ length: pages }, async (_, index) => (await read("/long", index + 1)).content),
    );

    expect(all.join("")).toBe(LONG);
    expect(all.map((content) => content.slice(0, 9))).toEqual(Array(5).fill("Paragraph"));
    expect(await read("/long", 6)).toBe("There is no page 6. The last is 5.");
  });

  test("says what it could not read", async () => {
    expect(await read("/gone")).toContain("answered 404");
    expect(await read("/paper")).toContain("is application/pdf");
    expect(await read("/loop")).toContain("redirects more than 5 times");
    expect((await read("/app")).note).toContain("JavaScript");
    expect((await read("/swollen")).note).toBe("Only its first 3 MB were read.");
  });

  test("keeps to the agent's hosts, after a redirect too", async () => {
    expect(await read("/away")).toBe(`This agent may not read localhost:${port}, only 127.0.0.1.`);
    expect(visits).not.toContain(`localhost:${port}/hours`);
  });

  test("refuses other schemes and private addresses, and asks for a plain link over HTTPS", async () => {
    const { signal } = new AbortController();
    const inside = createEgressFetch(async () => [{ address: "10.1.2.3", family: 4 }]);
    await expect(download("ftp://example.test/a", undefined, signal, inside)).rejects.toThrow(
      "not an http or https URL",
    );
    await expect(download("wiki.test/a", undefined, signal, inside)).rejects.toThrow("wiki.test is a private address");

    const { url } = await download("http://example.test/a", undefined, signal, async () => new Response(""));
    expect(url.href).toBe("https://example.test/a");
  });
});

describe("web_search", () => {
  const search = async (webTools, where) =>
    (await (await agentWith({ webTools }, where)).call("web_search", { query: "tea & jam", max_results: 2 })).result;
  const at = (provider, apiKey) => ({ provider, apiKey, baseUrl: `${origin}/${provider}` });
  const hits = ["one", "two"].map((name) => ({ title: `Page ${name}`, url: `https://example.test/${name}` }));
  const withSnippets = { results: hits.map((hit) => ({ ...hit, snippet: "tea & jam" })) };

  test.each(["brave", "tavily", "searxng"])("asks %s", async (provider) => {
    expect(await search(at(provider, "env:KEY"))).toEqual(withSnippets);
  });

  test("asks Gemini, with the server's key only at the server's URL", async () => {
    const found = { answer: expect.stringContaining("tea & jam"), results: hits };
    expect(await search({ provider: "google", apiKey: "env:KEY", model: "gemini-2.5-flash" })).toEqual(found);
    expect(await search({ provider: "google" })).toEqual(found);
    expect(await search(at("google"))).toContain("the server's key is never sent to a baseUrl");
  });

  test("with no provider says how to connect one, and then finds it by its secret", async () => {
    const fresh = await product.workspace();
    expect(await search({}, fresh)).toContain("BRAVE_API_KEY, TAVILY_API_KEY or SEARXNG_URL");
    await fresh.ok("PUT", "/secrets/SEARXNG_URL", { value: `${origin}/searxng/` });
    expect(await search({}, fresh)).toEqual(withSnippets);
  });

  test("the agent lists the secret that its provider looks for", async () => {
    const { agentId } = await agentWith({ webTools: { provider: "tavily" } });
    const { secrets } = await workspace.ok("GET", `/agents/${agentId}`);
    expect(secrets).toContainEqual({ name: "TAVILY_API_KEY", status: "missing", needed_by: ["web_search"] });
  });

  test("names a missing key, a refused one, and a SearXNG that serves no JSON", async () => {
    expect(await search(at("brave"))).toContain("The secret BRAVE_API_KEY is not set");
    expect(await search(at("tavily", "env:OLD_KEY"))).toContain("It refused the key");
    expect(await search(at("brave", "env:OLD_KEY"))).toContain("SUBSCRIPTION_TOKEN_INVALID");
    expect(await search({ provider: "searxng", baseUrl: `${origin}/closed` })).toContain("search.formats");
  });
});
