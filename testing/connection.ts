/* eslint-disable @typescript-eslint/no-explicit-any -- A test looks into replies whose shape is the very thing it checks. */
import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeEach } from "vitest";
import type { TestService, TestWorkspace } from "./workspace";

export interface Received {
  method: string;
  /** With its query, as it was on the wire. */
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface ApiAnswer {
  status?: number;
  headers?: Record<string, string>;
  /** A text or bytes are sent as they are, and anything else as JSON. */
  body?: unknown;
}

type Script = (request: Received) => ApiAnswer | Promise<ApiAnswer>;

export interface TestApi {
  url: string;
  received: Received[];
  /** Each request so far, as "GET /deals?page=2". */
  lines(): string[];
  answer(script: Script): void;
  /** Answers every request with this body. */
  give(body: unknown, status?: number): void;
}

/** Somebody's HTTP API, which says what it is told to. Call it at the top of a test file. It is reset before each test. */
export async function startApi(): Promise<TestApi> {
  const received: Received[] = [];
  let script: Script | undefined;
  const server = createServer(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const seen = { method, url, headers, body: await text(request) };
    received.push(seen);
    const { status = 200, body = { ok: true }, ...answer } = (await script?.(seen)) ?? {};
    const isRaw = typeof body === "string" || body instanceof Buffer;
    response.writeHead(status, { "content-type": isRaw ? "text/plain" : "application/json", ...answer.headers });
    response.end(isRaw ? body : JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  beforeEach(() => {
    received.length = 0;
    script = undefined;
  });
  afterAll(() => server.close().closeAllConnections());

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    received,
    lines: () => received.map(({ method, url }) => `${method} ${url}`),
    answer: (next) => void (script = next),
    give: (body, status) => void (script = () => ({ body, status })),
  };
}

export interface Connected extends TestService {
  /** Calls `request` in the tool tester, with a line such as "GET /deals". What is not an argument is the test's. */
  request(line: string, more?: Record<string, unknown>): Promise<any>;
}

/** An agent with the connection `crm`, of these files. */
export async function connect(workspace: TestWorkspace, files: Record<string, string | object>): Promise<Connected> {
  const service = await workspace.service();
  for (const [name, content] of Object.entries(files)) {
    const file = `${name}.${typeof content === "string" ? "md" : "json"}`;
    const { status, body } = await service.save(`connections/crm/${file}`, content);
    if (status >= 300) throw new Error(JSON.stringify(body));
  }
  return {
    ...service,
    request(line, { params, data, ...test } = {}) {
      const [, method, endpoint] = /^(\S+) (.*)$/s.exec(line) ?? [];
      const body = { arguments: { connection: "crm", method, endpoint, params, data }, dry_run: false, ...test };
      return workspace.ok("POST", `/agents/${service.agentId}/tools/request/test`, body);
    },
  };
}
