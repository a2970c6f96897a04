import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  type CallToolResult,
  type Tool,
} from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";

const PAGE = 2;

export interface ScriptedTool extends Partial<Tool> {
  name: string;
  /** A text or JSON becomes one block of text. */
  answer?(input: Record<string, unknown>, signal: AbortSignal): unknown;
}

export interface McpStandIn {
  url: string;
  tools: ScriptedTool[];
  /** The headers with which each session was opened. */
  sessions: IncomingHttpHeaders[];
  calls: { name: string; input: unknown; headers: Record<string, unknown>; query?: string }[];
  /** How many requests have come, of any kind. */
  requests: number;
  /** `down` drops every connection, and `silent` never answers. */
  state: "up" | "down" | "silent";
  admits(headers: IncomingHttpHeaders): boolean;
  announceChange(): Promise<void>;
  /** As a restart does. */
  forgetSessions(): void;
  dropConnections(): void;
}

/** A server on the official SDK over streamable HTTP, which lists its tools two at a time. It ends with the test. */
export async function startMcpServer(tools: ScriptedTool[], instructions?: string): Promise<McpStandIn> {
  const open = new Map<string, { server: Server; transport: StreamableHTTPServerTransport }>();

  async function newSession(headers: IncomingHttpHeaders): Promise<StreamableHTTPServerTransport> {
    const capabilities = { tools: { listChanged: true } };
    const server = new Server({ name: "stand-in", version: "1.0" }, { capabilities, instructions });
    server.setRequestHandler(ListToolsRequestSchema, ({ params }) => {
      const start = Number(params?.cursor ?? 0);
      const page = standIn.tools
        .slice(start, start + PAGE)
        .map((tool) => ({ inputSchema: { type: "object" }, ...tool }));
      return { tools: page, nextCursor: start + PAGE < standIn.tools.length ? String(start + PAGE) : undefined };
    });
    server.setRequestHandler(CallToolRequestSchema, async ({ params }, { requestInfo, signal }) => {
      const { name, arguments: input = {} } = params;
      standIn.calls.push({ name, input, headers: requestInfo?.headers ?? {}, query: requestInfo?.url?.search });
      return resultOf(await standIn.tools.find((tool) => tool.name === name)?.answer?.(input, signal));
    });
    const transport: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void open.set(id, { server, transport }),
    });
    standIn.sessions.push(headers);
    await server.connect(transport);
    return transport;
  }

  const http = createServer(async (request, response) => {
    standIn.requests++;
    if (standIn.state === "down") return request.socket.destroy();
    if (standIn.state === "silent") return;
    if (!standIn.admits(request.headers)) return response.writeHead(401).end();
    const id = request.headers["mcp-session-id"]?.toString();
    const transport = id ? open.get(id)?.transport : await newSession(request.headers);
    return transport ? transport.handleRequest(request, response) : response.writeHead(404).end();
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => http.close().closeAllConnections());

  const standIn: McpStandIn = {
    url: `http://127.0.0.1:${(http.address() as AddressInfo).port}/mcp`,
    tools,
    sessions: [],
    calls: [],
    requests: 0,
    state: "up",
    admits: () => true,
    announceChange: async () =>
      void (await Promise.all([...open.values()].map(({ server }) => server.sendToolListChanged()))),
    forgetSessions: () => open.clear(),
    dropConnections: () => http.closeAllConnections(),
  };
  return standIn;
}

function resultOf(answer: unknown = "Done."): CallToolResult {
  if (typeof answer === "object" && answer !== null && "content" in answer) return answer as CallToolResult;
  return { content: [{ type: "text", text: typeof answer === "string" ? answer : JSON.stringify(answer) }] };
}
