import { writeFileSync } from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { temporaryFolder } from "@/testing/sandbox";

afterEach(() => void vi.unstubAllEnvs());

/** A server that has not looked for bubblewrap yet, with this script as the only one on its PATH. */
async function serverWith(bwrap: string | undefined, forced?: string) {
  const folder = temporaryFolder();
  if (bwrap) writeFileSync(path.join(folder, "bwrap"), `#!/bin/sh\n${bwrap}\n`, { mode: 0o755 });
  vi.stubEnv("PATH", bwrap ? `${folder}:/usr/bin:/bin` : `${folder}`);
  vi.resetModules();
  const { loadSettings } = await import("@/lib/platform/settings");
  loadSettings({ SWITCHBOARD_DATA_DIR: temporaryFolder(), SWITCHBOARD_SANDBOX: forced });
  return { ...(await import("./open")), ...(await import("./drivers")) };
}

test("without bubblewrap the shell is emulated, and real programs are refused with the reason", async () => {
  const { openSandbox } = await serverWith(undefined);
  const sandbox = await openSandbox({ workspaceId: "tests" });
  vi.unstubAllEnvs();

  expect(sandbox.driver).toMatchObject({
    driver: "emulated",
    notice: expect.stringMatching(/not installed|only on Linux/),
    abilities: { python: { available: false, detail: expect.stringContaining("bubblewrap") } },
  });
  expect(await sandbox.exec("python3 -V")).toMatchObject({
    exitCode: 127,
    stderr: expect.stringContaining("bubblewrap"),
  });
  await expect(sandbox.spawn(["node"])).rejects.toMatchObject({ code: "needs_real_sandbox" });
  await sandbox.close();
});

test.skipIf(process.platform !== "linux")("a bubblewrap that does not start is not used", async () => {
  const { driverInForce } = await serverWith("echo 'bwrap: No permissions to create a namespace' >&2; exit 1");

  expect(await driverInForce()).toMatchObject({
    driver: "emulated",
    notice: expect.stringContaining("does not start"),
  });
});

test.each(["bubblewrap", "container"])("when %s is demanded and cannot be had, no code runs", async (forced) => {
  const { openSandbox } = await serverWith(undefined, forced);

  await expect(openSandbox({ workspaceId: "tests" })).rejects.toMatchObject({ code: "sandbox_unavailable" });
});
