import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loggedIn, openTerminal } from "@/testing/cli";
import { startProduct } from "@/testing/product";

const product = await startProduct();
const [ours, theirs] = [await product.workspace("Ours"), await product.workspace("Theirs")];
await ours.service({ name: "Our desk" });
await theirs.service({ name: "Their desk" });

const fileOf = ({ env }) => path.join(env.SWITCHBOARD_CONFIG_DIR, "environments.json");
const serviceIn = ({ json }) => json.services[0].name;

async function otherServer(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

test("login saves a key that works, for its owner's eyes alone, and never prints it", async () => {
  const terminal = openTerminal();
  const address = `${product.url.replace("http://", "")}/api/v1/`;

  const saved = await terminal.run(`switchboard login staging --url ${address} --key-stdin`, {
    input: `${ours.key}\r\n`,
  });
  const listed = await terminal.run("switchboard env list --json");

  expect(saved.stdout).toContain(`✓ Saved staging: workspace Ours at ${product.url}\n`);
  expect(statSync(fileOf(terminal)).mode & 0o777).toBe(0o600);
  expect(listed.json).toEqual({ environments: [{ name: "staging", url: product.url, workspace: "Ours" }] });
  expect(saved.stdout + saved.stderr).not.toContain(ours.key);
  expect(serviceIn(await terminal.run("switchboard service list --json"))).toBe("Our desk");
});

test("at a terminal login asks, and does not show the key as it is typed", async () => {
  const terminal = openTerminal();
  const login = terminal.start("switchboard login", { tty: true });

  await login.printed("Server URL");
  login.type(`${product.url}\r`);
  await login.printed("API key");
  login.type(`${ours.key}\r`);
  const { code, stderr } = await login.ended;

  expect(code).toBe(0);
  expect(stderr).not.toContain(ours.key.slice(-8));
  expect(JSON.parse(readFileSync(fileOf(terminal), "utf8")).default.key).toBe(ours.key);
});

test("a wrong key is not saved", async () => {
  const terminal = openTerminal();

  for (const key of ["sb_wrong", "'sb_with space'", "sb_ключ"]) {
    const { code, stderr } = await terminal.run(`switchboard login --url ${product.url} --key ${key}`);
    expect([code, stderr]).toEqual([4, expect.stringMatching(/^Error: .*key.*\n$/)]);
  }
  expect(existsSync(fileOf(terminal))).toBe(false);
});

test("-e beats the variables, which need no login, and among several environments none is guessed", async () => {
  const { run } = await loggedIn(product.url, ours, "staging", "production");
  const env = { SWITCHBOARD_URL: product.url, SWITCHBOARD_API_KEY: theirs.key };

  expect(serviceIn(await openTerminal(env).run("switchboard service list --json"))).toBe("Their desk");
  expect(serviceIn(await run("switchboard service list --json", { env }))).toBe("Their desk");
  expect(serviceIn(await run("switchboard -e staging service list --json", { env }))).toBe("Our desk");
  expect(await run("switchboard service list")).toMatchObject({
    code: 2,
    stderr: "Error: Choose an environment with -e: staging, production.\n",
  });
  // A saved key is never sent to a URL that it was not saved for.
  expect((await run("switchboard service list", { env: { SWITCHBOARD_URL: product.url } })).code).toBe(2);
});

test("a removed environment is forgotten, and the others stay", async () => {
  const { run } = await loggedIn(product.url, ours, "staging", "production");

  await run("switchboard env remove staging");

  expect((await run("switchboard env list")).stdout).toMatch(/^NAME +URL +WORKSPACE\nproduction +http\S+ +Ours\n$/);
  expect(await run("switchboard service list -e staging")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No environment "staging" is saved.'),
  });
});

test("a server that has stopped is one clear line", async () => {
  const { url, close } = await otherServer();
  await close();
  const { run } = openTerminal({ SWITCHBOARD_URL: url, SWITCHBOARD_API_KEY: "any" });

  expect(await run("switchboard service list")).toEqual({
    code: 5,
    stdout: "",
    stderr: `Error: Cannot reach ${url}: nothing is listening there. Check the URL, and that the server is running.\n`,
  });
});

test.each([
  ["a web page", 200, "<html></html>", "not_switchboard"],
  ["another API", 200, '{"ok": true}', "not_switchboard"],
  ["another API's error", 404, '{"error": {"code": 404, "message": "No"}}', "not_switchboard"],
  ["a proxy with nothing behind it", 502, "Bad Gateway", "unreachable"],
])("%s is told from a Switchboard server", async (_what, status, body, code) => {
  const { url } = await otherServer((_request, response) => response.writeHead(status).end(body));
  const { run } = openTerminal({ SWITCHBOARD_URL: url, SWITCHBOARD_API_KEY: "any" });

  for (const command of ["login", "service list", `service show ${ours.id}`]) {
    const ran = await run(`switchboard ${command} --json`);
    expect([ran.code, ran.json.error.code, ran.stderr]).toEqual([5, code, ""]);
  }
});

test("a redirect is named, and the key does not follow it", async () => {
  const visits = [];
  const elsewhere = await otherServer((request, response) => response.end(String(visits.push(request.url))));
  const { url } = await otherServer((_request, response) => response.writeHead(307, { Location: elsewhere.url }).end());

  const { stderr } = await openTerminal().run(`switchboard login --url ${url} --key ${ours.key}`);

  expect(stderr).toContain(`it redirects to ${elsewhere.url}`);
  expect(visits).toEqual([]);
});
