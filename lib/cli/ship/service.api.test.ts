import { expect, test } from "vitest";
import { loggedIn } from "@/testing/cli";
import { startProduct } from "@/testing/product";
import { shipping } from "@/testing/shipping";

const product = await startProduct();
const workspace = await product.workspace();

async function makeService(name, settings) {
  const service = shipping(workspace, await workspace.service({ name: `${name} agent` }));
  await service.promote("edge", "release", { backup: false });
  await service.patch({ name, ...settings });
  return service;
}

const support = await makeService("Customer Support", { tags: ["phone", "voice"], description: "On the phone" });
await support.save("prompt.md", "Be warm.");
await support.promote("edge", "preview");
const sales = await makeService("Sales Assistant", { tags: ["production"] });
await makeService("Internal", {});
await makeService("Retired", { is_active: false });

const terminal = () => loggedIn(product.url, workspace, "production");
const namesIn = (text) => text.match(/^(Customer Support|Sales Assistant|Internal|Retired)(?= .*-)/gm);

test("list shows services with their tags and how many sets they have", async () => {
  const { run } = await terminal();

  const all = await run("switchboard service list -e production");
  const tagged = await run("switchboard service list -e production --tag phone");
  const { json } = await run("switchboard service list -e production --json");

  expect(namesIn(all.stdout)).toEqual(["Customer Support", "Internal", "Retired", "Sales Assistant"]);
  expect(namesIn(tagged.stdout)).toEqual(["Customer Support"]);
  expect(tagged.stdout).toMatch(new RegExp(`Customer Support  ${support.id}  phone, voice  3 `));
  expect(json.services).toHaveLength(4);
  expect(json.services[0]).toEqual(await support.read());
});

test("show gives a service's settings, assets and sets, and suggests commands that work", async () => {
  const { run } = await terminal();

  const { stdout } = await run(`switchboard service show "Customer Support" -e production`);
  const { json } = await run(`switchboard service show "Customer Support" -e production --json`);

  expect(stdout).toContain("On the phone");
  expect(stdout).toMatch(new RegExp(`Agent +Customer Support agent \\(${support.agentId}\\)`));
  expect(stdout).toMatch(/^preview +2 .*\nrelease +1 /m);
  expect(json).toEqual(await support.read());
  const suggested = stdout.match(/switchboard .*/g);
  expect(suggested).toHaveLength(2);
  for (const line of suggested) expect(await run(line)).toMatchObject({ code: 0, stderr: "" });
});

test("status finds drift and a missing preview", async () => {
  const { run } = await terminal();

  const { stdout, code } = await run("switchboard service status -e production");
  const { json } = await run("switchboard service status -e production --json");

  expect(code).toBe(0);
  expect(stdout).toContain("3 active services on production: 1 in production, 2 with issues, 1 with drift");
  expect(stdout).toMatch(/\nSales Assistant\n +error +This production service has no "preview" set/);
  expect(stdout).toContain('"preview" and "release" differ in their agent');
  expect(json.summary).toEqual({ total: 3, production: 1, with_issues: 2, with_drift: 1 });
});

test.each([
  ["--include-inactive", ["Customer Support", "Internal", "Retired", "Sales Assistant"]],
  ["--production", ["Sales Assistant"]],
  ["--issues", ["Customer Support", "Sales Assistant"]],
  ["--tag phone", ["Customer Support"]],
])("status %s lists the right services", async (flag, names) => {
  const { run } = await terminal();

  expect(namesIn((await run(`switchboard service status -e production ${flag}`)).stdout)).toEqual(names);
});

test("status --check fails only where there are issues", async () => {
  const { run } = await terminal();

  expect((await run("switchboard service status --check --production")).code).toBe(1);
  expect((await run("switchboard service status --check --tag unused")).code).toBe(0);
});

test("a service is found by its id or by its name in any case, and an unknown name lists those that there are", async () => {
  const { run } = await terminal();

  expect((await run(`switchboard service show ${sales.id.toUpperCase()} --json`)).json.name).toBe("Sales Assistant");
  expect((await run("switchboard version-set list Customer Support -e production")).stdout).toMatch(/^preview +2 /m);
  expect((await run(`switchboard service show "sales assistant" --json`)).json.id).toBe(sales.id);
  expect(await run("switchboard service show Sales")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/There is no service "Sales"\. This workspace has .*"Sales Assistant"/),
  });
  expect(await run("switchboard version-set rollback --apply")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Name a service with -s."),
  });
});

test("a name that two services share is an error that lists both", async () => {
  const other = await product.workspace();
  const twins = [await other.service({ name: "Twin" }), await other.service({ name: "Twin" })];
  const { run } = await loggedIn(product.url, other);

  const { code, stderr } = await run("switchboard version-set promote edge release -s Twin --apply");
  const { json } = await run("switchboard service show Twin --json");

  expect(code).toBe(1);
  for (const { id } of twins) expect(stderr).toContain(id);
  expect(json.error.code).toBe("ambiguous_name");
  expect(json.error.details.candidates).toHaveLength(2);
});
