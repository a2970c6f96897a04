import { SSEClientTransport } from "@modelcontextprotocol/sdk/client/sse.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { egressFetch } from "@/lib/platform/egress/fetch";
import { findingOfStatus, Unhealthy } from "../connections/health/classify";
import { NotTaken, type Link, type RemoteDestination } from "./destination";

/** What a server answers to a session or a token that it no longer knows. */
const TURNED_AWAY = [400, 401, 404];

/** The SDK's HTTP and SSE transports, through egress. They follow a redirect only within the server's origin. */
export function remoteLink({ transport: kind, url, headers }: RemoteDestination): Link {
  let fault: unknown;

  async function watchedFetch(target: string | URL, init: RequestInit = {}): Promise<Response> {
    // Over HTTP, the stream that GET opens is optional, and so is ending a session.
    const matters = kind === "sse" || init.method === "POST";
    try {
      const response = await egressFetch(target, init);
      if (!matters || response.status < 400) return response;
      await response.body?.cancel();
      throw refusalOf(response.status, kind);
    } catch (error) {
      // EventSource passes on only an error's message, and its cause is what tells one fault from another.
      if (matters && !init.signal?.aborted) fault = error;
      throw error;
    }
  }

  const options = { fetch: watchedFetch, requestInit: { headers } };
  if (kind === "sse") return { transport: new SSEClientTransport(new URL(url), options), fault: () => fault };
  const transport = new StreamableHTTPClientTransport(new URL(url), options);
  return { transport, fault: () => fault, leave: () => transport.terminateSession() };
}

function refusalOf(status: number, kind: RemoteDestination["transport"]): Error {
  const other = kind === "sse" ? "http" : "sse";
  const wayOut = status === 429 ? "It is asked too often." : `Check "url", or try "transport": "${other}".`;
  const finding = findingOfStatus(status) ?? {
    status: status === 429 ? "unreachable" : "misconfigured",
    message: `The server answered ${status}. ${wayOut}`,
  };
  return new (TURNED_AWAY.includes(status) ? NotTaken : Unhealthy)(finding.status, finding.message);
}
