import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { OAuth2 } from "@/lib/agents/connections/auth-schema";
import type { Connection } from "@/lib/agents/connections/connection";
import { deriveKey } from "@/lib/platform/secrets";
import type { ToolSetting } from "../../tools/tool";
import type { Exchange } from "../transport";
import { requestTokens, type Client, type Tokens } from "./grant";
import { keptTokens, renewAlone } from "./token-store";

const WAIT_MS = 50;

/** A token that is not known to have run out. Tokens are kept in the database, so replicas and restarts share them. */
export async function accessToken(auth: OAuth2, exchange: Exchange<Connection>, rejected?: string): Promise<string> {
  const { setting, signal } = exchange;
  if (!auth.tokenUrl) return setting.resolve(auth.token ?? "");
  const client = await clientOf({ ...auth, tokenUrl: auth.tokenUrl }, setting);
  const slot = { workspaceId: setting.workspaceId, key: keyOf(client) };

  function concealed(tokens: Tokens): Tokens {
    for (const token of [tokens.access, tokens.refresh ?? ""]) setting.conceal(token);
    return tokens;
  }
  const current = async () => concealed((await keptTokens(slot)) ?? { access: client.token ?? "" });
  const isGood = ({ access, renewAt = Infinity }: Tokens) => access && access !== rejected && renewAt > Date.now();

  async function renew(): Promise<Tokens> {
    const kept = await current();
    return isGood(kept) ? kept : requestTokens({ ...client, refreshToken: kept.refresh ?? client.refreshToken });
  }

  for (;;) {
    const kept = await current();
    const tokens = isGood(kept) ? kept : await renewAlone(slot, renew);
    if (tokens) return concealed(tokens).access;
    await sleep(WAIT_MS, undefined, { signal });
  }
}

async function clientOf(auth: Client, { resolve, conceal }: ToolSetting): Promise<Client> {
  const client = { ...auth };
  for (const field of ["tokenUrl", "clientId", "clientSecret", "refreshToken", "token"] as const) {
    const value = auth[field];
    if (value) client[field] = await resolve(value);
  }
  for (const secret of [client.clientSecret, client.refreshToken]) conceal(secret ?? "");
  return client;
}

/** A chain of rotated refresh tokens goes by its first alone, so that it outlives a change of the client's secret. */
function keyOf({ tokenUrl, clientId, clientSecret, refreshToken, scopes, audience }: Client): string {
  const identity = [tokenUrl, clientId, refreshToken ?? [clientSecret, scopes, audience]];
  return createHmac("sha256", deriveKey("oauth")).update(JSON.stringify(identity)).digest("hex");
}
