import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { SseError } from "@modelcontextprotocol/sdk/client/sse.js";
import {
  CallToolResultSchema,
  ErrorCode,
  ListToolsResultSchema,
  McpError,
  ToolListChangedNotificationSchema,
  type CallToolResult,
  type Tool as ServerTool,
} from "@modelcontextprotocol/sdk/types.js";
import { messageOf } from "@/lib/platform/errors";
import { productVersion } from "@/lib/platform/paths";
import { within } from "@/lib/platform/within";
import { findingOf, Unhealthy } from "../connections/health/classify";
import type { Destination, Link } from "./destination";
import { remoteLink } from "./remote-link";
import { stdioLink } from "./stdio/link";
import { startProcess } from "./stdio/start";

/** For stdio, long enough for npx to fetch a server. No turn waits for all of it. */
const OPENING_MS = { stdio: 120_000, sse: 30_000, http: 30_000 };
const LISTING_MS = 10_000;
const LEAVING_MS = 1000;
/** The shared path has the real limit, and aborts the call. */
const LONGEST_CALL_MS = 3_600_000;
/** A server with no stream of its own cannot announce a change. */
const LIST_HOLDS_MS = 300_000;
const MOST_PAGES = 50;

/** One initialised client of one server. */
export interface Session {
  /** The server's name and version. */
  title: string;
  instructions: string;
  /** As last listed. */
  tools: ServerTool[];
  isListStale(): boolean;
  listTools(): Promise<void>;
  call(name: string, input: Record<string, unknown>, signal: AbortSignal): Promise<CallToolResult>;
  /** Settles when it has ended, for whichever reason. */
  closed: Promise<void>;
  close(): Promise<void>;
}

export async function openSession(destination: Destination, signal: AbortSignal): Promise<Session> {
  const link = await linkTo(destination);
  const client = new Client({ name: "switchboard", version: productVersion() });
  const closed = new Promise<void>((resolve) => (client.onclose = resolve));
  let staleAt = 0;
  client.setNotificationHandler(ToolListChangedNotificationSchema, () => void (staleAt = 0));

  const session: Session = {
    title: "",
    instructions: "",
    tools: [],
    closed,
    isListStale: () => Date.now() >= staleAt,
    async listTools() {
      staleAt = Date.now() + LIST_HOLDS_MS;
      session.tools = await allTools(client).catch((error) => Promise.reject(explain(error, link)));
    },
    call(name, input, stop) {
      // Not `callTool`, which compiles the server's own schemas and runs their patterns with no limit on time.
      const request = { method: "tools/call", params: { name, arguments: input } };
      const answer = client.request(request, CallToolResultSchema, { signal: stop, timeout: LONGEST_CALL_MS });
      return answer.catch((error) => {
        const fault = explain(error, link);
        // An error that the server sent is its answer, and the rules of access hold for it too.
        if (fault instanceof McpError) return { isError: true, content: [{ type: "text", text: fault.message }] };
        throw fault;
      });
    },
    async close() {
      await within(LEAVING_MS, link.leave?.()).catch(() => {});
      await client.close();
    },
  };

  try {
    // The SDK puts no limit on the wait for an SSE server's first event.
    const timeout = OPENING_MS[destination.transport];
    const connected = client.connect(link.transport, { timeout }).then(() => true);
    if (!(await within(timeout, connected, signal))) throw new Unhealthy("timeout", "The server did not answer.");
    await session.listTools();
  } catch (error) {
    const fault = link.fault() ?? openingFault(explain(error, link));
    await link.transport.close();
    throw fault;
  }
  closeWhenLost(client);
  const { name, version } = client.getServerVersion() ?? {};
  return Object.assign(session, { title: `${name} ${version}`, instructions: client.getInstructions() ?? "" });
}

async function linkTo(destination: Destination): Promise<Link> {
  if (destination.transport !== "stdio") return remoteLink(destination);
  return stdioLink(await startProcess(destination.workspaceId, destination.permit));
}

async function allTools(client: Client): Promise<ServerTool[]> {
  if (!client.getServerCapabilities()?.tools) return [];
  const tools = new Map<string, ServerTool>();
  let cursor: string | undefined;
  for (let page = 0; page === 0 || (cursor && page < MOST_PAGES); page++) {
    const request = { method: "tools/list", params: { cursor } };
    const listed = await client.request(request, ListToolsResultSchema, { timeout: LISTING_MS });
    for (const tool of listed.tools) tools.set(tool.name, tool);
    cursor = listed.nextCursor;
  }
  return [...tools.values()];
}

/** The SDK would let calls wait on a broken stream, and would reopen an SSE stream with no new handshake. */
function closeWhenLost(client: Client): void {
  let isChecking = false;
  client.onerror = async (error) => {
    if (error instanceof SseError) return client.close();
    if (isChecking) return;
    isChecking = true;
    const isThere = await client.ping({ timeout: LISTING_MS }).catch((fault) => fault instanceof McpError);
    isChecking = false;
    if (!isThere) await client.close();
  };
}

function explain(error: unknown, link: Link): unknown {
  if (!(error instanceof McpError)) return error;
  if (error.code === ErrorCode.ConnectionClosed && error.message.endsWith("Connection closed")) {
    return link.fault() ?? new Unhealthy("unreachable", "The server closed the connection without an answer.");
  }
  if (error.code === ErrorCode.RequestTimeout) return new Unhealthy("timeout", "The server did not answer in time.");
  return error;
}

/** Whatever fails with a sound network is an answer that no MCP server would give. */
function openingFault(error: unknown): unknown {
  if (error instanceof Unhealthy || findingOf(error).status !== "unreachable" || error instanceof TypeError)
    return error;
  const said = messageOf(error).split("\n")[0];
  return new Unhealthy(
    "misconfigured",
    `What answered is no MCP server that we can use. Check its settings. (${said})`,
  );
}
