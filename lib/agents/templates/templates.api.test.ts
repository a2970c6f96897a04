import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const workspace = await product.workspace();
await workspace.ok("PATCH", "/models", { default_model: { provider: "builtin", model: "builtin" } });
const { data: templates } = await workspace.ok("GET", "/agent-templates");

test.each(templates)("$id makes an agent under the name given, which needs no key", async ({ id, paths }) => {
  const { status, body: agent } = await workspace.call("POST", "/agents", { template: id, name: 'My "own" $& desk' });

  expect(status).toBe(201);
  expect(agent.name).toBe('My "own" $& desk');
  expect(agent.files.map(({ path }) => path)).toEqual(paths);
  expect((await workspace.ok("GET", `/agents/${agent.id}`)).secrets).toEqual([]);
  expect((await workspace.ok("POST", `/chat/${agent.service_id}`, { message: "Hello" })).response).not.toBe("");
});

test("the shop shows skills and a sub-agent", async () => {
  const agent = await workspace.ok("POST", "/agents", { template: "shop-support" });

  expect(agent.skills.map(({ name }) => name)).toEqual(["damaged-parcel", "size-advice"]);
  expect(agent.sub_agents).toMatchObject([{ name: "return-deadline", path: "agents/return-deadline.md" }]);
});

test.each(["nothing", "../lib", ""])("%j is no template, and the answer names those that are", async (template) => {
  const { status, body } = await workspace.call("POST", "/agents", { template });

  expect(status).toBe(422);
  expect(body.error.message).toContain("Use one of: blank, clinic-front-desk");
});

test.each([
  ["shop-support", [/\$6/, /track_order/, /replaced or refunded/, /larger size/]],
  ["it-helpdesk", [/Forgot password/, /vpn\.works/, /555-0142/, /email address/]],
])("with no language model, %s has an answer to each message that it suggests", async (template, answers) => {
  const { service_id, starters } = await workspace.ok("POST", "/agents", { template });

  const replies = await Promise.all(
    starters.map((message) => workspace.ok("POST", `/chat/${service_id}`, { message })),
  );

  expect(replies.map(({ response, tool_calls }) => response ?? tool_calls[0].name)).toEqual(
    answers.map((answer) => expect.stringMatching(answer)),
  );
});
