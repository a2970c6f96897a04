import type { Auth } from "@/lib/agents/connections/auth-schema";
import type { Connection } from "@/lib/agents/connections/connection";
import { Refusal } from "@/lib/platform/errors";
import { injectedInto, textOf } from "./inject";
import { accessToken } from "./oauth/access-token";
import type { Exchange } from "./transport";

export interface Credentials {
  /** The spec's own, those that are injected, and the one that authenticates. */
  headers: Headers;
  query: Record<string, string>;
  /** An OAuth2 token that can be replaced: pass it as `rejected` once the server has answered 401. */
  renewable?: string;
}

export async function credentialsOf(exchange: Exchange<Connection>, rejected?: string): Promise<Credentials> {
  const { connection, setting } = exchange;
  const { auth } = connection.spec;
  const headers = new Headers();
  for (const [name, value] of Object.entries(connection.spec.headers)) {
    setHeader(headers, name, await setting.resolve(value));
  }
  for (const { field, value } of injectedInto(connection, setting.context, "header")) {
    if (value !== undefined) setHeader(headers, field, textOf(value));
  }
  if (!auth || auth.type === "none") return { headers, query: {} };

  const token = await tokenOf(auth, exchange, rejected);
  setting.conceal(token);
  if (auth.type === "api_key" && auth.query) return { headers, query: { [auth.query]: token } };

  const { header = USUAL[auth.type].header, prefix = USUAL[auth.type].prefix } = auth;
  setHeader(headers, header, withPrefix(prefix, token));
  return { headers, query: {}, renewable: auth.type === "oauth2" && auth.tokenUrl ? token : undefined };
}

/** `Headers` would name the value in its error, and takes nothing beyond Latin-1. */
export function setHeader(headers: Headers, name: string, value: string): void {
  if (/[^\t\P{Cc}]/u.test(value)) {
    throw new Refusal("invalid", "invalid_header", `The value for the header ${name} holds a control character.`);
  }
  headers.set(name, Buffer.from(value).toString("latin1"));
}

const USUAL = {
  bearer: { header: "Authorization", prefix: "Bearer" },
  oauth2: { header: "Authorization", prefix: "Bearer" },
  basic: { header: "Authorization", prefix: "Basic" },
  api_key: { header: "X-API-Key", prefix: "" },
  header: { header: "Authorization", prefix: "" },
};

async function tokenOf(
  auth: Exclude<Auth, { type: "none" }>,
  exchange: Exchange<Connection>,
  rejected: string | undefined,
): Promise<string> {
  const { resolve, conceal } = exchange.setting;
  if (auth.type === "oauth2") return accessToken(auth, exchange, rejected);
  if (auth.type !== "basic") return resolve(auth.token);

  const password = await resolve(auth.password ?? "");
  conceal(password);
  const pair = auth.token ? await resolve(auth.token) : `${await resolve(auth.username ?? "")}:${password}`;
  return pair.includes(":") ? Buffer.from(pair).toString("base64") : pair;
}

/** People write both "Bearer" and "Bearer ", and paste tokens that start with it. A prefix like "token=" takes no space. */
function withPrefix(prefix: string, token: string): string {
  const spaced = prefix.replace(/(?<=[a-z\d])\s*$/i, " ");
  return token.startsWith(spaced) ? token : spaced + token;
}
