import { once } from "node:events";
import { chmod } from "node:fs/promises";
import {
  createServer,
  request as httpRequest,
  STATUS_CODES,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from "node:http";
import type { Socket } from "node:net";
import { pipeline, type Duplex } from "node:stream";
import { codeOf, Refusal } from "@/lib/platform/errors";
import { holdFolder } from "../files/locate";
import type { HostGate } from "./gate";

export const SOCKET_NAME = "proxy.sock";
const MAX_CONNECTIONS = 128;
const SILENCE_MS = 300_000;
const FOR_ONE_HOP = /^(proxy-.*|connection|keep-alive|upgrade|expect)$/;

/** An HTTP proxy on a Unix socket in `folder`. Returns the way to close it. */
export async function startProxy(folder: string, gate: HostGate): Promise<() => Promise<void>> {
  const clients = new Set<Socket>();
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    forward(gate, request, response).catch((error: unknown) => refuse(response, error));
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.on("connect", (request, client, head) => void tunnel(gate, request, client, head));
  server.on("connection", (client: Socket) => {
    clients.add(client);
    client.setTimeout(SILENCE_MS, () => client.destroy());
    client.on("error", () => {}).on("close", () => clients.delete(client));
  });

  // The path of a socket may have 107 bytes, and the data directory's can be longer.
  const held = await holdFolder(folder);
  const socketPath = `${held.path}/${SOCKET_NAME}`;
  await once(server.listen(socketPath).unref(), "listening");
  await chmod(socketPath, 0o666);

  return async () => {
    for (const client of clients) client.destroy();
    await new Promise((resolve) => server.close(resolve));
    await held.release();
  };
}

async function tunnel(gate: HostGate, request: IncomingMessage, client: Duplex, head: Buffer): Promise<void> {
  try {
    const upstream = await gate.connect(targetOf(`https://${request.url}`, "https:"));
    if (client.destroyed) return void upstream.destroy();
    client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    upstream.write(head);
    client.on("close", () => upstream.destroy()).pipe(upstream);
    upstream.on("error", () => client.destroy()).pipe(client);
  } catch (error) {
    const { status, text } = answerFor(error);
    client.end(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nContent-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`,
    );
  }
}

async function forward(gate: HostGate, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const url = targetOf(request.url ?? "", "http:");
  const upstream = await gate.connect(url);
  if (request.socket.destroyed) return void upstream.destroy();
  response.on("close", () => upstream.destroy());

  const outgoing = httpRequest({
    method: request.method,
    path: `${url.pathname}${url.search}`,
    // Another Host would reach another site at the same address.
    headers: { ...endToEnd(request.headers), host: url.host },
    createConnection: () => upstream,
  });
  request.pipe(outgoing.on("error", () => {}));
  const [reply] = (await once(outgoing, "response")) as [IncomingMessage];
  const { "transfer-encoding": ownFraming, ...headers } = endToEnd(reply.headers);
  pipeline(reply, response.writeHead(reply.statusCode ?? 502, headers), () => {});
}

function targetOf(text: string, protocol: string): URL {
  const url = URL.parse(text);
  if (url?.protocol === protocol) return url;
  throw new Refusal(
    "malformed",
    "not_proxied",
    "This is the sandbox's proxy. It takes CONNECT, or a whole http:// URL.",
  );
}

function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !FOR_ONE_HOP.test(name)));
}

function refuse(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const { status, text } = answerFor(error);
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8", Connection: "close" }).end(text);
}

function answerFor(error: unknown): { status: number; text: string } {
  if (error instanceof Refusal) return { status: 403, text: `${error.message}\n` };
  return { status: 502, text: `The host could not be reached (${codeOf(error) ?? "no answer"}).\n` };
}
