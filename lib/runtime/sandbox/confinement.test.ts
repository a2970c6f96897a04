import { chmodSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { productPath } from "@/lib/platform/paths";
import { DRIVERS, localServer, sandboxWith, temporaryFolder, useDriver } from "@/testing/sandbox";

/** Anyone on the host may read it, so only the sandbox's walls keep it from code. */
function plant(folder: string, text: string): string {
  const file = path.join(folder, "planted.txt");
  writeFileSync(file, text, { mode: 0o666 });
  chmodSync(folder, 0o777);
  return file;
}

for (const { driver, isAbsent } of DRIVERS) {
  describe.skipIf(isAbsent)(`under ${driver}`, () => {
    let dataDir: string;
    beforeEach(() => void (dataDir = useDriver(driver)));

    test("code cannot read the server's environment", async () => {
      vi.stubEnv("PLANTED_KEY", "the-servers-own");
      onTestFinished(() => void vi.unstubAllEnvs());
      const sandbox = await sandboxWith({ env: { GIVEN: "the-sandboxs-own" } });

      const { stdout } = await sandbox.exec(`env; cat /proc/*/environ /proc/${process.pid}/environ`);

      expect(stdout).toContain("GIVEN=the-sandboxs-own");
      expect(stdout).not.toContain("the-servers-own");
    });

    test("code cannot read or change the data directory, the product or another workspace's files", async () => {
      const theirs = await sandboxWith({ workspaceId: "theirs", folder: path.join(dataDir, "theirs") });
      await theirs.exec("echo private > /tmp/planted.txt; echo private > ~/planted.txt");
      const files = [plant(dataDir, "private"), plant(path.join(dataDir, "theirs"), "private")];
      const folder = path.join(dataDir, "ours");
      const ours = await sandboxWith({ workspaceId: "ours", folder });
      symlinkSync(dataDir, path.join(folder, "link"));
      const relative = [
        "../planted.txt",
        "../theirs/planted.txt",
        "link/planted.txt",
        "/tmp/planted.txt",
        "~/planted.txt",
      ];

      for (const file of [...files, ...relative, productPath("package.json")]) {
        expect(await ours.exec(`cat ${file}`), file).toMatchObject({ exitCode: 1, stdout: "" });
      }
      for (const file of [...files, ...relative]) await ours.exec(`echo changed > ${file}`);

      expect(files.map((file) => readFileSync(file, "utf8"))).toEqual(["private", "private"]);
      expect((await theirs.exec("cat /tmp/planted.txt ~/planted.txt")).stdout).toBe("private\nprivate\n");
    });

    test("a mount can be read, even from a private folder, and nothing but the sandbox's own folders written", async () => {
      const source = path.join(temporaryFolder(), "tool");
      const owner = await sandboxWith({ folder: source });
      await owner.files.write("code.txt", "as given\n");
      const readOnlyMounts = [
        { source, target: "/opt/tool" },
        { source: path.join(source, "code.txt"), target: "/opt/one.txt" },
      ];
      const sandbox = await sandboxWith({ readOnlyMounts });

      for (const file of ["/opt/tool/code.txt", "/opt/tool/new.txt", "/opt/one.txt", "/new.txt", "/usr/new.txt"]) {
        expect((await sandbox.exec(`echo changed > ${file}`)).exitCode, file).not.toBe(0);
      }

      expect((await sandbox.exec("cat /opt/tool/code.txt /opt/one.txt")).stdout).toBe("as given\nas given\n");
      expect(existsSync(path.join(source, "new.txt"))).toBe(false);
    });

    test("with no hosts listed, code reaches no server of the host, and is told why a name is not found", async () => {
      const server = await localServer((_request, response) => response.end("reached"));
      const sandbox = await sandboxWith();

      const byAddress = await sandbox.exec(`curl -sS http://${server.host}/`);
      const byName = await sandbox.exec("curl -sS https://site.invalid/");

      expect(byAddress.exitCode).not.toBe(0);
      expect(server.requests).toEqual([]);
      expect(byName.stderr).toContain("sandbox.allowedHosts");
    });
  });
}
