import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";
import { acting, CUSTOMER, shopRequest, startShop } from "@/testing/shop";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const { model } = product;
const shop = await startShop();
const workspace = await product.workspace();
const { email } = CUSTOMER;
const lookUp = shopRequest("GET", "/customer");

async function storedCopies(conversationId) {
  const inEvents = await product.sql(
    `SELECT type FROM events WHERE conversation_id = '${conversationId}' AND data::text LIKE '%${email}%'`,
  );
  return [...inEvents, ...(await product.sql(`SELECT hash FROM prompt_parts WHERE text LIKE '%${email}%'`))];
}

test("turns later, the model can still pass a hidden value to a call that a person approves without seeing it", async () => {
  const service = await shop.connect(await workspace.service());
  model.reply(acting(lookUp));
  const { conversation_id } = (await service.chat("Act")).body;

  model.reply(acting(shopRequest("POST", "/refunds", { to: email })));
  const asked = await service.chat({ conversation_id, message: "Act" });
  expect(JSON.stringify(model.requests.at(-1).body)).toContain(email);
  expect(asked.body.approvals[0].details.data).toEqual({ to: "[REDACTED]" });
  model.reply(() => ({ tokens: ["Sent to kim.l", "ee@exam", "ple.com."] }));
  const { body } = await service.chat({
    conversation_id,
    approvals: [{ id: asked.body.approvals[0].id, approved: true }],
  });

  expect(shop.writes).toEqual([`POST /refunds {"to":"${email}"}`]);
  expect(body.response).toBe("Sent to [REDACTED].");
  expect(await storedCopies(conversation_id)).toEqual([]);
});

test("a value that a sub-agent found reaches the agent, and neither the user nor the trace", async () => {
  const service = await shop.connect(await workspace.service());
  await service.save("agents/clerk.md", "Find customers.");
  const asAgent = acting({ name: "ask_clerk", arguments: { task: "Act" } });
  model.reply((body) => (body.messages[0].content.includes("Find customers.") ? acting(lookUp)(body) : asAgent(body)));

  const { body } = await service.chat("Act");

  expect(model.requests.at(-1).body.messages.at(-1).content).toContain(email);
  expect(body.response).toContain("[REDACTED]");
  expect(await storedCopies(body.conversation_id)).toEqual([]);
});

test("a reply that is cut off in the middle of a hidden value gives away none of it", async () => {
  const service = await shop.connect(await workspace.service());
  model.reply((body) =>
    body.messages.at(-1).role === "tool"
      ? { tokens: ["It is kim.lee@exa"], finish: "length" }
      : { toolCalls: [lookUp] },
  );

  expect((await service.chat("Act")).body.response).toBe("It is [REDACTED]");
});
