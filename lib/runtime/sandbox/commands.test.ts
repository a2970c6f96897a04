import { readdirSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { DRIVERS, sandboxWith, temporaryFolder, terminalIn, useDriver } from "@/testing/sandbox";

for (const { driver, isAbsent } of DRIVERS) {
  describe.skipIf(isAbsent)(`under ${driver}`, () => {
    let dataDir: string;
    beforeEach(() => void (dataDir = useDriver(driver)));

    test("a command has its input, folder and variables, and gives both streams and its exit code", async () => {
      const odd = `it's "$HOME" \`id\`\né`;
      const sandbox = await sandboxWith({ env: { ODD: odd, WHO: "sandbox" } });
      await sandbox.files.makeFolder("site");

      const result = await sandbox.exec('pwd; cat; echo "$ODD $WHO"; echo failed >/dev/stderr; exit 3', {
        cwd: "site",
        env: { WHO: "command" },
        stdin: "naïve\n",
      });

      expect(result).toMatchObject({
        exitCode: 3,
        stdout: `/workspace/site\nnaïve\n${odd} command\n`,
        stderr: "failed\n",
      });
      expect(result.stopped).toBeUndefined();
      expect(await sandbox.exec("pwd", { cwd: "nowhere" })).toMatchObject({
        exitCode: 1,
        stderr: "There is no folder /workspace/nowhere.\n",
      });
      await expect(sandbox.exec("true", { env: { "A=1; B": "" } })).rejects.toThrow("cannot name an environment");
    });

    test("the folder outlasts the sandbox, and /tmp only its commands", async () => {
      const folder = path.join(temporaryFolder(), "new", "site");
      const first = await sandboxWith({ folder });
      await first.files.write("notes/a.txt", "from the server\n");
      await first.exec("echo from the shell >> notes/a.txt; echo brief > /tmp/t; echo at home > ~/h");
      expect((await first.exec("cat /tmp/t ~/h")).stdout).toBe("brief\nat home\n");
      await first.close();
      expect(readdirSync(path.join(dataDir, "sandbox-scratch", hostname()))).toEqual([]);

      const second = await sandboxWith({ folder });

      expect((await second.files.read("/workspace/notes/a.txt")).toString()).toBe("from the server\nfrom the shell\n");
      expect((await second.exec("cat /tmp/t")).exitCode).toBe(1);
    });

    test("aborting or closing ends a command, and a closed sandbox runs none", async () => {
      const sandbox = await sandboxWith();
      const aborting = new AbortController();
      const aborted = sandbox.exec("sleep 80", { signal: aborting.signal });
      const outlived = sandbox.exec("sleep 80");
      aborting.abort(new Error("The turn was cancelled."));
      await expect(aborted).rejects.toThrow("The turn was cancelled.");
      await sandbox.exec("true");

      await sandbox.close();

      expect((await outlived).stopped?.limit).toBe("closed");
      await expect(sandbox.exec("true")).rejects.toMatchObject({ code: "sandbox_closed" });
    });

    test("a terminal keeps its folder and variables, edits lines, and shares the files", async () => {
      const sandbox = await sandboxWith({ env: { GIVEN: "yes" } });
      const terminal = await terminalIn(sandbox);

      terminal.write("mkdir site; cd site; export N=4X\x7f2\r");
      terminal.write("cat > a.txt <<END\rfirst $N $GIVEN\rEND\r");
      terminal.write("for i in 1 2; do\rif true; then\recho line $i >> a.txt\rfi\rdone\recho saved-$N\r");
      await terminal.shows("saved-42");

      expect((await sandbox.files.read("site/a.txt")).toString()).toBe("first 42 yes\nline 1\nline 2\n");
      terminal.write("exit 7\r");
      expect(await terminal.exited).toEqual({ exitCode: 7 });
    });

    test("Ctrl-C ends a command in the terminal, and not the terminal", async () => {
      const sandbox = await sandboxWith();
      const terminal = await terminalIn(sandbox);
      terminal.write("bash -c 'echo > started; sleep 80'\r");
      await expect.poll(() => sandbox.files.read("started"), { timeout: 60_000 }).toBeDefined();

      terminal.write("\x03");
      await terminal.shows("^C");
      terminal.write("echo $((6 * 7))-alive\r");

      await terminal.shows("42-alive");
    });
  });
}
