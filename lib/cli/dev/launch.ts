import { spawn } from "node:child_process";
import { once } from "node:events";
import { Refusal } from "@/lib/platform/errors";
import { productPath } from "@/lib/platform/paths";
import type { Cli } from "../cli";
import { dim } from "../terminal/text";

const READY = /^Switchboard is ready at (\S+)(?:\s+Create the owner[^\n]*\s+(\S+))?/m;
const CANNOT_START = /^Switchboard cannot start\. .*/ms;

export interface Instance {
  url: string;
  pid: number;
  /** The link that makes the first owner, while there is none. */
  setupLink: string | undefined;
  /** Settles when it has ended. It fails unless the instance was asked to stop. */
  ended: Promise<void>;
  stop(): Promise<void>;
}

/** Builds what is stale and starts a server, in a process that ends when this one does, however that happens. */
export async function launchInstance({ host, out }: Cli, settings: NodeJS.Dict<string>): Promise<Instance> {
  const child = spawn(process.execPath, [productPath("scripts", "instance.mjs")], {
    cwd: host.cwd,
    env: { ...host.env, ...settings, NODE_ENV: "production" },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  // One that is still building has no turns to finish.
  const kill = () => void child.kill();
  host.signal.addEventListener("abort", kill);

  let cause = "Switchboard stopped by itself. What it said is above.";
  const ready = new Promise<RegExpExecArray>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        const [announcement, refusal] = [READY.exec(text), CANNOT_START.exec(text)];
        const rest = text.replace(READY, "").replace(CANNOT_START, "").trim();
        if (rest) out.aside(dim(rest));
        if (refusal) cause = refusal[0].trim();
        if (announcement) resolve(announcement);
      });
    }
  });
  const outputRead = [child.stdout, child.stderr].map((stream) => stream && once(stream, "close"));
  const ended = Promise.all([once(child, "exit"), ...outputRead]).then(([[code]]) => {
    if (code !== 0 && !host.signal.aborted) throw new Refusal("internal", "instance_failed", cause);
  });

  const announcement = await Promise.race([ready, ended]);
  host.signal.removeEventListener("abort", kill);
  if (!announcement) throw new Refusal("internal", "instance_failed", cause);

  const [, url = "", setupLink] = announcement;
  async function stop(): Promise<void> {
    if (child.connected) child.disconnect();
    await ended.catch(() => {});
  }
  return { url, setupLink, pid: child.pid ?? 0, ended, stop };
}

export async function untilInterrupted({ host: { signal } }: Cli): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
