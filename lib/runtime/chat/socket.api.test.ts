import { on, once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { textOf } from "@/testing/client";
import { gate } from "@/testing/gate";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();
const service = await workspace.service();
const url = `${product.url.replace("http", "ws")}/api/v1/chat/${service.id}/ws`;

async function connect(socket = new WebSocket(url, { headers: { "X-API-Key": workspace.key } })) {
  const messages = on(socket, "message");
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  return {
    socket,
    send: (frame) => socket.send(typeof frame === "string" ? frame : JSON.stringify(frame)),
    async until(type) {
      const frames = [];
      while (frames.at(-1)?.type !== type) frames.push(JSON.parse((await messages.next()).value[0]));
      return frames;
    },
  };
}

test("a conversation goes on over one socket, and then over HTTP", async () => {
  const { send, until } = await connect();

  send({ message: "One" });
  const frames = await until("turn.completed");
  const { conversation_id } = frames.at(-1);
  send({ type: "turn", message: "Two", conversation_id });
  await until("turn.completed");
  await service.chat({ message: "Three", conversation_id });

  expect(textOf(frames)).toBe("Hello there.");
  expect(await workspace.transcript(conversation_id)).toHaveLength(6);
});

test.each([
  ["in the query", () => new WebSocket(`${url}?token=${workspace.key}`)],
  ["as a subprotocol", () => new WebSocket(url, ["switchboard", `bearer.${workspace.key}`])],
])("a browser can pass its key %s", async (_how, open) => {
  const { send, until } = await connect(open());

  send({ type: "ping" });

  expect(await until("pong")).toEqual([{ type: "pong" }]);
});

test("the upgrade is refused with no key, and with another workspace's", async () => {
  const refusal = async (headers) => {
    const [, response] = await once(new WebSocket(url, { headers }), "unexpected-response");
    return [response.statusCode, (await json(response)).error.code];
  };

  expect(await refusal({})).toEqual([401, "missing_api_key"]);
  expect(await refusal({ "X-API-Key": (await product.workspace()).key })).toEqual([404, "not_found"]);
});

test("an offer to upgrade to anything else is passed over, and the request is served", async () => {
  const headers = { "X-API-Key": workspace.key, Connection: "Upgrade, HTTP2-Settings", Upgrade: "h2c" };
  const sent = request(`${product.url}/api/v1/chat/${service.id}`, { method: "POST", headers });

  const [response] = await once(sent.end('{"message": "Hi"}'), "response");

  expect((await json(response)).response).toBe("Hello there.");
});

test("a bad frame is named, and the socket stays open", async () => {
  const { send, until } = await connect();
  const errorFor = async (frame) => (send(frame), (await until("error"))[0].error.message);

  expect(await errorFor("{")).toMatch(/not valid JSON/);
  expect(await errorFor("null")).toMatch(/^frame:/);
  expect(await errorFor({ type: "dance" })).toMatch(/must be turn, resume, cancel or ping/);
  expect(await errorFor({})).toMatch(/send a `message`/);
  expect(await errorFor({ message: "x".repeat(300_000) })).toMatch(/256 KB/);
});

test("a turn whose socket dropped is resumed and cancelled over a new one", async () => {
  model.reply(() => ({ text: "one two", hold: gate().opened }));
  const first = await connect();
  first.send({ message: "Count" });
  const [{ conversation_id }] = await first.until("text.delta");
  first.socket.terminate();

  const second = await connect();
  second.send({ type: "resume", conversation_id });
  const soFar = await second.until("text.delta");
  second.send({ type: "cancel", conversation_id });
  const rest = await second.until("turn.completed");

  expect(textOf([...soFar, ...rest])).toBe("one ");
  expect(rest.at(-1).stop_reason).toBe("cancelled");
});

test("revoking a key ends its open socket", async () => {
  const key = await workspace.ok("POST", "/keys", { name: "Socket" });
  const { socket, send } = await connect(new WebSocket(`${url}?token=${key.api_key}`));
  await workspace.ok("DELETE", `/keys/${key.id}`);

  send({ message: "Hi" });

  expect((await once(socket, "close")).map(String)).toEqual(["1008", "api_key_revoked"]);
  expect(model.requests).toEqual([]);
});
