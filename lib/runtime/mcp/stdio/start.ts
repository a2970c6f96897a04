import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import { constants } from "node:os";
import path from "node:path";
import { getDefaultEnvironment } from "@modelcontextprotocol/sdk/client/stdio.js";
import { codeOf, messageOf } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { Unhealthy } from "../../connections/health/classify";
import { openSandbox } from "../../sandbox/open";
import type { ConfinedProcess, Exit } from "../../sandbox/sandbox";
import type { Permit } from "../commands/permit";
import type { Confinement } from "../commands/schema";

export type ServerProcess = Pick<ConfinedProcess, "stdin" | "stdout" | "stderr" | "exited" | "kill">;

/** Starts an approved command, where the instance's admin said that it should run. */
export function startProcess(workspaceId: string, permit: Permit): Promise<ServerProcess> {
  return permit.sandbox ? startConfined(workspaceId, permit, permit.sandbox) : startOnHost(permit);
}

async function startConfined(
  workspaceId: string,
  permit: Permit,
  { hosts, paths }: Confinement,
): Promise<ServerProcess> {
  const sandbox = await openSandbox({
    workspaceId,
    env: permit.env,
    allowedHosts: hosts,
    readOnlyMounts: paths.map((source) => ({ source, target: source })),
  });
  try {
    const process = await sandbox.spawn([permit.command, ...permit.args]);
    const { stdin, stdout, stderr } = process;
    return { stdin, stdout, stderr, kill: () => process.kill(), exited: process.exited.finally(() => sandbox.close()) };
  } catch (error) {
    await sandbox.close();
    throw error;
  }
}

async function startOnHost({ commandId, command, args, env }: Permit): Promise<ServerProcess> {
  const cwd = path.join(settings().SWITCHBOARD_DATA_DIR, "mcp", commandId);
  await mkdir(cwd, { recursive: true, mode: 0o700 });
  const child = spawn(command, args, {
    cwd,
    // The SDK's few, such as PATH and HOME. None of the server's settings is among them.
    env: { ...getDefaultEnvironment(), ...env } as NodeJS.ProcessEnv,
    // In a group of its own, since npx and uvx run the real server as their child.
    detached: process.platform !== "win32",
  });
  await once(child, "spawn").catch((error) => {
    const cause =
      codeOf(error) === "ENOENT" ? "it is not installed on the server, or not on its PATH" : messageOf(error);
    throw new Unhealthy("misconfigured", `"${command}" cannot be started: ${cause}.`);
  });

  let isOver = false;
  function kill(): void {
    if (isOver || child.pid === undefined) return;
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  }
  const exited = new Promise<Exit>((resolve) => {
    child.once("exit", (code, signal) => {
      kill();
      isOver = true;
      resolve({ exitCode: code ?? 128 + constants.signals[signal ?? "SIGKILL"] });
    });
  });
  return { stdin: child.stdin, stdout: child.stdout, stderr: child.stderr, exited, kill };
}
