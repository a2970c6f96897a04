import { logError } from "@/lib/platform/log";
import type { Cell } from "../cell";
import type { Run } from "../driver";
import { MB, stopFor } from "../limits";
import type { Limits, Stop } from "../sandbox";
import { watchDisk, type DiskWatch } from "./disk";

const EVERY_MS = 150;

export interface Watch {
  runs: ReadonlySet<Run>;
  disk: DiskWatch;
  add(run: Run): void;
  stopAll(limit: Stop["limit"]): void;
}

/** Holds all of a sandbox's runs together to its limits. It costs nothing while nothing runs. */
export function watchCell(cell: Cell): Watch {
  const runs = new Set<Run>();
  const disk = watchDisk(cell, runs);
  let timers: NodeJS.Timeout[] = [];

  function stopAll(limit: Stop["limit"]): void {
    for (const run of runs) run.stop(stopFor(limit, cell.limits));
  }

  async function checkDisk(): Promise<void> {
    if (await disk.hasOverflowed("running")) stopAll("disk");
  }

  function add(run: Run): void {
    // Apart, so that a long walk of the disk does not leave memory unwatched.
    if (runs.size === 0) timers = [repeat(() => checkUsage([...runs], cell.limits)), repeat(checkDisk)];
    runs.add(run);
    void run.exited.then(() => {
      runs.delete(run);
      if (runs.size === 0) timers.forEach(clearInterval);
    });
  }

  return { runs, disk, add, stopAll };
}

/** Stops the run that has the most, so that a greedy command does not take a terminal with it. */
async function checkUsage(runs: Run[], limits: Limits): Promise<void> {
  const used = runs.flatMap((run) => (run.meter ? [{ run, ...run.meter.usage() }] : []));
  const total = (measure: "tasks" | "memoryBytes") => used.reduce((sum, one) => sum + one[measure], 0);
  const greediest = (measure: "tasks" | "memoryBytes") => used.sort((a, b) => b[measure] - a[measure])[0]?.run;

  if (total("tasks") > limits.processes) return greediest("tasks")?.stop(stopFor("processes", limits));
  if (total("memoryBytes") <= limits.memoryMb * MB) return;
  for (const one of used) one.memoryBytes = (await one.run.meter?.exactMemoryBytes?.()) ?? one.memoryBytes;
  if (total("memoryBytes") > limits.memoryMb * MB) greediest("memoryBytes")?.stop(stopFor("memory", limits));
}

function repeat(check: () => Promise<void>): NodeJS.Timeout {
  let isUnderWay = false;
  return setInterval(async () => {
    if (isUnderWay) return;
    isUnderWay = true;
    await check().catch((error: unknown) => logError("Watching a sandbox", error));
    isUnderWay = false;
  }, EVERY_MS).unref();
}
