import { beforeEach, describe, expect, test } from "vitest";
import { DRIVERS, localServer, PATIENTLY, sandboxWith, terminalIn, useDriver } from "@/testing/sandbox";

// Every hog here ends by itself, so that a limit which fails does the machine no harm.

/** Makes $x 4 MB long. */
const FOUR_MB = "LC_ALL=C; x=abcdefghijklmnop; for i in $(seq 18); do x=$x$x; done";
const MEMORY_HOG = `${FOUR_MB}; for i in $(seq 60); do declare "v$i=\${x^^}"; done; sleep 60`;

for (const { driver, isAbsent } of DRIVERS) {
  describe.skipIf(isAbsent)(`under ${driver}`, () => {
    beforeEach(() => void useDriver(driver));

    test("the server answers while a loop runs, and a loop is stopped at its time", async () => {
      const server = await localServer((_request, response) => response.end("answered"));
      const sandbox = await sandboxWith();
      const loop = "echo > looping; while [ $SECONDS -lt 80 ]; do for i in {1..1000}; do :; done; done";
      const aborting = new AbortController();
      const looping = sandbox.exec(loop, { signal: aborting.signal });
      await expect.poll(() => sandbox.files.read("looping"), PATIENTLY).toBeDefined();

      expect(await (await fetch(`http://${server.host}`)).text()).toBe("answered");
      aborting.abort();
      await expect(looping).rejects.toThrow();

      const { stopped } = await sandbox.exec(loop, { timeoutMs: 500 });
      expect(stopped).toEqual({ limit: "time", message: expect.stringContaining("after 0.5 s") });
      expect((await sandbox.exec("echo next")).stdout).toBe("next\n");
    });

    test("no command gets more time, memory or disk than the sandbox and the server allow", async () => {
      useDriver(driver, { SWITCHBOARD_SANDBOX_MEMORY_MB: "200", SWITCHBOARD_SANDBOX_DISK_MB: "10" });
      const sandbox = await sandboxWith({ limits: { memoryMb: 9000, diskMb: 9000, timeoutMs: 200 } });

      expect(sandbox.limits).toMatchObject({ memoryMb: 200, diskMb: 10 });
      expect((await sandbox.exec("sleep 60", { timeoutMs: 70_000 })).stopped?.message).toContain("after 0.2 s");
    });

    test("a memory hog is stopped, and the terminal beside it lives on", async () => {
      const sandbox = await sandboxWith({ limits: { memoryMb: 64 } });
      const terminal = await terminalIn(sandbox);

      const { stopped, exitCode } = await sandbox.exec(MEMORY_HOG);

      expect(stopped).toEqual({ limit: "memory", message: expect.stringContaining("64 MB") });
      expect(exitCode).not.toBe(0);
      terminal.write("echo $((6 * 7))-alive\r");
      await terminal.shows("42-alive");
    });

    test("a flood of output is stopped, and what is kept ends with a whole word", async () => {
      const sandbox = await sandboxWith({ env: { SECRET: "sk-0123456789" }, limits: { outputBytes: 1000 } });

      const { stopped, stdout } = await sandbox.exec("yes $SECRET | head -n 20000");

      expect(stopped?.limit).toBe("output");
      expect(stdout).toBe("sk-0123456789\n".repeat(71));
    });

    test("a sandbox that has filled its disk writes no more until files are removed", async () => {
      const sandbox = await sandboxWith({ limits: { diskMb: 6 } });

      const filling = await sandbox.exec(`${FOUR_MB}; echo $x > a; echo $x > /tmp/b`);

      expect(filling.stopped).toEqual({ limit: "disk", message: expect.stringContaining("6 MB") });
      await expect(sandbox.files.write("c", "more")).rejects.toMatchObject({ code: "sandbox_full" });
      expect((await sandbox.exec("echo more >> a")).stopped?.limit).toBe("disk");
      expect(await sandbox.exec("ls")).toEqual({
        exitCode: 0,
        stdout: "a\n",
        stderr: "",
        durationMs: expect.any(Number),
      });
      await sandbox.exec("rm a");
      expect(await sandbox.exec("echo more > c; cat c")).toMatchObject({ exitCode: 0, stdout: "more\n" });
    });
  });
}

test("a workspace runs half of the commands that the server has room for, and a place comes free at an end", async () => {
  useDriver("emulated", { SWITCHBOARD_SANDBOXES: "2" });
  const ids = ["ann", "ann", "bob", "cat"];
  const [anns, annsOther, bobs, cats] = await Promise.all(ids.map((workspaceId) => sandboxWith({ workspaceId })));
  await expect(anns.exec("true", { env: { "no name": "" } })).rejects.toMatchObject({ code: "invalid_variable" });
  const terminal = await terminalIn(anns);

  await expect(annsOther.exec("true")).rejects.toThrow("This workspace's sandboxes already run");
  await terminalIn(bobs);
  await expect(cats.exec("true")).rejects.toThrow("This server runs all the commands");

  terminal.kill();
  await terminal.exited;
  expect((await cats.exec("echo next")).stdout).toBe("next\n");
});
