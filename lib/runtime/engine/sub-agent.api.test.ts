import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const { model } = product;
const workspace = await product.workspace();

const booking = { type: "function", function: { name: "book" } };
const models = { main: { provider: "openai", model: "big" }, explore: { provider: "openai", model: "small" } };
const service = await workspace.service({}, { models, tools: ["echo", booking], limits: { toolTimeoutMs: 1 } });
await service.save("agents/scout.md", "---\ndescription: Looks things up.\nmaxSteps: 2\n---\nYou are a scout.");

const requestsTo = (name) => model.requests.map(({ body }) => body).filter((body) => body.model === name);

function script(scout) {
  model.reply((request) => {
    if (request.model === "small") return scout(request);
    const last = request.messages.at(-1);
    return last.role === "tool"
      ? { text: `Heard: ${last.content}` }
      : { toolCalls: [{ name: "ask_scout", arguments: { task: "Find X" } }] };
  });
}

test("a sub-agent works on the explore model with the server's tools, and only its summary comes back", async () => {
  const usage = { prompt: 100, completion: 1 };
  script(({ tool_choice }) =>
    tool_choice === "none"
      ? { text: "X is here.", usage }
      : { toolCalls: [{ name: "echo", arguments: { text: "raw data" } }], usage },
  );

  const { body } = await service.chat("A private question");

  expect(body.response).toBe("Heard: X is here.");
  const [first, second] = requestsTo("small");
  expect(first.messages.map(({ content }) => content)).toEqual([expect.stringMatching(/^You are a scout\./), "Find X"]);
  expect(first.tools.map((tool) => tool.function.name)).toEqual(["echo"]);
  expect(second.messages.at(-1).content).toContain("raw data");
  expect(JSON.stringify(requestsTo("big"))).not.toContain("raw data");
  expect(body.usage.input_tokens).toBeGreaterThan(200);
});

test("a sub-agent whose model fails gives an error result, and the turn goes on", async () => {
  script(() => ({ status: 400, text: "No such model." }));

  expect((await service.chat("Hello")).body.response).toMatch(/^Heard: .*No such model/);
});

test("a version set changes only the roles that it names", async () => {
  script(() => ({ text: "Found." }));
  const set = { agent_version: null, models: { main: { provider: "openai", model: "other" } } };
  await workspace.ok("PUT", `/services/${service.id}/version-sets/trial`, set);

  await service.chat({ message: "Hello", version_set: "trial" });

  expect(model.requests.map(({ body }) => body.model)).toEqual(["other", "small", "other"]);
});

test.each([
  ["agents/booker.md", "---\ntools: echo, book\n---\nBook.", /your app runs "book"/],
  ["agents/scout/AGENT.md", "Scout again.", /"ask_scout", which agents\/scout\.md has taken/],
  ["agents/two words.md", "Help.", /cannot name a sub-agent/],
])("%s is refused with its cause", async (path, content, message) => {
  expect((await service.save(path, content)).body.error.message).toMatch(message);
});
