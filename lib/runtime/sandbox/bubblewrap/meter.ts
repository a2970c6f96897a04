import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { KIT } from "../cell";
import type { Meter } from "../driver";

/** Pages of files are left out: the kernel can take those back. */
const HELD = /^(?:RssAnon|RssShmem|VmSwap|VmPTE):\s+(\d+) kB/gm;
const HELD_SHARE = /^(?:Pss_Anon|Pss_Shmem|SwapPss):\s+(\d+) kB/gm;
const PAGE_TABLES = /^VmPTE:\s+(\d+) kB/gm;

/** Reads the sandbox's own /proc, which lists all of its processes and no others. */
export function meterOf(infoFile: string): Meter {
  let proc: string | undefined;

  function processes(): string[] {
    proc ??= procOf(infoFile);
    return proc ? numbered(proc) : [];
  }

  return {
    // Not asynchronous: these files are in memory, and a busy thread pool must not blind the watch.
    usage() {
      const all = processes().map((folder) => livingThread(folder).status);
      const tasks = sum(all.map((status) => Number(/^Threads:\s+(\d+)/m.exec(status)?.[1] ?? 0)));
      return { tasks, memoryBytes: sum(all.map((status) => bytesIn(status, HELD))) };
    },
    exactMemoryBytes: async () => sum(await Promise.all(processes().map(shareOf))),
    async unlinkedBytes() {
      const sizes = new Map<number, number>();
      for (const folder of processes()) {
        for (const fd of await readdir(`${folder}/fd`).catch(() => [])) {
          const file = await stat(`${folder}/fd/${fd}`).catch(() => undefined);
          if (file?.isFile() && file.nlink === 0) sizes.set(file.ino, file.blocks * 512);
        }
      }
      return sum([...sizes.values()]);
    },
  };
}

function procOf(infoFile: string): string | undefined {
  const pid = /"child-pid":\s*(\d+)\D/.exec(textOf(infoFile))?.[1];
  // Until bubblewrap has changed its root, this is still the host's.
  return pid && existsSync(`/proc/${pid}/root${KIT}/passwd`) ? `/proc/${pid}/root/proc` : undefined;
}

/** A process whose first thread has ended shows its memory only through the others. */
function livingThread(folder: string): { folder: string; status: string } {
  const status = textOf(`${folder}/status`);
  if (status.includes("RssAnon:")) return { folder, status };
  const threads = numbered(`${folder}/task`).map((one) => ({ folder: one, status: textOf(`${one}/status`) }));
  return threads.find((thread) => thread.status.includes("RssAnon:")) ?? { folder, status };
}

/** Divides what a fork shares between parent and child. */
async function shareOf(processFolder: string): Promise<number> {
  const { folder, status } = livingThread(processFolder);
  const rollup = await readFile(`${folder}/smaps_rollup`, "utf8").catch(() => "");
  if (!rollup.includes("Pss_Anon:")) return bytesIn(textOf(`${folder}/status`), HELD);
  return bytesIn(rollup, HELD_SHARE) + bytesIn(status, PAGE_TABLES);
}

function bytesIn(text: string, lines: RegExp): number {
  return 1024 * sum([...text.matchAll(lines)].map((line) => Number(line[1])));
}

function numbered(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((name) => (/^\d+$/.test(name) ? [`${folder}/${name}`] : []));
  } catch {
    return [];
  }
}

/** Empty for a process that has just ended. */
function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, one) => total + one, 0);
}
