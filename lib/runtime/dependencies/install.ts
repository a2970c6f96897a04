import { existsSync } from "node:fs";
import { rename } from "node:fs/promises";
import path from "node:path";
import { cleanText } from "@/lib/platform/clean";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { messageOf } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { removeFolder } from "../sandbox/files/host-folder";
import { openSandbox } from "../sandbox/open";
import { SITE, type Installer, type Order, type Registry } from "./installer";
import { npm } from "./npm";
import { pip } from "./pip";
import type { Ecosystem } from "./schema";

export const INSTALLERS: Record<Ecosystem, Installer> = { pip, npm };

const LIMITS = { memoryMb: 1024, diskMb: 2048, timeoutMs: 600_000 };
const LONGEST_LOG = 8000;

export interface Installation extends InWorkspace, Order {
  ecosystem: Ecosystem;
  /** It appears whole, or not at all. */
  folder: string;
}

export type InstallResult =
  { status: "ready"; version: string; lock: string; log: string } | { status: "failed"; log: string };

/** Installs one package with all that it needs, in a sandbox that reaches only the server's registry. */
export async function install(installation: Installation, signal?: AbortSignal): Promise<InstallResult> {
  const { folder, ecosystem } = installation;
  const draft = `${folder}.${newId()}`;
  let credentials: string[] = [];
  let result: InstallResult;
  try {
    const registry = await INSTALLERS[ecosystem].registry();
    credentials = registry.credentials.filter(Boolean);
    result = await installInto(draft, installation, registry, signal);
    if (result.status === "ready" && !existsSync(folder)) await rename(path.join(draft, SITE), folder);
  } catch (error) {
    signal?.throwIfAborted();
    result = { status: "failed", log: messageOf(error) };
  } finally {
    await removeFolder(draft);
  }
  const log = credentials.reduce((text, secret) => text.replaceAll(secret, "****"), result.log);
  return { ...result, log: cleanText(log.trim().slice(-LONGEST_LOG)) };
}

async function installInto(
  folder: string,
  order: Installation,
  { urls, env, files, mounts }: Registry,
  signal?: AbortSignal,
): Promise<InstallResult> {
  const installer = INSTALLERS[order.ecosystem];
  const sandbox = await openSandbox({
    workspaceId: order.workspaceId,
    folder,
    env,
    readOnlyMounts: mounts,
    trustedHosts: urls.map((url) => new URL(url).host),
    limits: LIMITS,
  });
  try {
    for (const [name, text] of Object.entries(files)) await sandbox.files.write(name, text);
    const command = await installer.prepare(sandbox, order);
    const { stdout, stderr, exitCode, stopped } = await sandbox.exec(`${command} 2>&1`, {
      signal,
      timeoutMs: LIMITS.timeoutMs,
    });
    const log = stdout + stderr + (stopped?.message ?? "");
    if (exitCode !== 0) return { status: "failed", log };
    return { status: "ready", log, ...(await installer.finish(sandbox, order)) };
  } finally {
    await sandbox.close();
  }
}
