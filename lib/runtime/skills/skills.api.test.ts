import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();
const system = () => model.requests.at(-1).body.messages[0].content;

const service = await workspace.service({}, { userContext: "We are {tenant_name}." });
await service.save(
  "skills/refunds/SKILL.md",
  "---\ndescription: Handle a request for a refund.\n---\nCheck the receipt.",
);
await service.save(
  "skills/outage/SKILL.md",
  "# Skill: Outages\n\nTrigger: The internet connection is down.\n\nRestart the router.",
);

test("userContext opens the prompt, and of a skill that is not needed only the description is given", async () => {
  await service.chat("Hello there");

  expect(system()).toMatch(/^We are Test\.\n\nBe brief\..*- outage: The internet connection is down\./s);
  expect(system()).not.toMatch(/receipt|router/);
});

test("a skill that the message is close to is loaded with no extra model call, and stays", async () => {
  const { conversation_id } = (await service.chat("I would like a refund for these shoes")).body;
  expect(model.requests).toHaveLength(1);
  expect(system()).toContain("Check the receipt.");

  await service.chat({ conversation_id, message: "Thanks" });

  expect(system()).toContain("Check the receipt.");
  expect(system()).not.toContain("router");
});

test("the model can load a skill that the message did not", async () => {
  const load = { toolCalls: [{ name: "load_skill", arguments: { name: "outage" } }] };
  model.reply(({ messages }) => (messages.at(-1).role === "tool" ? { text: "Done." } : load));

  await service.chat("Hello there");

  expect(system()).toContain("Restart the router.");
});

test.each([
  ["---\ndescription: Open\nText", /line 1: the front matter never ends/],
  ["---\nname: x\ndescription: Use when: asked\n---\nText", /line 3: this is not valid YAML/],
  ["---\ndescription: Nothing below\n---\n", /holds no instructions/],
])("a skill with a fault is refused: %j", async (content, message) => {
  expect((await service.save("skills/bad/SKILL.md", content)).body.error.message).toMatch(message);
});
