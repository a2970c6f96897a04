import { expect, test } from "vitest";
import { action, graphYaml } from "@/testing/graphs";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const workspace = await product.workspace();

const service = await workspace.service({}, { userContext: "We are {tenant_name}.", tools: ["echo", "lookup"] });
await service.save(
  "skills/refunds/SKILL.md",
  "---\ndescription: Handle a request for a refund.\n---\nCheck the receipt.",
);
await service.save("knowledge/refunds.md", "# Refunds\n\nA refund takes five days.");
await service.save(
  "knowledge/birds.md",
  Array.from({ length: 300 }, (_, n) => `# Bird ${n}\n\nIt nests on cliff ${n} in spring.`).join("\n\n"),
);
const preview = (query = {}) => workspace.ok("GET", `/agents/${service.agentId}/prompt?${new URLSearchParams(query)}`);

test("the preview is exactly what a turn gives the model, and calls none itself", async () => {
  const message = "I would like a refund";
  const shown = await preview({ message });
  expect(product.model.requests).toEqual([]);

  await service.chat(message);

  const { messages, tools } = product.model.requests[0].body;
  expect(shown.system).toBe(messages[0].content);
  expect(shown.tools.map(({ name, parameters }) => [name, parameters])).toEqual(
    tools.map((tool) => [tool.function.name, tool.function.parameters]),
  );
  expect(shown.skills).toMatchObject([{ name: "refunds", loaded: true }]);
});

test("tokens are counted for each part, tool and document", async () => {
  const { parts, tools, documents, tokens } = await preview({ message: "How long does a refund take?" });

  expect(parts.find(({ kind }) => kind === "prompt")).toMatchObject({ text: "Be brief.", tokens: 3 });
  const [birds, refunds] = documents;
  expect(birds.tokens).toBeGreaterThan(10 * birds.tokens_in_prompt);
  expect(refunds.tokens_in_prompt).toBe(refunds.tokens);
  const sum = [...parts, ...tools].reduce((total, part) => total + part.tokens, 0);
  expect(Math.abs(tokens - sum)).toBeLessThanOrEqual(parts.length);
});

test("a state and a version can be chosen", async () => {
  await service.save(
    "graph.yaml",
    graphYaml([action("talk", { bye: "end" }, { action_tool_call_specs: ["echo"] }), action("end")]),
  );

  expect(await preview()).toMatchObject({
    state: "talk",
    states: ["talk", "end"],
    tools: [{ name: "echo" }, { name: "load_skill" }],
  });
  expect((await preview({ state: "end" })).system).toContain("Objective of end.");
  expect(await preview({ version: 1 })).toMatchObject({ state: null, system: "Be brief." });
  expect((await workspace.call("GET", `/agents/${service.agentId}/prompt?state=nowhere`)).status).toBe(404);
});
