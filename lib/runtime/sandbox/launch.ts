import { spawn } from "node:child_process";
import { constants } from "node:os";
import { codeOf } from "@/lib/platform/errors";
import type { Cell } from "./cell";
import {
  stoppable,
  type Confinement,
  type Meter,
  type ProcessRun,
  type Run,
  type Start,
  type TerminalRun,
} from "./driver";
import type { Exit, Stop, TerminalOptions } from "./sandbox";
import { becoming, BECOMING_INTERACTIVE_SHELL, becomingShell, TERMINAL_ENV } from "./start-script";

/** How long output that nobody reads can put off the news of an exit. */
const DRAIN_MS = 2_000;

export type Purpose = "command" | "program" | "terminal";

/** A command of the host that confines, and then runs a start script. */
export interface Launch {
  argv: string[];
  env: Record<string, string>;
  meter?: Meter;
  /** Clears up. It may know of a limit that ended the run. */
  afterExit(exitCode: number): Promise<Stop | undefined>;
}

export type Launcher = (lastLine: string, start: Start, purpose: Purpose) => Launch;

/** What is common to the drivers that run real processes. */
export function launching({ gate }: Cell, launcher: Launcher): Omit<Confinement, "close"> {
  return {
    async shell(command, stdin, start) {
      const run = withPipes(launcher(becomingShell(command), start, "command"));
      run.stdin.end(stdin);
      return run;
    },
    spawn: async (argv, start) => withPipes(launcher(becoming(argv), start, "program")),
    async terminal(options, start) {
      const env = { ...TERMINAL_ENV, ...start.env };
      const run = await withTerminal(launcher(BECOMING_INTERACTIVE_SHELL, { ...start, env }, "terminal"), options);
      void run.exited.then(gate.onRefusal((message) => options.onData(`\r\n${message}\r\n`)));
      return run;
    },
  };
}

function withPipes(launch: Launch): ProcessRun {
  const [file = "", ...args] = launch.argv;
  // Detached, it has a process group to be killed by, and no hold on the server's terminal.
  const child = spawn(file, args, { env: launch.env as NodeJS.ProcessEnv, cwd: "/", detached: true });
  const { stdin, stdout, stderr } = child;
  stdin.on("error", () => {});

  const ended = new Promise<number>((resolve) => {
    const settle = (code: number | null, signal: NodeJS.Signals | null) =>
      resolve(signal ? 128 + constants.signals[signal] : (code ?? 1));
    child.on("error", () => resolve(127)).on("close", settle);
    child.on("exit", (code, signal) => setTimeout(settle, DRAIN_MS, code, signal).unref());
  });
  return { ...runOf(launch, child.pid, ended), stdin, stdout, stderr };
}

async function withTerminal(launch: Launch, { cols, rows, onData }: TerminalOptions): Promise<TerminalRun> {
  const pty = await import("@lydell/node-pty");
  const [file = "", ...args] = launch.argv;
  const child = pty.spawn(file, args, { env: launch.env, cwd: "/", cols, rows });
  child.onData(onData);

  let isOpen = true;
  const ended = new Promise<number>((resolve) => {
    child.onExit(({ exitCode, signal }) => {
      isOpen = false;
      resolve(signal ? 128 + signal : exitCode);
    });
  });
  return {
    ...runOf(launch, child.pid, ended),
    write: (keys) => isOpen && child.write(keys),
    resize(size) {
      try {
        if (isOpen) child.resize(size.cols, size.rows);
      } catch {
        // The terminal closes a moment before its exit is told.
      }
    },
    pause: () => child.pause(),
    resume: () => child.resume(),
  };
}

function runOf(launch: Launch, pid: number | undefined, ended: Promise<number>): Run {
  const exited = ended.then(async (exitCode): Promise<Exit> => {
    const stopped = await launch.afterExit(exitCode).catch(() => undefined);
    return stopped ? { exitCode, stopped } : { exitCode };
  });
  return { ...stoppable(exited, () => pid && killGroup(pid)), meter: launch.meter };
}

function killGroup(pid: number): void {
  // The process itself too, since one that has only just started has no group yet.
  for (const target of [pid, -pid]) {
    try {
      process.kill(target, "SIGKILL");
    } catch (error) {
      if (codeOf(error) !== "ESRCH") throw error;
    }
  }
}
