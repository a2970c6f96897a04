import { expect, test } from "vitest";
import { connected } from "@/testing/connected";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const spec = { baseUrl: "https://crm.example" };

test("the list pages through every agent's connections, packaged ones too, with none missed or repeated", async () => {
  const { workspace, save, agentId } = await connected(product, "b", { "spec.json": spec });
  for (const name of ["a", "C"]) await save(`connections/${name}/spec.json`, spec);
  await workspace.service();
  await workspace.service({}, { packages: ["slack"] });
  const seen = [];

  for (let cursor = ""; cursor !== null;) {
    const page = await workspace.ok("GET", `/connections?limit=2&cursor=${cursor}`);
    seen.push(...page.data);
    cursor = page.next_cursor;
  }

  expect(seen.map((one) => `${one.name} ${one.package}`)).toEqual(["slack slack", "C null", "a null", "b null"]);
  expect((await workspace.ok("GET", `/connections?agent_id=${agentId}`)).data).toEqual(seen.slice(1));
  expect((await workspace.call("GET", "/connections?cursor=nonsense")).body.error.code).toBe("invalid_cursor");
});

test("a connection shows its secrets, and each endpoint with the rule that a call would fall under", async () => {
  const agent = await connected(product, "crm", {
    "spec.json": {
      ...spec,
      auth: { type: "basic", username: "env:USER", password: "env:PASSWORD" },
      headers: { "X-Session": "scope:SESSION" },
      contextInjection: { org: { in: "query", field: "org_id" } },
    },
    "surface.md": "- GET /deals/{deal}: One deal\n- POST /notes: Adds a note\n- DELETE /deals/{id}: Deletes one",
    "access.json": {
      endpoints: { "GET /deals/{id}": { returns: ["Deal"] }, "DELETE /**": { confirm: "never", reason: "Staff only" } },
      unlisted: { writes: true },
      fieldRestrictions: [{ entity: "Deal", field: "margin", policy: "never_retrieve" }],
      alternativeLookups: [{ restrictedField: "Deal.margin", alternativeEndpoint: "GET /bands" }],
      rowScoping: { Deal: { owner_id: { type: "field_match", userContextField: "userId" } } },
    },
  });
  await agent.workspace.ok("PUT", "/secrets/USER", { value: "desk" });
  const path = `/agents/${agent.agentId}/connections`;

  expect(await agent.workspace.ok("GET", `${path}/crm`)).toMatchObject({
    kind: "rest",
    auth_type: "basic",
    files: ["access.json", "spec.json", "surface.md"].map((file) => `connections/crm/${file}`),
    secrets: [
      { name: "PASSWORD", owner: "workspace", is_set: false },
      { name: "USER", owner: "workspace", is_set: true },
      { name: "SESSION", owner: "scope", is_set: null },
    ],
    endpoints: [
      { method: "GET", path: "/deals/{deal}", summary: "One deal", tier: "allow", writes: false, returns: ["Deal"] },
      { method: "POST", path: "/notes", tier: "confirm", writes: true },
      { method: "DELETE", path: "/deals/{id}", tier: "never", reason: "Staff only" },
      { method: "DELETE", path: "/**", tier: "never" },
    ],
    field_rules: [{ field: "margin", policy: "never_retrieve", alternative: "GET /bands" }],
    row_rules: [{ entity: "Deal", field: "owner_id", context_key: "userId" }],
    injections: [{ context_key: "org", in: "query", field: "org_id", required: false }],
  });
  expect((await agent.workspace.call("GET", `${path}/other`)).body.error.message).toContain("Its connections: crm");
});
