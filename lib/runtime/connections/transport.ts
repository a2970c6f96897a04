import type { ApiConnection, Connection } from "@/lib/agents/connections/connection";
import type { Method } from "@/lib/agents/connections/endpoint-key";
import type { Wire } from "@/lib/agents/connections/spec-schema";
import type { ToolSetting } from "../tools/tool";

/** One request, as its caller means it. */
export interface ApiCall {
  method: Method;
  /** From the base URL on, starting with a slash. A `{placeholder}` in it is for the scope's context to fill. */
  path: string;
  params?: Record<string, unknown>;
  data?: unknown;
}

/** To whom a request goes, for whom, and until when. */
export interface Exchange<To extends Connection = ApiConnection> {
  connection: To;
  setting: ToolSetting;
  signal: AbortSignal;
}

/** A request with its credentials and all that is injected. */
export interface Outgoing {
  method: Method;
  path: string;
  url: URL;
  headers: Headers;
  data?: unknown;
  wire: Wire;
}

export interface Reply {
  /** HTTP's, or the nearest to it. */
  status: number;
  /** JSON, a text, or null for none. */
  body: unknown;
  headers?: Headers;
  /** What a relative `Location` starts from. */
  url?: string;
  /** What of the reply is not in `body`, and why. */
  note?: string;
}

/** How one format travels. The rules of access are applied around it. */
export interface Transport {
  /** Where method and path do not tell: a bare `name` by which access.json may know the call, and whether it writes. */
  describe?(connection: ApiConnection, call: ApiCall): Described | Promise<Described>;
  /** What a model must know to call it, besides surface.md. */
  guidance?(connection: ApiConnection): string | Promise<string>;
  send(outgoing: Outgoing, exchange: Exchange): Promise<Reply>;
}

interface Described {
  name?: string;
  writes?: boolean;
}
