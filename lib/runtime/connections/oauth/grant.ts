import { z } from "zod";
import type { OAuth2 } from "@/lib/agents/connections/auth-schema";
import { startOf } from "@/lib/platform/clean";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { Refusal } from "@/lib/platform/errors";
import { valuesIn } from "../encode";
import { readReply } from "../read-reply";
import type { Reply } from "../transport";

export const GRANT_TIMEOUT_MS = 15_000;

/** OAuth2 settings with their secrets filled in. */
export type Client = OAuth2 & { tokenUrl: string };

export interface Tokens {
  access: string;
  refresh?: string;
  /** In milliseconds since 1970. Without it the token is used until it is refused. */
  renewAt?: number;
}

const Granted = z.object({
  access_token: z.string().min(1),
  refresh_token: z.string().nullish(),
  expires_in: z.coerce.number().positive().optional().catch(undefined),
});
const Denied = z.object({ error: z.string().optional(), error_description: z.string().optional() }).catch({});

/** Asks for tokens as RFC 6749 says. It takes no caller's signal, or a rotated refresh token could be lost. */
export async function requestTokens(client: Client): Promise<Tokens> {
  const signal = AbortSignal.timeout(GRANT_TIMEOUT_MS);
  let reply = await post(client, client.clientAuth ?? "basic", signal);
  const mayWantBody = !client.clientAuth && client.clientSecret && reply.status < 500;
  if (mayWantBody && !Granted.safeParse(reply.body).success) reply = await post(client, "body", signal);

  const granted = Granted.safeParse(reply.body).data;
  if (!granted) throw denial(reply);
  const { access_token, refresh_token, expires_in } = granted;
  const renewAt = expires_in && Date.now() + (expires_in - Math.min(60, expires_in / 2)) * 1000;
  return { access: access_token, refresh: client.refreshToken && (refresh_token || client.refreshToken), renewAt };
}

async function post(client: Client, clientAuth: "basic" | "body", signal: AbortSignal): Promise<Reply> {
  const { clientId = "", clientSecret, refreshToken } = client;
  const isBasic = clientAuth === "basic" && clientSecret;
  const fields = {
    grant_type: refreshToken ? "refresh_token" : "client_credentials",
    refresh_token: refreshToken,
    scope: client.scopes?.join(" "),
    audience: client.audience,
    ...(isBasic ? {} : { client_id: clientId, client_secret: clientSecret }),
  };
  const given = Object.entries(fields).filter((field): field is [string, string] => Boolean(field[1]));
  const headers: Record<string, string> = {
    accept: "application/json",
    "content-type": "application/x-www-form-urlencoded",
  };
  if (isBasic) headers.authorization = `Basic ${btoa([clientId, clientSecret].map(encodeURIComponent).join(":"))}`;

  const body = new URLSearchParams(given).toString();
  const response = await egressFetch(client.tokenUrl, { method: "POST", headers, body, signal, redirect: "manual" });
  const reply = await readReply(response);
  return typeof reply.body === "string" ? { ...reply, body: valuesIn(reply.body) } : reply;
}

function denial({ status, body }: Reply): Refusal {
  const { error, error_description } = Denied.parse(body);
  const cause = startOf([status, error, error_description].filter(Boolean).join(", "), 2000);
  if (status >= 500 || status === 429) {
    return new Refusal("upstream", "token_unavailable", `The OAuth2 server gave no token (${cause}). Try again later.`);
  }
  const wayOut = "An admin should check the connection's client id, secret and refresh token.";
  return new Refusal("upstream", "auth_failed", `The OAuth2 server refused to give a token (${cause}). ${wayOut}`);
}
