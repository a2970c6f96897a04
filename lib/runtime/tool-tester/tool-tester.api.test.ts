import { expect, test } from "vitest";
import { clientFor } from "@/testing/client";
import { startProduct } from "@/testing/product";
import { acting, CUSTOMER, refund, shopRequest, startShop } from "@/testing/shop";

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: "127.0.0.1" });
const shop = await startShop();
const workspace = await product.workspace();
const service = await shop.connect(await workspace.service({ tools_config: ["escalate", "look_up"] }));
await service.save("agents/clerk.md", "Take notes.");

const tools = `/agents/${service.agentId}/tools`;
const tryOut = ({ name, arguments: input }, more = {}) =>
  workspace.ok("POST", `${tools}/${name}/test`, { arguments: input, ...more });
const note = shopRequest("POST", "/notes", { text: "Hi" });

test("every tool is listed with its kind, and whether it writes", async () => {
  const listed = await workspace.ok("GET", tools);

  expect(listed.tools.map(({ name, kind, writes }) => [name, kind, writes])).toEqual([
    ["escalate", "built_in", true],
    ["look_up", "client", true],
    ["request", "connection", true],
    ["ask_clerk", "sub_agent", true],
  ]);
});

test("a dry run reads for real, shows only what a user may see, and leaves no conversation", async () => {
  const report = await tryOut(shopRequest("GET", "/customer"));

  expect(report).toMatchObject({ status: "ok", result: { data: { ...CUSTOMER, email: "[REDACTED]" } } });
  expect(report.duration_ms).toBeGreaterThan(0);
  expect((await workspace.ok("GET", "/conversations?traffic=playground")).data).toEqual([]);
});

test("a write is held back unless the dry run is turned off", async () => {
  expect((await tryOut(note)).blocked_side_effects).toMatchObject([
    { tool: "request", summary: expect.stringContaining("POST /notes") },
  ]);
  expect(shop.writes).toEqual([]);

  expect((await tryOut(note, { dry_run: false })).blocked_side_effects).toEqual([]);
  expect(shop.writes).toHaveLength(1);
});

test("a real call needs its approval, and one that is never allowed stays refused", async () => {
  expect(await tryOut(refund(20), { dry_run: false })).toMatchObject({
    status: "needs_approval",
    approval: { tier: "confirm" },
  });
  const never = await tryOut(shopRequest("DELETE", "/customer"), { dry_run: false, approved: true });
  expect(never).toMatchObject({ status: "error", result: expect.stringContaining("Only staff close accounts") });
  expect(shop.writes).toEqual([]);

  await tryOut(refund(20), { dry_run: false, approved: true });
  expect(shop.writes).toHaveLength(1);
});

test("a sub-agent runs in a dry run, and its own writes are listed and held back", async () => {
  product.model.reply(acting(shopRequest("GET", "/customer"), note));

  const report = await tryOut({ name: "ask_clerk", arguments: { task: "Act" } });

  expect(report.sub_calls.map(({ held_back }) => held_back).sort()).toEqual([false, true]);
  expect(report.blocked_side_effects).toMatchObject([{ arguments: note.arguments }]);
  expect(shop.writes).toEqual([]);
});

test("no test calls for an operator", async () => {
  const report = await tryOut({ name: "escalate", arguments: {} }, { dry_run: false });

  expect(report.blocked_side_effects).toMatchObject([{ tool: "escalate" }]);
});

test("bad arguments are the report's error, and a tool that cannot be tested is refused with the reason", async () => {
  expect(await tryOut({ name: "ask_clerk", arguments: {} })).toMatchObject({
    status: "error",
    result: expect.stringContaining("task"),
  });
  expect((await workspace.call("POST", `${tools}/look_up/test`, {})).body.error.code).toBe("client_tool");
  expect((await workspace.call("POST", `${tools}/nope/test`, {})).body.error.message).toContain("request, ask_clerk");
});

test("a developer may list tools, and not test them", async () => {
  const { api_key } = await workspace.ok("POST", "/keys", { name: "Dev", role: "developer" });
  const developer = clientFor(product.url, { "X-API-Key": api_key });

  expect((await developer.call("GET", tools)).status).toBe(200);
  expect((await developer.call("POST", `${tools}/request/test`, { arguments: note.arguments })).status).toBe(403);
});

test("a simulation never writes through a connection, and asks nobody", async () => {
  product.model.reply(acting(note, refund(20)));
  const { conversation_id } = (await service.chat("Hello")).body;
  await product.sql(`UPDATE conversations SET traffic = 'simulation' WHERE id = '${conversation_id}'`);

  const { body } = await service.chat({ conversation_id, message: "Act" });

  expect(body).toMatchObject({ stop_reason: "answered", response: expect.stringContaining("nothing was changed") });
  expect(shop.writes).toEqual([]);
});

test("a template with no front matter is said to be no tool, until another uses it", async () => {
  const own = await workspace.service();
  const notices = async () => (await workspace.ok("GET", `/agents/${own.agentId}/tools`)).unavailable;

  await own.save("templates/welcome.html", "Hello {{ name }}");
  expect(await notices()).toEqual([{ source: "templates/welcome.html", message: expect.stringContaining('"---"') }]);

  await own.save("templates/letter.html", "---\ndescription: A letter.\n---\n{% include 'welcome.html' %}");
  expect(await notices()).toEqual([]);
});
