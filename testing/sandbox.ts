import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished } from "vitest";
import { loadSettings, settings } from "@/lib/platform/settings";
import { removeFolder } from "@/lib/runtime/sandbox/files/host-folder";
import { openSandbox } from "@/lib/runtime/sandbox/open";
import type { Sandbox, SandboxOptions } from "@/lib/runtime/sandbox/sandbox";
import { lacks } from "./programs";

/** The drivers that really run here, for `describe.each`. */
export const DRIVERS = [
  { driver: "bubblewrap", isAbsent: lacks("bubblewrap") },
  { driver: "emulated", isAbsent: false },
];

/** For `expect.poll`, on a machine that may be busy. */
export const PATIENTLY = { timeout: 60_000 };

/** It goes when the test ends. */
export function temporaryFolder(parent = tmpdir()): string {
  const folder = realpathSync(mkdtempSync(path.join(parent, "switchboard-sandbox-")));
  onTestFinished(() => removeFolder(folder));
  return folder;
}

/** Settings for one test, with a data directory of its own. */
export function useDriver(driver: string | undefined, env: Record<string, string> = {}): string {
  loadSettings({ SWITCHBOARD_DATA_DIR: temporaryFolder(), SWITCHBOARD_SANDBOX: driver, ...env });
  return settings().SWITCHBOARD_DATA_DIR;
}

/** It is closed when the test ends. */
export async function sandboxWith(options: Partial<SandboxOptions> = {}): Promise<Sandbox> {
  const sandbox = await openSandbox({ workspaceId: "tests", ...options });
  onTestFinished(() => sandbox.close());
  return sandbox;
}

export async function terminalIn(sandbox: Sandbox) {
  let screen = "";
  const terminal = await sandbox.terminal({ cols: 200, rows: 24, onData: (text) => (screen += text) });
  const shown = () => stripVTControlCharacters(screen);
  const shows = (text: string) => expect.poll(shown, PATIENTLY).toContain(text);
  await shows("/workspace");
  return { ...terminal, shown, shows };
}

/** A server on loopback for one test, which notes what it is asked. */
export async function localServer(answer: RequestListener, server: Server = createServer()) {
  const requests: IncomingMessage[] = [];
  server.on("request", (request) => requests.push(request)).on("request", answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { port, host: `127.0.0.1:${port}`, requests };
}

/** The host's processes that have this word in their command line. */
export function processesWith(word: string): string[] {
  const has = (pid: string) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(word);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc").filter((name) => /^\d+$/.test(name) && has(name));
}
