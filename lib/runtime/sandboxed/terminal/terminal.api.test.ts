import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadSettings } from "@/lib/platform/settings";
import { colleague, endUser, openSocket } from "@/testing/live";
import { startProduct } from "@/testing/product";
import { lacks } from "@/testing/programs";
import { modelCalls, openTerminal, PATIENCE, sandboxed, statusOf } from "@/testing/sandboxed";
import { serviceOn } from "@/testing/workspace";

const product = await startProduct();
const workspace = await product.workspace();
const open = (service, query = "", key = workspace.key) => openTerminal(product.url, key, service, query);
const lastOffset = ({ seen }) => seen.findLast(({ offset }) => offset)?.offset ?? 0;

for (const driver of ["bubblewrap", "emulated"]) {
  test.skipIf(driver === "bubblewrap" && lacks(driver))(
    `under ${driver}, a person and the agent share files`,
    async () => {
      loadSettings({ ...product.env, SWITCHBOARD_SANDBOX: driver });
      onTestFinished(() => void loadSettings(product.env));
      const service = await sandboxed(workspace);
      await modelCalls(product, service, ["write_file", { path: "from-agent.txt", content: "The agent wrote this" }]);
      const terminal = await open(service);

      await terminal.run("echo Typed > typed.txt; cat from-agent.txt", "The agent wrote this");

      expect(await modelCalls(product, service, ["read_file", { path: "typed.txt" }])).toEqual(["Typed\n"]);
      terminal.send({ type: "input", data: "exit\r" });
      expect(await terminal.next("ended")).toMatchObject({ exit_code: 0 });
      expect(await terminal.closed).toBe(1000);
    },
  );
}

test("a shell outlasts its socket, and gives again what was missed or all that it has", async () => {
  const service = await sandboxed(workspace);
  const first = await open(service);
  await first.run("WORD=lasting; echo early-$WORD", "early-lasting");
  await first.run("echo then-$WORD", "then-lasting");
  first.socket.terminate();

  const second = await open(service, `session=${first.session}&after=${lastOffset(first)}`);
  await second.run("echo late-$WORD", "late-lasting");
  const third = await open(service, `session=${first.session}`);
  await third.run("", "late-lasting");

  expect([first.resumed, second.resumed, third.resumed]).toEqual([false, true, true]);
  expect(second.text()).not.toContain("early-lasting");
  expect(third.text()).toContain("early-lasting");
  expect(await second.next("ended")).toMatchObject({
    exit_code: null,
    message: expect.stringContaining("somewhere else"),
  });
  const { data } = await workspace.ok("GET", `/configs/${service.id}/workspace/audit`);
  expect(data).toMatchObject([{ action: "terminal_opened" }]);
});

test("nobody joins another's shell, and a developer whose key is revoked loses theirs", async () => {
  const service = await sandboxed(workspace);
  const developer = await colleague(product.url, workspace, "Developer");
  const owners = await open(service);

  const developers = await open(service, `session=${owners.session}`, developer.key);
  await workspace.ok("DELETE", `/keys/${developer.id}`);

  expect(developers.resumed).toBe(false);
  expect(await developers.closed).toBe(1008);
  await owners.run("echo $((40 + 2))-still", "42-still");
});

test("it is refused to a viewer, to another workspace, and where there is no sandbox", async () => {
  const service = await sandboxed(workspace);
  const attempt = ({ id }, { key }) => openSocket(product.url, `/configs/${id}/workspace/terminal`, key);

  await expect(attempt(service, await colleague(product.url, workspace, "Viewer", "viewer"))).rejects.toThrow("403");
  await expect(attempt(service, await product.workspace())).rejects.toThrow("404");
  await expect(attempt({ id: "nonsense" }, workspace)).rejects.toThrow("404");
  await expect(attempt(await workspace.service(), workspace)).rejects.toThrow("409");
  expect(await statusOf(workspace, service)).toBe("not_started");
});

