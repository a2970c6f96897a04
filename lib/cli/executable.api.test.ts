import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test, vi } from "vitest";
import { productPath } from "@/lib/platform/paths";
import { openTerminal } from "@/testing/cli";
import { clientFor } from "@/testing/client";

const BIN = productPath("bin", "switchboard.mjs");
const inherited = ({ PATH, HOME, XDG_CACHE_HOME, SWITCHBOARD_MODEL_DIR }) => ({
  PATH,
  HOME,
  XDG_CACHE_HOME,
  SWITCHBOARD_MODEL_DIR,
});

function optionsFor({ folder, env }, more) {
  return { cwd: folder, env: { ...inherited(process.env), SWITCHBOARD_CONSOLE: "off", ...env, ...more } };
}

function execute(terminal, ...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], optionsFor(terminal), (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** A command that keeps running, and prints a JSON event on each line. */
function launch(terminal, args, env) {
  const child = spawn(process.execPath, [BIN, ...args, "--json"], optionsFor(terminal, env));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const closed = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  async function stop(signal) {
    child.kill(signal);
    return (await closed)[0];
  }
  onTestFinished(() => stop("SIGTERM"));

  async function next(wanted) {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const event = JSON.parse(line.value);
      if (event.event === wanted) return event;
      stderr += line.value;
    }
    throw new Error(`It ended before "${wanted}". It said:\n${stderr}`);
  }
  return { next, stop };
}

const isUp = (url) => fetch(`${url}/health`).then(Boolean, () => false);

test("the executable works from any folder, with only results on stdout and the exit code for CI", async () => {
  const terminal = openTerminal();

  const made = await execute(terminal, "init", "--json");
  terminal.write({ "graph.yaml": "states: []" });
  const invalid = await execute(terminal, "validate", "--json");

  expect([made.code, JSON.parse(made.stdout).name]).toEqual([0, "desk"]);
  expect([invalid.code, JSON.parse(invalid.stdout).error.code, invalid.stderr]).toEqual([1, "invalid_file", ""]);
});

test("dev runs an instance of its own, lets a new user in, and has everything again after a restart", async () => {
  const terminal = openTerminal();
  await terminal.run("switchboard init");
  const dev = launch(terminal, ["dev", "--port", "0"], { DATABASE_URL: "not for dev" });
  const ready = await dev.next("ready");
  const anyone = clientFor(ready.url);

  const token = new URL(ready.console_url).searchParams.get("token");
  await anyone.ok("POST", "/join", { token, password: "long enough" });
  expect((await anyone.ok("GET", "/setup")).has_accounts).toBe(true);
  const turn = { method: "POST", headers: { "X-API-Key": ready.api_key }, body: '{"message": "Hi"}' };
  expect((await fetch(ready.service_url, turn)).status).toBe(200);

  terminal.write({ "prompt.md": "Say B." });
  await dev.next("saved");
  expect(JSON.parse((await execute(terminal, "chat", "Hi", "--json")).stdout).agent_version).toBe(2);
  expect((await terminal.run("switchboard dev")).stderr).toContain(`dev already serves this folder at ${ready.url}`);

  expect(await dev.stop("SIGINT")).toBe(0);
  expect(await isUp(ready.url)).toBe(false);
  expect(existsSync(terminal.path(".switchboard/data/postgres/data/postmaster.pid"))).toBe(false);

  const again = await launch(terminal, ["dev", "--port", "0"]).next("ready");
  expect(again).toMatchObject({ api_key: ready.api_key, service_id: ready.service_id, version: 2 });
  expect(again.console_url).toBe(`${again.url}/agents/${ready.agent_id}`);
});

test("start serves, says when its port is taken, and leaves nothing running even after kill -9", async () => {
  const terminal = openTerminal();
  const server = launch(terminal, ["start", "--port", "0", "--data-dir", "data"]);
  const { url, setup_url } = await server.next("ready");
  const lockFile = terminal.path("data/postgres/data/postmaster.pid");
  expect([await isUp(url), existsSync(lockFile)]).toEqual([true, true]);
  expect(setup_url).toContain(`${url}/setup?token=`);

  const second = await execute(terminal, "start", "--port", new URL(url).port, "--data-dir", "other");
  expect(second).toMatchObject({ code: 1, stderr: expect.stringMatching(/^Error: .*is already in use.*\n$/) });

  await server.stop("SIGKILL");
  await vi.waitFor(() => expect(existsSync(lockFile)).toBe(false), { timeout: 30_000 });
  expect(await isUp(url)).toBe(false);
});
