import { expect, test } from "vitest";
import { action, graphYaml } from "@/testing/graphs";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const workspace = await product.workspace();
const saying = (objective) => graphYaml([action("talk", {}, { objective })]);
const lastSystem = () => product.model.requests.at(-1).body.messages[0].content;

async function ownGraphOf(service) {
  const { data } = await workspace.ok("GET", "/graphs");
  return data.find((graph) => graph.agent_id === service.agentId);
}

test("an agent's graph is numbered on its own, and only a change makes a new number", async () => {
  const service = await workspace.service();
  await service.save("graph.yaml", saying("One."));
  await service.save("prompt.md", "Be kind.");
  await service.save("graph.yaml", `\uFEFF${saying("One.").replaceAll("\n", "\r\n")}`);
  await service.save("graph.yaml", saying("Two."));

  const graph = await ownGraphOf(service);

  expect(graph).toMatchObject({ name: "Desk", latest_version: 2 });
  const first = await workspace.ok("GET", `/graphs/${graph.id}/versions/1`);
  expect(first).toMatchObject({
    content: saying("One."),
    state_count: 1,
    definition: { states: [{ objective: "One." }] },
  });
  const edit = await workspace.call("POST", `/graphs/${graph.id}/versions`, { content: saying("Three.") });
  expect(edit.body.error.code).toBe("graph_in_agent");
});

test("a broken graph never replaces a working one, and deleting the file ends the graph", async () => {
  const service = await workspace.service();
  await service.save("graph.yaml", saying("Works."));

  const refused = await service.save("graph.yaml", graphYaml([action("talk", { x: "nowhere" })]));
  await service.chat("Hello");

  expect(refused.status).toBe(422);
  expect(refused.body.error.message).toMatch(/^graph\.yaml, line \d+: there is no state "nowhere"/);
  expect(lastSystem()).toContain("Works.");
  await workspace.ok("DELETE", `/agents/${service.agentId}/files/graph.yaml`);
  expect((await service.chat("Hello")).body.state).toBeUndefined();
});

test("a pinned graph overrides the one in the agent's tree", async () => {
  const service = await workspace.service();
  await service.save("graph.yaml", saying("One."));
  await service.save("graph.yaml", saying("Two."));
  await workspace.ok("PUT", `/services/${service.id}/version-sets/release`, { agent_version: null, graph_version: 1 });

  await service.chat("Hello");

  expect(lastSystem()).toContain("One.");
});

test("a stand-alone graph serves the services that link it, and cannot be deleted while it does", async () => {
  const service = await workspace.service();
  await service.save("graph.yaml", saying("Own."));
  const graph = await workspace.ok("POST", "/graphs", { name: "Shared", content: saying("Shared one.") });
  await workspace.ok("PATCH", `/services/${service.id}`, { graph_id: graph.id });
  await workspace.ok("POST", `/graphs/${graph.id}/versions`, { content: saying("Shared two.") });

  const { conversation_id } = (await service.chat("Hello")).body;

  expect(lastSystem()).toContain("Shared two.");
  expect((await workspace.call("DELETE", `/graphs/${graph.id}`)).body.error.code).toBe("graph_in_use");
  await workspace.ok("PATCH", `/services/${service.id}`, { graph_id: null });
  expect((await workspace.call("DELETE", `/graphs/${graph.id}`)).status).toBe(204);
  expect((await service.chat({ conversation_id, message: "Again" })).body.error.code).toBe("graph_deleted");
});

test("of two saves from one base version, one gets a conflict", async () => {
  const { id } = await workspace.ok("POST", "/graphs", { name: "Busy", content: saying("Base.") });
  const save = (objective) =>
    workspace.call("POST", `/graphs/${id}/versions`, { content: saying(objective), base_version: 1 });

  const replies = await Promise.all([save("Mine."), save("Yours.")]);

  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await workspace.ok("GET", `/graphs/${id}/versions`)).data).toHaveLength(2);
});

test("an invalid stand-alone graph is not created, and validation gives the same problems", async () => {
  const content = graphYaml([action("a", { x: "b" }), action("b")]);

  const { body } = await workspace.call("POST", "/graphs", { name: "Broken", content });

  expect(body.error.details.problems).toEqual((await workspace.ok("POST", "/graphs/validate", { content })).problems);
  expect((await workspace.ok("GET", "/graphs")).data.map(({ name }) => name)).not.toContain("Broken");
});
