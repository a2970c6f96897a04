import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { codeAgent, codeTool } from "@/testing/code-tools";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";

const received = [];
const crm = createServer(async (request, response) => {
  const { method, url } = request;
  received.push({ method, url, body: method === "POST" ? await json(request) : undefined });
  response.writeHead(url.startsWith("/deals") ? 200 : 404, { "Content-Type": "application/json" });
  response.end(JSON.stringify([{ id: 1, amount: 40, margin: "thirty-one" }]));
});
await once(crm.listen(0, "127.0.0.1"), "listening");
afterAll(() => crm.close());
beforeEach(() => void received.splice(0));

const product = await startProduct({ SWITCHBOARD_ALLOW_HOSTS: `127.0.0.1:${crm.address().port}` });
const { model } = product;
const workspace = await product.workspace();
await workspace.ok("PUT", "/secrets/LISTED", { value: "the-listed-secret" });
await workspace.ok("PUT", "/secrets/UNLISTED", { value: "the-unlisted-secret" });

const CRM = {
  "connections/crm/spec.json": { baseUrl: `http://127.0.0.1:${crm.address().port}` },
  "connections/crm/access.json": {
    endpoints: { "GET /deals": { returns: ["deal"] }, "POST /deals": { confirm: true } },
    fieldRestrictions: [{ entity: "deal", field: "margin", policy: "never_retrieve", sensitivity: "financial" }],
  },
};

/** The same tools, in each language. */
const TYPESCRIPT = {
  shared: { "tools/lib/money.ts": "export const withTax = (amount: number): number => amount * 1.5;" },
  total: `import { withTax } from "../lib/money.js";
    import rates from "./rates.json";
    interface Input { amount: number }
    export default async function ({ amount }: Input, ctx) {
      console.log("Adding", amount);
      ctx.log("to", ctx.scopeId);
      return { total: withTax(amount) * rates.euro, role: ctx.context.role, at: new Date(0), text: "é\\n😀" };
    }`,
  fail: `\n\nexport default () => { throw new Error("No such order."); };`,
  secret: `export default (_, ctx) => { ctx.log(ctx.env("LISTED")); return [ctx.env("LISTED").length, ctx.env("LISTED"), ctx.env("UNLISTED") ?? null]; };`,
  crm: `export default ({ endpoint, ...options }, ctx) => ctx.request("crm", endpoint, options);`,
  exec: `export default async ({ command }, ctx) => { const ran = await ctx.exec(command); return [ran.stdout, ran.exitCode]; };`,
  relay: `export default async ({ tool, input }, ctx) => ({ relayed: await ctx.call(tool, input) });`,
  count: `let calls = 0; export default () => ++calls;`,
  foreign: `import { total } from "../total/handler"; export default () => total;`,
};
const PYTHON = {
  shared: { "tools/lib/money.py": "def with_tax(amount):\n    return amount * 1.5\n" },
  total: `import datetime, json
from lib.money import with_tax
def handler(params, ctx):
    print("Adding", params["amount"])
    ctx.log("to", ctx.scope_id)
    total = with_tax(params["amount"]) * json.load(open("rates.json"))["euro"]
    return {"total": total, "role": ctx.context["role"], "at": datetime.date(1970, 1, 1), "text": "é\\n😀"}`,
  fail: `from switchboard_tool import ToolError\ndef handler(params):\n    raise ToolError("No such order.")`,
  secret: `def handler(params, ctx):\n    print(ctx.env("LISTED"))\n    return [len(ctx.env("LISTED")), ctx.env("LISTED"), ctx.env("UNLISTED")]`,
  crm: `def handler(params, ctx):\n    return ctx.request("crm", **params)`,
  exec: `def handler(params, ctx):\n    ran = ctx.exec(params["command"])\n    return [ran["stdout"], ran["exit_code"]]`,
  relay: `async def handler(params, ctx):\n    return {"relayed": await ctx.call(params["tool"], params["input"])}`,
  count: `calls = []\ndef handler(params, ctx):\n    calls.append(1)\n    return len(calls)`,
  foreign: `from ..total.handler import handler as other\ndef handler(params, ctx):\n    return 1`,
};

const AMOUNT = { type: "object", properties: { amount: { type: "number" } }, required: ["amount"] };

