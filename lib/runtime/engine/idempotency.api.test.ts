import { expect, test } from "vitest";
import { textOf } from "@/testing/client";
import { gate } from "@/testing/gate";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const key = { "Idempotency-Key": "order-1" };

async function setUp() {
  const workspace = await product.workspace();
  const conversations = async () => (await workspace.ok("GET", "/conversations")).data;
  return { service: await workspace.service({ tools_config: ["echo"] }), conversations };
}

test("the same key before, during and after its turn gives one message, one run and one charge", async () => {
  const { service, conversations } = await setUp();
  const held = gate();
  model.reply(() => ({ text: "one two", hold: held.opened, usage: { prompt: 100, completion: 2 } }));

  const before = Promise.all([1, 2, 3].map(() => service.chat("Hi", key)));
  const during = await service.stream("Hi", key);
  await during.until("text.delta");
  held.open();
  const replies = [...(await before), await service.chat("Hi", key)];

  expect(replies.map(({ body }) => body)).toEqual(Array(4).fill(replies[0].body));
  expect(replies[0].body.response).toBe("one two");
  expect(textOf(await during.all())).toBe("one two");
  expect(model.requests).toHaveLength(1);
  expect(await conversations()).toMatchObject([{ message_count: 2, input_tokens: 100 }]);
});

test("a key is refused for a different request, but not for the same one in another order", async () => {
  const { service } = await setUp();
  await service.chat({ message: "Hi", context: { a: 1, b: 2 } }, key);

  const same = await service.chat({ context: { b: 2, a: 1 }, message: "Hi" }, key);
  const different = await service.chat("Bye", key);

  expect(same.status).toBe(200);
  expect(different).toMatchObject({ status: 422, body: { error: { code: "idempotency_key_reused" } } });
  expect(model.requests).toHaveLength(1);
});

test("a retry of a turn that left nothing runs it again, in the same conversation", async () => {
  const { service, conversations } = await setUp();
  model.reply(() => ({ status: 500 }));
  await service.chat("Hi", key);
  model.reset();

  expect((await service.chat("Hi", key)).body.response).toBe("Hello there.");
  expect(await conversations()).toMatchObject([{ message_count: 2 }]);
});

test("a retry of a turn that failed after a tool ran does not run the tool again", async () => {
  const { service } = await setUp();
  model.reply(({ messages }) =>
    messages.at(-1).role === "user" ? { toolCalls: [{ name: "echo", arguments: {} }] } : { status: 500 },
  );
  const first = await service.chat("Hi", key);

  const retry = await service.chat("Hi", key);

  expect(retry.body.error.details).toEqual({ ...first.body.error.details, kept: true });
  expect(model.requests).toHaveLength(2);
});
