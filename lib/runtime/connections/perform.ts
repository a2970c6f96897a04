import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { ToolContext } from "../tools/tool";
import { callOf } from "./call";
import { explained } from "./no-reply";
import { prepare } from "./prepare";
import type { Prepared } from "./prepared";
import { baseUrlOf, send } from "./send";
import type { Reply } from "./transport";

const MOST_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** Those that a caller needs in order to go on. */
const TELLING_HEADERS = ["link", "location", "retry-after"];

export interface RequestResult {
  status: number;
  data: unknown;
  /** GraphQL's, beside what data there is. */
  errors?: unknown;
  headers?: Record<string, string>;
  note?: string;
}

/** Sends a call that has been allowed, and gives what the model may see of the reply. */
export async function perform(
  connection: ApiConnection,
  prepared: Prepared,
  context: ToolContext,
  redirects = 0,
): Promise<RequestResult> {
  const reply = await reach(connection, prepared, context);
  const { status } = reply;
  const headers = tellingHeaders(reply, await baseUrlOf(connection, context));
  const isSeeOther = status === 303 && prepared.guard.writes;
  if (status < 300 || isSeeOther) {
    const { note, ...shown } = await prepared.show(isSeeOther ? null : reply.body, context);
    return { status, ...shown, headers, note: [reply.note, note].filter(Boolean).join(" ") || undefined };
  }

  const isFollowed = REDIRECTS.includes(status) && prepared.call.method === "GET" && redirects < MOST_REDIRECTS;
  const next = isFollowed
    ? await redirectOf(connection, reply, prepared, context)
    : withOtherEnding(prepared, reply, redirects);
  if (next) return perform(connection, next, context, redirects + 1);

  const { data, note } = await prepared.guard.show(reply.body, context, { route: [] });
  const said = data === null || typeof data === "string" ? data : JSON.stringify(data);
  const lines = [said, note, reply.note, headers && `Headers: ${JSON.stringify(headers)}`].filter(Boolean);
  const failure = `${prepared.title} on ${connection.name} failed with status ${status}`;
  // Many servers answer a write that succeeded with a 302.
  const doubt = status === 302 && prepared.guard.writes ? " (it may have taken effect)" : "";
  const redirected = REDIRECTS.includes(status) ? `, a redirect that is not followed${doubt}` : "";
  throw new Error(`${failure}${redirected}${lines.length > 0 ? `: ${lines.join(" ")}` : "."}`);
}

async function reach(
  connection: ApiConnection,
  { call, title, guard }: Prepared,
  context: ToolContext,
): Promise<Reply> {
  const timeoutMs = connection.spec.timeoutMs ?? context.agent.manifest.limits.toolTimeoutMs;
  const stop = new AbortController();
  const abort = () => stop.abort(new DOMException("The time is up.", "TimeoutError"));
  const timer = setTimeout(abort, timeoutMs);
  context.signal.addEventListener("abort", abort);
  try {
    context.signal.throwIfAborted();
    return await send(call, { connection, setting: context, signal: stop.signal });
  } catch (error) {
    throw explained(error, `${title} on ${connection.name}`, guard.writes);
  } finally {
    clearTimeout(timer);
    context.signal.removeEventListener("abort", abort);
  }
}

/** A redirect is followed only under the base URL, and only to what the model could have asked for freely. */
async function redirectOf(
  connection: ApiConnection,
  { headers, url }: Reply,
  from: Prepared,
  context: ToolContext,
): Promise<Prepared | undefined> {
  const location = headers?.get("location");
  if (!location || !URL.canParse(location, url)) return undefined;
  const target = new URL(location, url);
  const root = rootOf(await baseUrlOf(connection, context));
  const address = target.origin + target.pathname;
  if (!`${address}/`.startsWith(`${root}/`)) return undefined;

  const endpoint = address.slice(root.length) + target.search;
  const call = callOf(connection, { connection: connection.name, method: "GET", endpoint });
  const next = await prepare(connection, call, context);
  const isFree = ["allow", from.guard.tier].includes(next.guard.tier) && !next.guard.writes;
  return isFree ? next : undefined;
}

/** Many frameworks send /deals on to /deals/ or back, and ask for the same request there. Its rules are the same too. */
function withOtherEnding(from: Prepared, { status, headers, url }: Reply, redirects: number): Prepared | undefined {
  const location = headers?.get("location") ?? "";
  if (redirects > 0 || ![307, 308].includes(status) || !url || !URL.canParse(location, url)) return undefined;
  const other = (path: string) => (path.endsWith("/") ? path.slice(0, -1) : `${path}/`);
  const isSameRoute = from.call.path !== "/" && new URL(location, url).pathname === other(new URL(url).pathname);
  return isSameRoute ? { ...from, call: { ...from.call, path: other(from.call.path) } } : undefined;
}

/** Links become endpoints, since a base URL that is a secret would be taken out of them. */
function tellingHeaders({ headers }: Reply, base: URL): Record<string, string> | undefined {
  const telling = [...(headers ?? [])].filter(([name]) => TELLING_HEADERS.includes(name));
  const relative = telling.map(([name, value]) => [name, value.replaceAll(`${rootOf(base)}/`, "/")] as const);
  return relative.length > 0 ? Object.fromEntries(relative) : undefined;
}

function rootOf(base: URL): string {
  return base.origin + base.pathname.replace(/\/+$/, "");
}
