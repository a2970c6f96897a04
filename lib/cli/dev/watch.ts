import type { Stats } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch, type FSWatcher } from "chokidar";
import { isAtOrUnder } from "@/lib/agents/files/paths";
import { messageOf } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { IGNORE_FILES, ignoredIn, isNeverSynced } from "../folder/left-out";
import { SECRET_FILES } from "../secrets/read";

/** An editor's save and a git checkout are many events each. */
const SETTLE_MS = 100;
/** A file that never stops changing must not hold up the others. */
const MOST_SETTLES = 20;

export interface Watcher {
  /** Waits for a change, or for this long. True if there has been one since the last call. */
  next(patienceMs: number): Promise<boolean>;
  close(): Promise<void>;
}

export async function watchFolder({ out, host }: Cli, root: string): Promise<Watcher> {
  const changed = new Set<string>();
  let wake = () => {};

  async function open(): Promise<FSWatcher> {
    const opened = watch(root, { ignored: unwatchedIn(root), ignoreInitial: true, followSymlinks: false });
    opened.on("error", (error) => out.warn(`Some changes may go unseen: ${messageOf(error)}`));
    opened.on("all", (_event, file) => {
      changed.add(path.basename(file));
      wake();
    });
    await new Promise<void>((resolve) => opened.once("ready", resolve));
    return opened;
  }
  let watcher = await open();

  return {
    async next(patienceMs) {
      const woken = new AbortController();
      wake = () => woken.abort();
      const signal = AbortSignal.any([woken.signal, host.signal]);
      if (changed.size === 0) await sleep(patienceMs, undefined, { signal }).catch(() => {});

      const names: string[] = [];
      for (let settles = 0; changed.size > 0 && settles < MOST_SETTLES; settles++) {
        for (const name of changed) names.push(name);
        changed.clear();
        await sleep(SETTLE_MS);
      }
      if (names.some((name) => IGNORE_FILES.includes(name))) watcher = await watcher.close().then(open);
      return names.length > 0;
    },
    close: () => watcher.close(),
  };
}

function unwatchedIn(root: string): (file: string, stats?: Stats) => boolean {
  const isIgnored = ignoredIn(root);
  return (file, stats) => {
    const treePath = path.relative(root, file).replaceAll(path.sep, "/");
    const leadsToSecrets = SECRET_FILES.some((secrets) => isAtOrUnder(secrets, treePath));
    if (treePath === "" || leadsToSecrets || IGNORE_FILES.includes(path.basename(file))) return false;
    return isNeverSynced(treePath) || (stats?.isDirectory() === true && isIgnored(`${treePath}/`));
  };
}
