import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { clientFor } from "@/testing/client";
import { codeAgent, codeTool } from "@/testing/code-tools";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";

const product = await startProduct({ SWITCHBOARD_CODE_USES: "3" });
const workspace = await product.workspace();
const useDriver = (driver) => void loadSettings({ ...product.env, SWITCHBOARD_SANDBOX: driver });

// Each ends by itself, should its limit fail: the loop after 60 s, the hog at 600 MB, the flood at 50 MB.
const TYPESCRIPT = {
  ok: `export default () => "fine";`,
  loop: `export default () => { for (const end = Date.now() + 60_000; Date.now() < end; ); };`,
  hog: `export default async () => {
    const kept = Array.from({ length: 60 }, () => new Uint8Array(10_000_000).fill(1));
    await new Promise((resolve) => setTimeout(resolve, 30_000));
    return kept.length;
  };`,
  flood: `export default () => { for (let line = 0; line < 50_000; line++) console.log("x".repeat(1000)); };`,
  huge: `export default () => "x".repeat(9_000_000);`,
  asks: `export default async (_, ctx) => { for (let ask = 0; ask < 300; ask++) await ctx.call("none").catch(() => {}); };`,
  deep: `const down = (depth) => down(depth + 1) + 1; export default () => down(0);`,
};
const PYTHON = {
  ok: `def handler(params):\n    return "fine"`,
  loop: `import time\ndef handler(params):\n    end = time.time() + 60\n    while time.time() < end: pass`,
  hog: `import time\ndef handler(params):\n    kept = [b"x" * 10_000_000 for _ in range(60)]\n    time.sleep(30)`,
  flood: `import os\ndef handler(params):\n    for _ in range(50_000): os.write(1, b"x" * 1000)`,
  huge: `def handler(params):\n    return "x" * 9_000_000`,
  asks: `def handler(params, ctx):\n    for _ in range(300):\n        try: ctx.call("none")\n        except Exception: pass`,
  deep: `def handler(params):\n    return handler(params)`,
};

describe.each([
  { name: "TypeScript under Node", sources: TYPESCRIPT, driver: "bubblewrap", needs: ["bubblewrap"] },
  { name: "TypeScript under QuickJS", sources: TYPESCRIPT, driver: "emulated", needs: [] },
  { name: "Python", sources: PYTHON, driver: "bubblewrap", needs: ["bubblewrap", "python"] },
])("$name", ({ sources, driver, needs }) => {
  describe.skipIf(lacks(...needs))("is stopped", () => {
    let agent;
    beforeAll(async () => {
      useDriver(driver);
      const specOf = (name) => ({ memory: 128, ...(name === "loop" && { timeout: 500 }) });
      const tools = Object.entries(sources).map(([name, source]) => codeTool(name, source, specOf(name)));
      agent = await codeAgent(workspace, Object.assign(codeTool("patient", sources.loop), ...tools));
      await agent.run("ok");
    });
    const busy = async () => (await workspace.ok("GET", "/code")).pool.busy;

    test("in an endless loop, at its timeout", async () => {
      expect((await agent.run("loop")).result).toMatch(/no result within 500 ms/);
      await expect.poll(busy, { timeout: 30_000 }).toBe(0);
    });

    test("when its turn is cancelled, and meanwhile the server answers and runs other tools", async () => {
      product.model.reply(() => ({ toolCalls: [{ name: "patient", arguments: {} }] }));
      const { conversation_id } = await (await agent.stream("Go")).until("turn.started");
      await expect.poll(busy, { timeout: 30_000 }).toBe(1);

      expect((await agent.run("ok")).result).toBe("fine");
      expect(await busy()).toBe(1);
      expect(await workspace.ok("POST", `/conversations/${conversation_id}/cancel`)).toEqual({ cancelled: true });
      await expect.poll(busy, { timeout: 30_000 }).toBe(0);
    });

    test.each([
      ["hog", /more than its 128 MB of memory.*tools\/hog\/tool.json/],
      ["flood", /printing more than 1 MB/],
      ["huge", /more than 8 MB at once/],
      ["asks", /more than 200 calls/],
      ["deep", /stack|recursion/i],
    ])("as a %s, and the next call works", async (tool, reason) => {
      const report = await agent.run(tool);

      expect(report).toMatchObject({ status: "error", result: expect.stringMatching(reason) });
      expect(JSON.stringify(report.logs).length).toBeLessThan(100_000);
      expect((await agent.run("ok")).result).toBe("fine");
    });
  });
});

test("QuickJS offers code nothing of the server", async () => {
  useDriver("emulated");
  const handler = `export default (_, ctx) => [typeof process, ctx.log.constructor("return typeof process")(), typeof WebAssembly];`;
  const agent = await codeAgent(workspace, codeTool("look", handler));

  expect((await agent.run("look")).result).toEqual(["undefined", "undefined", "undefined"]);
});

