import { expect, test } from "vitest";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const listed = async (workspace, query = "") =>
  (await workspace.ok("GET", `/secrets${query}`)).data.map(({ name, scope_id }) => [name, scope_id]);

test("one name holds a secret for the workspace and for each scope, listed and deleted apart", async () => {
  const workspace = await product.workspace();
  await workspace.ok("PUT", "/secrets/TOKEN", { value: "of everyone" });
  await workspace.ok("PUT", "/secrets/TOKEN", { value: "of ana", scope_id: "ana" });
  await workspace.ok("PUT", "/secrets/TOKEN?scope_id=b%2Fo", { value: "of bo" });

  expect(await listed(workspace)).toEqual([["TOKEN", null]]);
  expect(await listed(workspace, "?scope_id=ana")).toEqual([["TOKEN", "ana"]]);

  await workspace.ok("DELETE", "/secrets/TOKEN?scope_id=ana");
  expect(await listed(workspace, "?scope_id=ana")).toEqual([]);
  expect(await listed(workspace)).toEqual([["TOKEN", null]]);

  await workspace.ok("DELETE", "/secrets/TOKEN");
  expect(await listed(workspace, "?scope_id=b%2Fo")).toEqual([["TOKEN", "b/o"]]);
  expect((await workspace.call("DELETE", "/secrets/TOKEN")).status).toBe(404);
});

test("a blank scope is refused, so that one scope's secret never becomes everyone's", async () => {
  const workspace = await product.workspace();

  const { status, body } = await workspace.call("PUT", "/secrets/TOKEN", { value: "of nobody", scope_id: "" });

  expect([status, body.error.message]).toEqual([422, "scope_id: must not be empty"]);
  expect(await listed(workspace)).toEqual([]);
});

test("a scope's secret is encrypted, and is never taken for the workspace's provider key", async () => {
  const workspace = await product.workspace();
  const service = await workspace.service();
  await workspace.ok("PUT", "/secrets/OPENAI_API_KEY", { value: "the-key-of-ana", scope_id: "ana" });

  await service.chat({ message: "Hi", scope_id: "bo" });

  expect(product.model.requests[0].headers.authorization).toBe("Bearer the-servers-own-key");
  const rows = await product.sql("SELECT * FROM secrets WHERE workspace_id = $1", [workspace.id]);
  expect(rows).toHaveLength(1);
  expect(JSON.stringify(rows)).not.toContain("the-key-of-ana");
});

test("scopes that have secrets are listed by page and found by a part of their id, with no value", async () => {
  const workspace = await product.workspace();
  await (await product.workspace()).ok("PUT", "/secrets/TOKEN", { value: "elsewhere", scope_id: "another" });
  await workspace.ok("PUT", "/secrets/TOKEN", { value: "the value" });
  for (const [scope_id, name] of [
    ["cy", "TOKEN"],
    ["ana", "TOKEN"],
    ["ana", "KEY"],
    ["bo 100%", "TOKEN"],
  ]) {
    await workspace.ok("PUT", `/secrets/${name}`, { value: "the value", scope_id });
  }
  const scopes = (query) => workspace.ok("GET", `/secret-scopes?${new URLSearchParams(query)}`);
  const namesIn = ({ data }) => data.map(({ scope_id, secrets }) => [scope_id, ...secrets.map(({ name }) => name)]);

  const first = await scopes({ limit: 2 });
  const second = await scopes({ limit: 2, cursor: first.next_cursor });

  expect(namesIn(first)).toEqual([
    ["ana", "KEY", "TOKEN"],
    ["bo 100%", "TOKEN"],
  ]);
  expect([namesIn(second), second.next_cursor]).toEqual([[["cy", "TOKEN"]], null]);
  expect(namesIn(await scopes({ q: "AN" }))).toEqual([["ana", "KEY", "TOKEN"]]);
  expect(namesIn(await scopes({ q: "%" }))).toEqual([["bo 100%", "TOKEN"]]);
  expect(JSON.stringify(first)).not.toContain("the value");
});

test("each agent's needs are listed, and say whether they are met", async () => {
  const workspace = await product.workspace();
  const { id } = await workspace.ok("POST", "/agents", { template: "shop-support" });
  const spec = { baseUrl: "https://crm.example", auth: { type: "bearer", token: "env:CRM_TOKEN" } };
  await workspace.ok("PUT", `/agents/${id}/files/connections/crm/spec.json`, { content: JSON.stringify(spec) });
  const needs = async () => (await workspace.ok("GET", "/secret-needs")).data.find(({ agent_id }) => agent_id === id);
  const token = { name: "CRM_TOKEN", needed_by: ["connections/crm/spec.json"] };

  expect((await needs()).secrets).toContainEqual({ ...token, status: "missing" });
  await workspace.ok("PUT", "/secrets/CRM_TOKEN", { value: "the value" });
  expect((await needs()).secrets).toContainEqual({ ...token, status: "set" });
});
