import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import type { McpConnection } from "@/lib/agents/connections/connection";
import { credentialsOf } from "../connections/credentials";
import { Unhealthy } from "../connections/health/classify";
import { injectedInto, injectIntoPath, textOf } from "../connections/inject";
import type { Exchange } from "../connections/transport";
import { permitFor, type Permit } from "./commands/permit";

/** All that it takes to reach a server, credentials included. Whoever has the same one shares a session. */
export type Destination = RemoteDestination | { workspaceId: string; transport: "stdio"; permit: Permit };

export interface RemoteDestination {
  workspaceId: string;
  transport: "sse" | "http";
  url: string;
  headers: Record<string, string>;
  /** The OAuth2 token in `headers`, if another can be had. */
  renewable?: string;
}

/** A way to a server, and what it knows of a failure that the SDK does not pass on. */
export interface Link {
  transport: Transport;
  fault(): unknown;
  /** Tells the server that the session is over. */
  leave?(): Promise<void>;
}

/** The server turned a request away unread, so it is safe to send again. */
export class NotTaken extends Unhealthy {}

export async function destinationOf(exchange: Exchange<McpConnection>, rejectedToken?: string): Promise<Destination> {
  const { connection, setting } = exchange;
  const { workspaceId, context } = setting;
  const { transport, url: address = "" } = connection.spec;
  if (transport === "stdio") {
    if (injectedInto(connection, context, "header", "query", "path").length > 0) {
      throw misconfigured(connection, 'a stdio server takes injected values only as arguments: use "in": "body".');
    }
    return { workspaceId, transport, permit: await permitFor(connection, setting) };
  }

  const filled = injectIntoPath(connection, await setting.resolve(address), context);
  const url = URL.canParse(filled) ? new URL(filled) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw misconfigured(connection, '"url" must start with https:// or http://, and hold no user or password.');
  }
  const { headers, query, renewable } = await credentialsOf(exchange, rejectedToken);
  for (const { field, value } of injectedInto(connection, context, "query")) {
    if (value !== undefined) url.searchParams.set(field, textOf(value));
  }
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return { workspaceId, transport, url: url.href, headers: Object.fromEntries(headers), renewable };
}

function misconfigured({ path }: McpConnection, cause: string): Unhealthy {
  return new Unhealthy("misconfigured", `${path}: ${cause}`);
}
