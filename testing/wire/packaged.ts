import type { ApiAnswer, Received } from "../connection";

export const PACKAGE_TOKEN = "a-token-for-a-package";

type Heard = Omit<Received, "url"> & { url: URL };
type Service = (request: Heard, path: string) => ApiAnswer;

const isSignedIn = ({ headers }: Heard) => headers.authorization === `Bearer ${PACKAGE_TOKEN}`;

const github: Service = (request, path) => {
  if (!request.headers["user-agent"]) return { status: 403, body: "Request forbidden by administrative rules." };
  if (!isSignedIn(request)) return { status: 401, body: { message: "Bad credentials" } };
  const route = `${request.method} ${path}`;
  if (route === "GET /user") return { body: { login: "kim", id: 1 } };
  if (route === "GET /repos/acme/site") return { body: { id: 2, full_name: "acme/site", temp_clone_token: "AAB123" } };
  if (route !== "POST /repos/acme/site/issues") return { status: 404, body: { message: "Not Found" } };
  return { status: 201, body: { number: 12, state: "open", ...JSON.parse(request.body) } };
};

/** It answers every failure with 200, and takes each method by GET as well. */
const slack: Service = (request, path) => {
  if (!isSignedIn(request)) return { body: { ok: false, error: "invalid_auth" } };
  if (path === "/api/auth.test") return { body: { ok: true, team: "Acme", user: "bot" } };
  if (path === "/api/conversations.list") return { body: { ok: true, channels: [{ id: "C1", name: "general" }] } };
  if (path !== "/api/chat.postMessage") return { body: { ok: false, error: "unknown_method" } };
  const type = request.headers["content-type"] ?? "";
  const { channel, text } = type.includes("json")
    ? JSON.parse(request.body)
    : Object.fromEntries(request.url.searchParams);
  const warning = type.includes("charset") ? undefined : "missing_charset";
  return { body: { ok: true, channel, ts: "1700000000.000100", message: { text }, warning } };
};

const stripe: Service = (request, path) => {
  const fail = (status: number, message: string) => ({
    status,
    body: { error: { type: "invalid_request_error", message } },
  });
  if (!isSignedIn(request)) return fail(401, "Invalid API Key provided");
  if (path === "/v1/customers") return { body: { object: "list", data: [], has_more: false } };
  if (path === "/v1/payment_intents") {
    const data = [{ id: "pi_1", object: "payment_intent", amount: 1999, client_secret: "pi_1_secret_2" }];
    return { body: { object: "list", data, has_more: false } };
  }
  if (path !== "/v1/refunds") return fail(404, "Unrecognized request URL");
  if (request.headers["content-type"] !== "application/x-www-form-urlencoded") return fail(400, "Invalid request");
  const form = new URLSearchParams(request.body);
  return { body: { id: "re_1", amount: Number(form.get("amount")), payment_intent: form.get("payment_intent") } };
};

const hackernews: Service = (_request, path) => {
  const known: Record<string, unknown> = {
    "/v0/maxitem.json": 9,
    "/v0/topstories.json": [8, 9],
    "/v0/item/8.json": { id: 8, type: "story", by: "kim", title: "A small database", score: 41, kids: [9] },
  };
  return { headers: { "content-type": "application/json" }, body: JSON.stringify(known[path] ?? null) };
};

const wikipedia: Service = ({ url, headers }, path) => {
  if (!headers["user-agent"]) return { status: 403, body: "Please set a user-agent." };
  if (path === "/w/rest.php/v1/search/page") {
    const title = url.searchParams.get("q") ?? "";
    const excerpt = `<span class="searchmatch">${title}</span> was a mathematician`;
    return { body: { pages: [{ id: 1, key: title.replaceAll(" ", "_"), title, excerpt }] } };
  }
  const [, key] = /^\/api\/rest_v1\/page\/summary\/([^/]+)$/.exec(path) ?? [];
  if (!key) return { status: 404, body: { title: "Not found." } };
  return { body: { type: "standard", title: decodeURIComponent(key).replaceAll("_", " "), extract: "Its opening." } };
};

const SERVICES: Record<string, Service> = { github, slack, stripe, hackernews, wikipedia };

/** The five services that ship as packages, each under its name. */
export function answerAsPackaged(received: Received): ApiAnswer {
  const request = { ...received, url: new URL(received.url, "http://stand-in") };
  const [, name = "", path = ""] = /^\/(\w+)(.*)/.exec(request.url.pathname) ?? [];
  return SERVICES[name]?.(request, path) ?? { status: 404 };
}

/** A package's own spec.json, with only its host changed. */
export function specOnStandIn(name: string, spec: string, url: string): string {
  return spec.replace(/(?<="baseUrl": ")https:\/\/[^/"]+/, `${url}/${name}`);
}
