import { statfs } from "node:fs/promises";
import type { Cell } from "../cell";
import type { Run } from "../driver";
import { MB } from "../limits";
import { diskUsage } from "./disk-usage";

const FEW_ENTRIES = 200;
const SHORTEST_REST_MS = 2_000;
/** A large tree rests this many times as long as its walk took. */
const REST_FACTOR = 30;

export interface DiskWatch {
  isFull(): boolean;
  /** Whether the sandbox is over its limit, and further than when it was last measured. */
  hasOverflowed(moment: "running" | "ended"): Promise<boolean>;
  measure(): Promise<boolean>;
}

/** Walks the folders only when the disk has lost enough space for the sandbox to be full, or after a rest. */
export function watchDisk({ folder, writable, limits }: Cell, runs: ReadonlySet<Run>): DiskWatch {
  const limit = limits.diskMb * MB;
  let used = { bytes: 0, entries: 0 };
  let mostFree = 0;
  let dueAt = 0;
  let last = Promise.resolve(false);

  async function freeBytes(): Promise<number> {
    const { bavail, bsize } = await statfs(folder).catch(() => ({ bavail: 0, bsize: 0 }));
    return bavail * bsize;
  }

  async function walk(): Promise<boolean> {
    const startedAt = Date.now();
    const before = used.bytes;
    mostFree = await freeBytes();
    const found = await diskUsage(writable.map(({ source }) => source));
    for (const run of runs) found.bytes += (await run.meter?.unlinkedBytes?.()) ?? 0;
    used = found;
    dueAt = Date.now() + Math.max(SHORTEST_REST_MS, (Date.now() - startedAt) * REST_FACTOR);
    return used.bytes > limit && used.bytes > before;
  }

  const isFull = () => used.bytes > limit;
  const measure = () => (last = last.then(walk));

  return {
    isFull,
    measure,
    async hasOverflowed(moment) {
      if (moment === "ended" && used.entries < FEW_ENTRIES) return measure();
      const free = await freeBytes();
      mostFree = Math.max(mostFree, free);
      const mayBeFull = mostFree - free > Math.max(limit - used.bytes, MB);
      return mayBeFull || Date.now() >= dueAt ? measure() : false;
    },
  };
}
