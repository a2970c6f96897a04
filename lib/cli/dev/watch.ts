import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { messageOf } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { IGNORE_FILES, isNeverSynced } from "../folder/left-out";
import { SECRET_FILES } from "../secrets/read";

/** An editor's save and a git checkout are many events each. */
const SETTLE_MS = 100;

export interface Watcher {
  /** Waits for a change, or for this long. True if there has been one since the last call. */
  next(patienceMs: number): Promise<boolean>;
  close(): Promise<void>;
}

export async function watchFolder({ out, host }: Cli, root: string): Promise<Watcher> {
  const ignored = (file: string) => !matters(path.relative(root, file).replaceAll(path.sep, "/"));
  const watcher = watch(`${root}${path.sep}`, { ignored, ignoreInitial: true, followSymlinks: false });
  let changes = 0;
  let wake = () => {};
  watcher.on("error", (error) => out.warn(`Some changes may go unseen: ${messageOf(error)}`));
  watcher.on("all", () => {
    changes++;
    wake();
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));

  return {
    async next(patienceMs) {
      const woken = new AbortController();
      wake = () => woken.abort();
      const signal = AbortSignal.any([woken.signal, host.signal]);
      if (changes === 0) await sleep(patienceMs, undefined, { signal }).catch(() => {});
      const hasChanged = changes > 0;
      while (changes > 0 && !host.signal.aborted) {
        changes = 0;
        await sleep(SETTLE_MS);
      }
      return hasChanged;
    },
    close: () => watcher.close(),
  };
}

function matters(treePath: string): boolean {
  if (SECRET_FILES.some((file) => `${file}/`.startsWith(`${treePath}/`))) return true;
  return !isNeverSynced(treePath) || IGNORE_FILES.includes(path.posix.basename(treePath));
}
