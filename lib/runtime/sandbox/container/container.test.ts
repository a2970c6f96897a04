import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { productPath } from "@/lib/platform/paths";
import { startProgram } from "@/testing/process";
import { lacks } from "@/testing/programs";
import { PATIENTLY, sandboxWith, temporaryFolder, useDriver } from "@/testing/sandbox";
import { driverInForce } from "../drivers";
import { shellQuote } from "../shell-quote";

/** No engine runs in the tests: they show what is asked of one. */
function standInEngine() {
  const folder = temporaryFolder();
  const cli = path.join(folder, "docker");
  const command = [process.execPath, productPath("testing/container-cli.mjs"), folder].map(shellQuote).join(" ");
  writeFileSync(cli, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  writeFileSync(path.join(folder, "calls.ndjson"), "");
  const env = { SWITCHBOARD_CONTAINER_CLI: cli, SWITCHBOARD_SANDBOX_IMAGES: "builder:1, unpulled:1" };
  return {
    folder,
    env: { ...env, SWITCHBOARD_DATA_DIR: useDriver(undefined, env) },
    calls: () => readFileSync(path.join(folder, "calls.ndjson"), "utf8"),
    containers: () => readdirSync(folder).filter((name) => name.endsWith(".container")),
  };
}

describe.skipIf(lacks("bubblewrap"))("containers", () => {
  test("a listed image runs with no privileges and no network, and no secret is in the engine's arguments", async () => {
    const engine = standInEngine();
    const sandbox = await sandboxWith({ image: "builder:1", env: { TOKEN: "sk-secret" }, limits: { memoryMb: 300 } });

    const result = await sandbox.exec("echo $TOKEN > made.txt; pwd");

    expect(sandbox.driver).toMatchObject({ driver: "container", notice: null });
    expect(result).toMatchObject({ exitCode: 0, stdout: "/workspace\n" });
    expect(String(await sandbox.files.read("made.txt"))).toBe("sk-secret\n");
    const asked = ["pull=never", "network=none", "read-only", "cap-drop=ALL", "memory=300m", "pids-limit=256"];
    for (const option of asked) expect(engine.calls()).toContain(`"--${option}"`);
    expect(engine.calls()).toMatch(/"--user=[1-9]/);
    expect(engine.calls()).not.toContain("sk-secret");
    expect(engine.containers()).toEqual([]);

    writeFileSync(path.join(engine.folder, "out-of-memory"), "");
    expect((await sandbox.exec("exit 137")).stopped?.limit).toBe("memory");
    expect((await sandbox.exec("sleep 60", { timeoutMs: 1000 })).stopped?.limit).toBe("time");
    expect(engine.containers()).toEqual([]);
  });

  test("containers are removed when the server is killed", async () => {
    const engine = standInEngine();
    const script = `
      const { openSandbox } = await import("./lib/runtime/sandbox/open.ts");
      const sandbox = await openSandbox({ workspaceId: "tests", image: "builder:1" });
      (await sandbox.spawn(["sh", "-c", "echo running; read line"])).stdout.pipe(process.stdout);`;
    const server = startProgram(["--import=tsx", "--input-type=module", "-e", script], engine.env);
    onTestFinished(() => server.stop("SIGKILL"));
    await server.printed(/running/);
    expect(engine.containers()).toHaveLength(1);

    await server.stop("SIGKILL");

    await expect.poll(engine.containers, PATIENTLY).toEqual([]);
  });

  test("an image that is not listed or not pulled is not used, and the report says why", async () => {
    const engine = standInEngine();

    expect(await driverInForce("other:1")).toMatchObject({
      driver: "bubblewrap",
      notice: expect.stringMatching(/other:1 is not in use.*SWITCHBOARD_SANDBOX_IMAGES/),
    });
    expect(engine.calls()).toBe("");
    expect(await driverInForce("unpulled:1")).toMatchObject({
      driver: "bubblewrap",
      notice: expect.stringContaining("No such image: unpulled:1"),
    });
  });
});