function filesOf(sources) {
  const plain = ["fail", "crm", "exec", "relay", "count", "foreign"].map((name) => codeTool(name, sources[name]));
  return Object.assign({}, CRM, sources.shared, ...plain, {
    ...codeTool("total", sources.total, { parameters: AMOUNT }),
    "tools/total/rates.json": { euro: 2 },
    ...codeTool("secret", sources.secret, { env: ["LISTED"] }),
    ...codeTool("confirmed", sources.crm, { confirm: true }),
  });
}

describe.each([
  { name: "TypeScript under Node", sources: TYPESCRIPT, driver: "bubblewrap", needs: ["bubblewrap"] },
  { name: "TypeScript under QuickJS", sources: TYPESCRIPT, driver: "emulated", needs: [] },
  { name: "Python", sources: PYTHON, driver: "bubblewrap", needs: ["bubblewrap", "python"] },
])("$name", ({ sources, driver, needs }) => {
  describe.skipIf(lacks(...needs))("a tool", () => {
    let agent;
    beforeAll(async () => {
      loadSettings({ ...product.env, SWITCHBOARD_SANDBOX: driver });
      agent = await codeAgent(workspace, filesOf(sources), { sandbox: { shellExec: true } });
    });
    const asClerk = { scope_id: "ann", context: { role: "clerk" } };

    test("uses its own files and shared ones, knows its scope, and what it prints is its log", async () => {
      const report = await agent.run("total", { amount: 10 }, asClerk);

      expect(report).toMatchObject({
        status: "ok",
        result: { total: 30, role: "clerk", at: expect.stringMatching(/^1970-01-01/), text: "é\n😀" },
        logs: ["Adding 10", "to ann"],
      });
    });

    test("that fails or gets bad arguments gives the model a result to act on", async () => {
      const toolCalls = [
        { name: "fail", arguments: {} },
        { name: "total", arguments: { amount: "ten" } },
      ];
      model.reply(() => (model.requests.length === 1 ? { toolCalls } : {}));

      const { status } = await agent.chat("Go");

      const [failed, misfit] = model.requests.at(-1).body.messages.filter(({ role }) => role === "tool");
      expect(status).toBe(200);
      expect(failed.content).toMatch(/tools\/fail\/handler\.\w+, line 3: No such order\./);
      expect(misfit.content).toMatch(/do not fit the schema of total.*amount/);
    });

    test("reads only the secrets that it lists, and can neither return nor log them", async () => {
      expect(await agent.run("secret")).toMatchObject({ result: [17, "[SECRET]", null], logs: ["[SECRET]"] });
    });

    test("requests under the connection's rules", async () => {
      const found = await agent.run("crm", { endpoint: "/deals", params: { stage: "won" } });
      const missing = await agent.run("crm", { endpoint: "/nothing" });

      expect(found.result).toEqual([{ id: 1, amount: 40 }]);
      expect(found.sub_calls).toMatchObject([{ name: "request", status: "ok" }]);
      expect(received[0].url).toBe("/deals?stage=won");
      expect(missing).toMatchObject({ status: "error", result: expect.stringMatching(/handler\.\w+, line \d: .*404/) });
    });

    test("writes only with approval, and never in a dry run", async () => {
      const write = { endpoint: "/deals", method: "post", data: { amount: 5 } };

      expect((await agent.run("crm", write)).result).toMatch(/needs the user's approval/);
      expect((await agent.run("confirmed", write)).status).toBe("needs_approval");
      expect((await agent.run("crm", write, { dry_run: true })).blocked_side_effects).toHaveLength(1);
      expect(received).toEqual([]);

      expect((await agent.run("confirmed", write, { approved: true })).status).toBe("ok");
      expect(received).toEqual([{ method: "POST", url: "/deals", body: { amount: 5 } }]);
    });

    test("runs a command among its files, but only if the manifest allows it", async () => {
      const without = await codeAgent(workspace, codeTool("exec", sources.exec));

      const report = await agent.run("exec", { command: "ls tool.json; exit 3" });

      expect(report).toMatchObject({ result: ["tool.json\n", 3], sub_calls: [{ name: "exec" }] });
      expect((await without.run("exec", { command: "true" })).result).toMatch(/ctx.exec is off.*shellExec/);
    });

    test("calls another tool, but cannot import its files", async () => {
      const report = await agent.run("relay", { tool: "total", input: { amount: 2 } }, asClerk);

      expect(report.result.relayed.total).toBe(6);
      expect(await agent.run("foreign")).toMatchObject({
        status: "error",
        result: expect.stringMatching(/line 1: .*total/),
      });
    });

    test("starts afresh at every call, until it is trusted", async () => {
      const counts = async () => [(await agent.run("count")).result, (await agent.run("count", {}, asClerk)).result];
      await agent.run("count");

      expect(await counts()).toEqual([1, 1]);
      await agent.trust("count");
      expect(await counts()).toEqual([1, 2]);
    });
  });
});

describe("without bubblewrap", () => {
  beforeAll(
    () => void loadSettings({ ...product.env, SWITCHBOARD_SANDBOX: "emulated", SWITCHBOARD_ALLOWED_PACKAGES: "" }),
  );

  test("Python, Node's modules and packages are refused with the reason, and the status says so", async () => {
    const agent = await codeAgent(workspace, {
      ...codeTool("count", PYTHON.count),
      ...codeTool("read", `import fs from "node:fs"; export default () => fs.readdirSync("/");`),
    });

    const approval = await workspace.call("POST", "/dependencies", { ecosystem: "npm", name: "dates" });

    expect((await agent.run("count")).result).toMatch(/Python, which cannot run here.*bubblewrap/i);
    expect((await agent.run("read")).result).toMatch(/line 1: "node:fs" is a module of Node.*bubblewrap/i);
    expect(approval.body.error.code).toBe("cannot_install");
    expect((await workspace.ok("GET", "/code")).languages).toMatchObject({
      typescript: { available: true, detail: expect.stringContaining("QuickJS") },
      python: { available: false },
    });
  });

  test("a tool may wait, await at its top level, be written for Amodal, and give a part of its result", async () => {
    const handler = `import { defineToolHandler } from "@amodalai/types";
      const total = await new Promise((resolve) => setTimeout(resolve, 5, 7));
      export default defineToolHandler({ handler: async () => ({ data: [{ total }] }) });`;
    const agent = await codeAgent(workspace, codeTool("wait", handler, { responseShaping: { path: "data.0.total" } }));

    expect(await agent.run("wait")).toMatchObject({ status: "ok", result: 7 });
  });

  test("a write that a tool forgot to await is still part of its call", async () => {
    const handler = `export default (_, ctx) => void ctx.request("crm", "/deals", { method: "POST", data: {} });`;
    const agent = await codeAgent(workspace, { ...CRM, ...codeTool("forget", handler, { confirm: true }) });

    const report = await agent.run("forget", {}, { approved: true });

    expect(report).toMatchObject({ status: "ok", sub_calls: [{ name: "request", status: "ok" }] });
  });

  test("a ctx that a trusted tool kept cannot act in a later call", async () => {
    const handler = `let kept; export default (_, ctx) => { kept?.request("crm", "/deals"); kept = ctx; };`;
    const agent = await codeAgent(workspace, { ...CRM, ...codeTool("keep", handler) });
    await agent.trust("keep");
    await agent.run("keep", {}, { scope_id: "ann" });

    const report = await agent.run("keep", {}, { scope_id: "bob" });

    expect(report).toMatchObject({ status: "ok", sub_calls: [], logs: [expect.stringContaining("was ignored")] });
  });

  test("the secrets that a tool lists are among those that its agent needs", async () => {
    const agent = await codeAgent(workspace, codeTool("pay", TYPESCRIPT.count, { env: ["PAY_KEY"] }));

    const { secrets } = await workspace.ok("GET", `/agents/${agent.agentId}`);

    expect(secrets).toContainEqual({ name: "PAY_KEY", status: "missing", needed_by: ["tools/pay/tool.json"] });
    expect((await agent.run("pay")).result).toMatch(/The secret PAY_KEY is not set/);
  });

  test("what a tool prints is in the trace, and never reaches the model", async () => {
    const agent = await codeAgent(workspace, codeTool("note", `export default () => console.log("For the author");`));
    model.reply(() => (model.requests.length === 1 ? { toolCalls: [{ name: "note", arguments: {} }] } : {}));

    const { body } = await agent.chat("Go");

    const { data: events } = await workspace.ok("GET", `/conversations/${body.conversation_id}/events`);
    expect(events).toContainEqual(expect.objectContaining({ type: "tool.printed", lines: ["For the author"] }));
    expect(JSON.stringify(model.requests.at(-1).body)).not.toContain("For the author");
  });
});