test("an end user may chat with the agent, and reaches nothing else of its sandbox", async () => {
  const service = await sandboxed(workspace);
  const user = await endUser(product.url, workspace, "ann");
  const route = `/configs/${service.id}/workspace`;
  const reads = ["", "/files", "/files?path=a.txt", "/audit", "/secrets", "/terminal"];

  const results = await modelCalls(product, serviceOn(user, service), ["write_file", { path: "a.txt", content: "A" }]);
  const replies = await Promise.all([
    ...reads.map((end) => user.call("GET", `${route}${end}`)),
    user.call("POST", `${route}/replace`, { wipe: true }),
    user.call("PUT", `${route}/secrets/MINE`, { value: "mine" }),
    user.call("DELETE", `${route}/secrets/MINE`),
    user.call("POST", `/agents/${service.agentId}/tools/read_file/test`, { arguments: { path: "a.txt" } }),
  ]);

  expect(results).toEqual(["Wrote 1 bytes to a.txt."]);
  expect(replies.map(({ status }) => status)).toEqual(replies.map(() => 403));
  await expect(openSocket(product.url, `${route}/terminal?workspace=${workspace.id}`, user.jwt)).rejects.toThrow("403");
});

test("a bad frame is answered, and the shell goes on", async () => {
  const terminal = await open(await sandboxed(workspace));

  terminal.send({ type: "resize", cols: 0, rows: 10 });

  expect((await terminal.next("error")).error.message).toContain("cols");
  await terminal.run("echo $((40 + 2))-still", "42-still");
});

test("an open terminal keeps the sandbox awake, but not a secret that was taken away", async () => {
  const service = await sandboxed(workspace, { workspace_secrets: { WORD: "letmein" } }, { idleTimeout: 100 });
  const other = await sandboxed(workspace, {}, { idleTimeout: 500 });
  const terminal = await open(service);
  await modelCalls(product, other, ["list_files", {}]);
  await vi.waitFor(async () => expect(await statusOf(workspace, other)).toBe("idle"), PATIENCE);
  await terminal.run("echo $WORD", "letmein");

  await workspace.ok("DELETE", `/configs/${service.id}/workspace/secrets/WORD`);

  expect((await terminal.next("ended")).message).toContain("its secrets changed");
});

test("a shell that nobody comes back to ends, though the sandbox stays in use", async () => {
  const service = await sandboxed(workspace, {}, { idleTimeout: 100 });
  const [left, staying] = [await open(service), await open(service)];
  await left.run("while true; do echo > beat; sleep 0.05; done", "done");
  const hasBeat = async () => {
    const [result] = await modelCalls(product, service, ["shell_exec", { command: "rm -f beat; sleep 0.3; ls" }]);
    return result.includes("beat");
  };
  await vi.waitFor(async () => expect(await hasBeat()).toBe(true), PATIENCE);

  left.socket.terminate();

  await vi.waitFor(async () => expect(await hasBeat()).toBe(false), PATIENCE);
  await staying.run("echo $((40 + 2))-still", "42-still");
});

describe.skipIf(lacks("bubblewrap"))("with bubblewrap", () => {
  test("it has the size that was asked for, and follows a resize", async () => {
    const terminal = await open(await sandboxed(workspace), "cols=100&rows=30");

    await terminal.run("stty size", "30 100");
    terminal.send({ type: "resize", cols: 132, rows: 43 });

    await terminal.run("stty size", "43 132");
  });

  test("a flood waits for its reader, who loses none of it", async () => {
    const service = await sandboxed(workspace);
    const terminal = await open(service, "acks=true");
    const hasFinished = async () =>
      (await workspace.call("GET", `/configs/${service.id}/workspace/files?path=done`)).status === 200;

    terminal.send({ type: "input", data: "seq 1 200000; touch done; echo $((40 + 2))-over\r" });
    await vi.waitFor(() => expect(lastOffset(terminal)).toBeGreaterThan(64_000), PATIENCE);
    await modelCalls(product, service, ["shell_exec", { command: "seq 1 200000 > /dev/null; sleep 0.5" }]);
    expect(await hasFinished()).toBe(false);
    expect(lastOffset(terminal)).toBeLessThan(300_000);

    const acknowledge = () => terminal.send({ type: "ack", offset: lastOffset(terminal) });
    terminal.socket.on("message", acknowledge);
    acknowledge();
    await vi.waitFor(() => expect(terminal.text().includes("42-over")).toBe(true), PATIENCE);
    expect(terminal.text()).toContain(Array.from({ length: 200_000 }, (_, index) => index + 1).join("\r\n"));
  });

  test("a sandbox can be replaced while a flood is held back", async () => {
    const service = await sandboxed(workspace);
    const terminal = await open(service, "acks=true");
    terminal.send({ type: "input", data: "yes\r" });
    await vi.waitFor(() => expect(lastOffset(terminal)).toBeGreaterThan(64_000), PATIENCE);

    await workspace.ok("POST", `/configs/${service.id}/workspace/replace`);

    expect((await terminal.next("ended")).message).toContain("it was replaced");
  });
});