describe.skipIf(lacks("bubblewrap", "python"))("a real process", () => {
  beforeAll(() => useDriver("bubblewrap"));

  test("is used again, unless a call leaves a timer running", async () => {
    const handler = `export default ({ linger }) => {
      if (linger) setTimeout(() => {}, 20_000);
      return (globalThis.calls = (globalThis.calls ?? 0) + 1);
    };`;
    const agent = await codeAgent(workspace, codeTool("count", handler));
    const count = async (linger) => (await agent.run("count", { linger })).result;

    expect([await count(false), await count(true), await count(false)]).toEqual([1, 2, 1]);
  });

  test("has neither the server's environment, nor its data directory, nor its network", async () => {
    process.env.SET_BY_THIS_TEST = "of the server";
    const file = path.join(product.dataDir, "set-by-this-test.txt");
    writeFileSync(file, "of the server");
    let connections = 0;
    const server = createServer((socket) => socket.end(String(++connections)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const handler = `import os, socket
def handler(params):
    reached = socket.socket().connect_ex(("127.0.0.1", params["port"])) == 0
    return [os.environ.get("SET_BY_THIS_TEST"), os.path.exists(params["file"]), reached]`;
    const agent = await codeAgent(workspace, codeTool("look", handler));

    const { result } = await agent.run("look", { file, port: server.address().port });

    expect(result).toEqual([null, false, false]);
    expect(connections).toBe(0);
  });

  test("may print past its console, read its input, and exit, with no harm to the server", async () => {
    const agent = await codeAgent(workspace, {
      ...codeTool(
        "raw",
        `import fs from "fs"; export default () => { fs.writeSync(1, '{"type":"done"}\\n'); return fs.readFileSync(0, "utf8"); };`,
      ),
      ...codeTool(
        "late",
        `export default () => new Promise(() =>\n  setTimeout(() => { throw new Error("Late."); }));`,
      ),
      ...codeTool("quit", `export default () => process.exit(7);`),
      ...codeTool("typo", `def handler(params):\n    return (1 +\n\nx = = 2`),
      ...codeTool("odd", `def handler(params):\n    return [float("nan"), {2}, 2**53 - 1, 2**53 + 1]`),
    });

    expect(await agent.run("raw")).toMatchObject({ status: "ok", result: "" });
    expect((await agent.run("late")).result).toBe("tools/late/handler.ts, line 2: Late.");
    expect((await agent.run("quit")).result).toMatch(/ended without a result. Its exit code was 7/);
    expect((await agent.run("typo")).result).toMatch(/^tools\/typo\/handler.py, line \d: SyntaxError/);
    expect((await agent.run("odd")).result).toEqual([null, [2], 9007199254740991, "9007199254740993"]);
  });

  describe("keeps what a call leaves behind", () => {
    const VISITS = `import os
def handler(params):
    with open("/tmp/visits", "a") as visits: visits.write(".")
    assert not params.get("fail")
    return os.path.getsize("/tmp/visits")`;
    const visitsAgent = (where = workspace) => codeAgent(where, codeTool("visit", VISITS));
    const visit = async (agent, test = {}) => (await agent.run("visit", {}, test)).result;

    test("from other scopes, agents and workspaces, and from dry runs", async () => {
      const [agent, other, foreign] = [
        await visitsAgent(),
        await visitsAgent(),
        await visitsAgent(await product.workspace()),
      ];
      const ann = { scope_id: "ann" };
      await visit(agent, ann);

      expect(await visit(agent, { scope_id: "bob" })).toBe(1);
      expect(await visit(agent, { ...ann, dry_run: true })).toBe(1);
      expect(await visit(other, ann)).toBe(1);
      expect(await visit(foreign, ann)).toBe(1);
      expect(await visit(agent, ann)).toBe(2);
    });

    test("only until it has had its uses, or an error", async () => {
      const agent = await visitsAgent();

      expect([await visit(agent), await visit(agent), await visit(agent), await visit(agent)]).toEqual([1, 2, 3, 1]);
      await agent.run("visit", { fail: true });
      expect(await visit(agent)).toBe(1);
    });

    test("for as long as an admin trusts those very files", async () => {
      const own = await product.workspace();
      const agent = await visitsAgent(own);
      const listed = async () => (await own.ok("GET", "/code/tools")).data[0];
      const trust = `/agents/${agent.agentId}/tools/visit/trust`;
      const { api_key } = await own.ok("POST", "/keys", { name: "Developer", role: "developer" });
      const { hash } = await listed();

      expect((await clientFor(product.url, { "X-API-Key": api_key }).call("PUT", trust, { hash })).status).toBe(403);
      expect(await own.ok("PUT", trust, { hash })).toMatchObject({ name: "visit", trust: "trusted" });
      for (const scope_id of ["ann", "bob", "cy"]) await visit(agent, { scope_id });
      await agent.run("visit", { fail: true });
      expect(await visit(agent)).toBe(5);

      await agent.save("tools/visit/handler.py", `${VISITS}\n# Changed`);
      expect((await listed()).trust).toBe("changed");
      expect((await own.call("PUT", trust, { hash })).body.error.code).toBe("tool_changed");
      expect(await visit(agent)).toBe(1);
      expect(await visit(agent, { version: 3 })).toBe(6);

      await own.ok("DELETE", trust);
      expect(await visit(agent, { version: 3 })).toBe(1);
    });
  });
});
