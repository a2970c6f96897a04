/* eslint-disable @typescript-eslint/no-explicit-any -- A test looks into replies whose shape is the very thing it checks. */

export const ADMIN_TOKEN = "admin-token-of-the-tests";

export interface Reply {
  status: number;
  headers: Headers;
  body: any;
}

export interface Client {
  /** Under /api/v1. A string or a form is sent as it is, and anything else as JSON. */
  fetch(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<Response>;
  call(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<Reply>;
  /** The body of a call that must succeed. */
  ok(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<any>;
}

export function clientFor(url: string, credentials: Record<string, string> = {}): Client {
  const client: Client = {
    fetch(method, path, body, headers) {
      const isRaw = body === undefined || typeof body === "string" || body instanceof FormData;
      const init = { method, headers: { ...credentials, ...headers }, body: isRaw ? body : JSON.stringify(body) };
      return fetch(`${url}/api/v1${path}`, init);
    },
    async call(...request) {
      const response = await client.fetch(...request);
      const { status, headers } = response;
      const text = await response.text();
      return {
        status,
        headers,
        body: headers.get("content-type")?.startsWith("application/json") ? JSON.parse(text) : text,
      };
    },
    async ok(...request) {
      const { status, body } = await client.call(...request);
      if (status >= 300) throw new Error(`${request[0]} ${request[1]} gave ${status}: ${JSON.stringify(body)}`);
      return body;
    },
  };
  return client;
}

export interface EventReader {
  /** Reads up to and including the next event of this type, and returns it. */
  until(type: string): Promise<any>;
  /** Reads to the end, and returns every event of the stream. */
  all(): Promise<any[]>;
  close(): Promise<void>;
}

/** Reads an NDJSON reply one event at a time. */
export function readEvents(response: Response): EventReader {
  if (!response.ok || !response.body) throw new Error(`Expected a stream, and got ${response.status}.`);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const seen: any[] = [];
  let unread = "";

  async function next(): Promise<any> {
    while (!unread.includes("\n")) {
      const { done, value } = await reader.read();
      if (done) return undefined;
      unread += value;
    }
    const end = unread.indexOf("\n");
    seen.push(JSON.parse(unread.slice(0, end)));
    unread = unread.slice(end + 1);
    return seen.at(-1);
  }

  return {
    async until(type) {
      for (let event = await next(); event; event = await next()) if (event.type === type) return event;
      throw new Error(`The stream ended with no ${type}: ${JSON.stringify(seen)}`);
    },
    async all() {
      while (await next());
      return seen;
    },
    close: () => reader.cancel(),
  };
}

export function textOf(events: { type: string; text?: string }[]): string {
  return events.map((event) => (event.type === "text.delta" ? event.text : "")).join("");
}
