import { expect, test } from "vitest";
import { action, graphYaml } from "@/testing/graphs";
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

test("a value stays hidden once the result that brought it has left the history, and a later call still holds it", async () => {
  const service = await shop.connect(await workspace.service({}, { limits: { historyTokens: 1000 } }));
  model.reply(acting(lookUp));
  const { conversation_id } = (await service.chat("Act")).body;
  // Just so many events that the next turn's read of the history reaches the first, and the one after does not.
  model.reply(acting(...Array.from({ length: 96 }, () => ({ name: "missing", arguments: {} }))));
  await service.chat({ conversation_id, message: "Act" });
  model.reply(acting(shopRequest("POST", "/notes", { to: email })));
  await service.chat({ conversation_id, message: "Act" });

  model.reply(() => ({ text: `It went to ${email}.` }));
  const { body } = await service.chat({ conversation_id, message: "Where did it go?" });

  expect(JSON.stringify(model.requests.at(-1).body)).toContain(email);
  expect(body.response).toBe("It went to [REDACTED].");
});

test("a tool-call state does not repeat a call that failed with a hidden value in it", async () => {
  const service = await shop.connect(await workspace.service());
  const parameters = { type: "object", properties: { to: { type: "string", format: "email" } } };
  const designated_tool = { type: "function", function: { name: "notify", parameters } };
  const notify = { type: "tool-call", designated_tool, designated_tool_call_objective: "Tell.", next_state: "end" };
  const find = { ...notify, name: "find", designated_tool: "request", next_state: "notify" };
  await service.save("graph.yaml", graphYaml([find, { ...notify, name: "notify" }, action("end")]));
  model.reply(({ tool_choice, tools }) => {
    if (tool_choice !== "required") return { text: "Sorry." };
    return { toolCalls: [tools[0].function.name === "notify" ? { name: "notify", arguments: { to: email } } : lookUp] };
  });
  const { conversation_id } = (await service.chat("Act")).body;

  const tool_results = [{ name: "notify", result: "Timed out", is_error: true }];
  const { body } = await service.chat({ conversation_id, tool_results });

  expect(body).toMatchObject({ state: "end", tool_calls: [] });
});
