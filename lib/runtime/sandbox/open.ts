import path from "node:path";
import { Refusal } from "@/lib/platform/errors";
import { makeCell, type Cell } from "./cell";
import type { Confinement, Run, Start } from "./driver";
import { driverFor } from "./drivers";
import { resultOf } from "./exec";
import { folderFiles } from "./files/folder-files";
import { MB, stopFor } from "./limits";
import { ROOT, type Sandbox, type SandboxOptions, type StartOptions } from "./sandbox";
import { busy, takeSeat } from "./shares";
import { watchCell } from "./watch/watch";

const MAX_RUNS = 16;

const open = new Set<Sandbox>();

/** The only way to run user code. There is no driver that does not confine. */
export async function openSandbox(options: SandboxOptions): Promise<Sandbox> {
  const driver = await driverFor(options.image);
  const cell = await makeCell(options);
  try {
    const sandbox: Sandbox = {
      driver: driver.report,
      ...(await operate(cell, await driver.confine(cell), options, () => open.delete(sandbox))),
    };
    open.add(sandbox);
    return sandbox;
  } catch (error) {
    await cell.remove();
    throw error;
  }
}

export async function closeSandboxes(): Promise<void> {
  await Promise.allSettled([...open].map((sandbox) => sandbox.close()));
}

async function operate(
  cell: Cell,
  confinement: Confinement,
  options: SandboxOptions,
  onClosed: () => void,
): Promise<Omit<Sandbox, "driver">> {
  const { limits } = cell;
  const watch = watchCell(cell);
  const files = folderFiles(cell.folder);
  let starting: Promise<unknown> = Promise.resolve();
  let closing: Promise<void> | undefined;
  if (options.folder) await watch.disk.measure();

  async function isStillFull(): Promise<boolean> {
    if (watch.disk.isFull()) await watch.disk.measure();
    return watch.disk.isFull();
  }

  /** One at a time, so that neither the count of runs nor `close` misses one that is starting. */
  function begin<Started extends Run>(
    asked: StartOptions,
    launch: (start: Start) => Promise<Started>,
  ): Promise<Started> {
    const started = starting.then(async () => {
      if (closing) throw new Refusal("conflict", "sandbox_closed", "The sandbox has been closed.");
      if (watch.runs.size >= MAX_RUNS) throw busy(`The sandbox already runs ${MAX_RUNS} commands. Wait for one.`);
      const run = await launch({
        cwd: path.posix.resolve(ROOT, asked.cwd ?? "."),
        env: checkedEnv({ ...options.env, ...asked.env }),
        maxFileBytes: (await isStillFull()) ? 0 : limits.diskMb * MB,
      });
      watch.add(run);
      return run;
    });
    starting = started.catch(() => {});
    return started;
  }

  /** For a command or a terminal. Whoever spawns programs keeps their number down itself. */
  async function beginSeated<Started extends Run>(...args: Parameters<typeof begin<Started>>): Promise<Started> {
    const leave = takeSeat(cell.workspaceId);
    const started = begin(...args);
    void started.then((run) => run.exited.then(leave), leave);
    return started;
  }

  async function close(): Promise<void> {
    await starting;
    watch.stopAll("closed");
    await Promise.all([...watch.runs].map((run) => run.exited));
    await confinement.close();
    await cell.remove().finally(onClosed);
  }

  return {
    limits,
    files: {
      ...files,
      async write(...args) {
        if (await isStillFull()) throw new Refusal("too_large", "sandbox_full", stopFor("disk", limits).message);
        await files.write(...args);
        if (await watch.disk.hasOverflowed("ended")) watch.stopAll("disk");
      },
    },
    async exec(command, asked = {}) {
      asked.signal?.throwIfAborted();
      const run = await beginSeated(asked, (start) => confinement.shell(command, asked.stdin ?? "", start));
      const wasFull = watch.disk.isFull();
      const result = await resultOf(run, cell, asked);
      if (closing) return result;
      if (await watch.disk.hasOverflowed("ended")) watch.stopAll("disk");
      // Commands that only read or remove still work in a full sandbox.
      const ranIntoIt = watch.disk.isFull() && (!wasFull || result.exitCode !== 0);
      return ranIntoIt ? { stopped: stopFor("disk", limits), ...result } : result;
    },
    spawn: (argv, asked = {}) => begin(asked, (start) => confinement.spawn(argv, start)),
    terminal: (asked) => beginSeated(asked, (start) => confinement.terminal(asked, start)),
    close: () => (closing ??= close()),
  };
}

function checkedEnv(env: Record<string, string>): Record<string, string> {
  const unfit = Object.keys(env).find((name) => !/^[A-Za-z_]\w*$/.test(name));
  if (unfit === undefined) return env;
  const message = `"${unfit}" cannot name an environment variable. Use letters, digits and underscores.`;
  throw new Refusal("invalid", "invalid_variable", message);
}
