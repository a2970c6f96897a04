import type { Readable, Writable } from "node:stream";
import type { Cell } from "./cell";
import type { Exit, Running, Stop, Terminal, TerminalOptions } from "./sandbox";
import type { DriverReport } from "./schema";

export interface Start {
  /** Absolute, as code sees it. */
  cwd: string;
  env: Record<string, string>;
  /** No file grows beyond this. It is 0 while the sandbox is over its limit, when files can only be removed. */
  maxFileBytes: number;
}

export interface Usage {
  memoryBytes: number;
  tasks: number;
}

export interface Meter {
  /** Quick, and it may count memory twice that processes share. */
  usage(): Usage;
  exactMemoryBytes?(): Promise<number>;
  /** Of files that were removed but are still open, which no walk of a folder finds. */
  unlinkedBytes?(): Promise<number>;
}

/** One command, program or terminal, with all that it started. */
export interface Run extends Running {
  stop(reason: Stop): void;
  /** Absent where something else holds it to its memory. */
  meter?: Meter;
}

export type CommandRun = Run & { stdout: Readable; stderr: Readable };
export type ProcessRun = CommandRun & { stdin: Writable };
export type TerminalRun = Run & Terminal;

/** A driver's part of one sandbox. */
export interface Confinement {
  shell(command: string, stdin: string | Uint8Array, start: Start): Promise<CommandRun>;
  spawn(argv: string[], start: Start): Promise<ProcessRun>;
  terminal(options: TerminalOptions, start: Start): Promise<TerminalRun>;
  close(): Promise<void>;
}

export interface Driver {
  report: DriverReport;
  confine(cell: Cell): Promise<Confinement>;
}

export const KILLED = 137;

/** A run that remembers the first reason for which it was stopped. */
export function stoppable(ended: Promise<Exit>, kill: () => void): Run {
  let stopped: Stop | undefined;
  let isOver = false;
  const exited = ended.then((exit) => {
    isOver = true;
    return stopped ? { exitCode: exit.exitCode || KILLED, stopped } : exit;
  });
  return {
    exited,
    kill() {
      if (!isOver) kill();
    },
    stop(reason) {
      if (isOver) return;
      stopped ??= reason;
      kill();
    },
  };
}
