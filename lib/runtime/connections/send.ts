import type { ApiConnection } from "@/lib/agents/connections/connection";
import type { Wire } from "@/lib/agents/connections/spec-schema";
import { Refusal } from "@/lib/platform/errors";
import type { ToolSetting } from "../tools/tool";
import { closestRoutes } from "./access/rules";
import { credentialsOf, setHeader, type Credentials } from "./credentials";
import { pairsOf } from "./encode";
import { inject, injectedInto, injectIntoPath, isSpellingOf, textOf } from "./inject";
import { plainName } from "./names";
import { asWritten } from "./paths";
import type { ApiCall, Exchange, Outgoing, Reply } from "./transport";
import { transportFor } from "./transports";

/** Sends a call with the connection's credentials and the scope's context. It applies no rule of access. */
export async function send(asked: ApiCall, exchange: Exchange): Promise<Reply> {
  const { connection, setting } = exchange;
  const call = inject(connection, asked, setting.context);
  const base = await baseUrlOf(connection, setting);
  const transport = await transportFor(connection.spec.format);
  const sendWith = (credentials: Credentials) => transport.send(outgoing(call, base, credentials, exchange), exchange);

  const credentials = await credentialsOf(exchange);
  const reply = await sendWith(credentials);
  if (reply.status !== 401 || !credentials.renewable) return reply;
  return sendWith(await credentialsOf(exchange, credentials.renewable));
}

export async function baseUrlOf(connection: ApiConnection, setting: ToolSetting): Promise<URL> {
  // Secrets first, so that nothing in the context can name one.
  const address = injectIntoPath(connection, await setting.resolve(connection.spec.baseUrl), setting.context);
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  const cause = "must start with https:// or http://, and hold no user or password: those belong in `auth`";
  throw new Refusal("invalid", "invalid_base_url", `The baseUrl of ${connection.name} ${cause}.`);
}

export function wireOf({ spec }: ApiConnection, call: ApiCall): Wire {
  const { bodyEncoding, contentType, lists, headerParams } = spec;
  return {
    bodyEncoding,
    contentType,
    lists,
    headerParams,
    ...closestRoutes(spec.endpoints, call, asWritten)[0]?.value,
  };
}

function outgoing(call: ApiCall, base: URL, credentials: Credentials, { connection, setting }: Exchange): Outgoing {
  const wire = wireOf(connection, call);
  const { method, path, data } = call;
  const url = new URL(base);
  const [route = "", ownQuery] = path.split("?");
  if (route !== "/") url.pathname = base.pathname.replace(/\/+$/, "") + route;
  const fixed = [...base.searchParams, ...new URLSearchParams(ownQuery), ...Object.entries(credentials.query)];

  const headers = new Headers(credentials.headers);
  const injectedHeaders = injectedInto(connection, setting.context, "header").map(({ field }) => field);
  const takenHeaders = [...headers.keys(), ...injectedHeaders].map(plainName);
  const query: [string, unknown][] = [];
  for (const [key, value] of Object.entries(call.params ?? {})) {
    const header = wire.headerParams?.find((name) => name.toLowerCase() === key.toLowerCase());
    if (!header && !fixed.some(([name]) => isSpellingOf(key, name))) query.push([key, value]);
    if (header && value !== null && !takenHeaders.includes(plainName(header)))
      setHeader(headers, header, textOf(value));
  }

  // Not every server reads a plus as a space.
  const pairs = [...pairsOf(Object.fromEntries(query), wire.lists), ...fixed];
  url.search = new URLSearchParams(pairs).toString().replaceAll("+", "%20");
  return { method, path, url, headers, data, wire };
}
