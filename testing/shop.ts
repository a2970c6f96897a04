import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeEach } from "vitest";
import type { Answer, ChatRequest } from "./wire/openai";
import type { TestService } from "./workspace";

export const CUSTOMER = { id: 7, name: "Kim", email: "kim.lee@example.com" };

const ACCESS = {
  endpoints: {
    "GET /customer": { returns: ["Customer"] },
    "POST /notes": { confirm: false },
    "POST /refunds": {
      confirm: true,
      reason: "Pays money back",
      thresholds: [{ field: "body.amount", above: 100, escalate: "review" }],
    },
    "DELETE /customer": { confirm: "never", reason: "Only staff close accounts" },
  },
  fieldRestrictions: [{ entity: "Customer", field: "email", policy: "retrieve_but_redact" }],
};

/** A small API with a call of every tier, and `/slow`, which never answers. Call it once, at the top of a test file. */
export async function startShop() {
  const shop = {
    /** Each request that was no GET, as "POST /refunds {…}". */
    writes: [] as string[],
    /** Waited for before a write is answered. */
    hold: undefined as Promise<unknown> | undefined,
    async connect(service: TestService, spec: object = {}): Promise<TestService> {
      const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      for (const [name, content] of Object.entries({ spec: { baseUrl, ...spec }, access: ACCESS })) {
        const { status, body } = await service.save(`connections/shop/${name}.json`, content);
        if (status >= 300) throw new Error(JSON.stringify(body));
      }
      return service;
    },
  };
  const server = createServer(async (request, response) => {
    if (request.url === "/slow") return;
    const isRead = request.method === "GET";
    if (!isRead) shop.writes.push(`${request.method} ${request.url} ${await text(request)}`);
    await (isRead ? undefined : shop.hold);
    response.setHeader("Content-Type", "application/json").end(JSON.stringify(isRead ? CUSTOMER : { done: true }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  beforeEach(() => void Object.assign(shop, { writes: [], hold: undefined }));
  afterAll(() => server.close().closeAllConnections());
  return shop;
}

export function shopRequest(method: string, endpoint: string, data?: object) {
  return { name: "request", arguments: { connection: "shop", method, endpoint, data } };
}

export const refund = (amount: number) => shopRequest("POST", "/refunds", { amount });

/** A model that makes these calls when it is asked to act, and then repeats the last result. */
export function acting(...toolCalls: NonNullable<Answer["toolCalls"]>) {
  return ({ messages }: ChatRequest): Answer => {
    const { role, content } = messages.at(-1) ?? {};
    if (role === "tool") return { text: `Result: ${content}` };
    return content === "Act" ? { toolCalls } : { text: "Fine." };
  };
}
