import { fork } from "node:child_process";
import { messageOf } from "@/lib/platform/errors";
import { productPath } from "@/lib/platform/paths";
import type { Cell } from "../cell";
import { KILLED } from "../driver";
import { MB, stopFor } from "../limits";
import type { Stop } from "../sandbox";
import type { FromShell, Job, Outcome, ToShell } from "./messages";
import { requestFor } from "./web";

const KEEP_SPARE_MS = 30_000;
/** One that has grown by more than this share of the limit is not used again. */
const REUSABLE_SHARE = 0.25;

/** One command in the emulated shell. */
export interface Interpreting {
  outcome: Promise<Outcome & { stopped?: Stop }>;
  memoryBytes(): number;
  kill(): void;
}

export interface Interpreters {
  run(job: Omit<Job, "writable" | "readOnly" | "maxOutputBytes">): Interpreting;
  close(): void;
}

/** A process for each command that is running, and one spare, since starting one takes longer than most commands. */
export function interpretersFor(cell: Cell): Interpreters {
  const { writable, readOnly, limits } = cell;
  let spare: { shell: Shell; timer: NodeJS.Timeout } | undefined;

  function takeSpare(): Shell | undefined {
    const shell = spare?.shell;
    clearTimeout(spare?.timer);
    spare = undefined;
    return shell?.isUsable() ? shell : undefined;
  }
  const close = () => takeSpare()?.kill();

  return {
    close,
    run(job) {
      const shell = takeSpare() ?? startShell(cell);
      let isOver = false;
      const outcome = shell.run({ ...job, writable, readOnly, maxOutputBytes: limits.outputBytes + 1 }).finally(() => {
        isOver = true;
        const isLean = shell.memoryBytes() < limits.memoryMb * MB * REUSABLE_SHARE;
        if (spare || !isLean) shell.kill();
        else spare = { shell, timer: setTimeout(close, KEEP_SPARE_MS).unref() };
      });
      return { outcome, memoryBytes: shell.memoryBytes, kill: () => isOver || shell.kill() };
    },
  };
}

type Shell = ReturnType<typeof startShell>;

function startShell({ gate, limits }: Cell) {
  const child = fork(productPath("dist", "processes", "emulated-shell.js"), [String(limits.memoryMb)], {
    env: {} as NodeJS.ProcessEnv,
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const life = new AbortController();
  const tell = (message: ToShell) => child.send(message, () => {});
  const kill = () => void child.kill("SIGKILL");
  let settle: ((outcome: Awaited<Interpreting["outcome"]>) => void) | undefined;
  let memoryBytes = 0;
  let isOutOfMemory = false;

  function ended(signal?: NodeJS.Signals | null): void {
    life.abort();
    // V8 aborts when one allocation leaps past its limit.
    const stopped = isOutOfMemory || signal === "SIGABRT" ? stopFor("memory", limits) : undefined;
    settle?.({ stdout: new Uint8Array(), stderr: new Uint8Array(), exitCode: KILLED, ...(stopped && { stopped }) });
  }

  child.on("error", () => ended()).on("exit", (_code, signal) => ended(signal));
  child.on("message", (message: FromShell) => {
    if (message.type === "outcome") settle?.(message.outcome);
    if (message.type === "memory") memoryBytes = message.bytes;
    if (message.type === "out_of_memory") {
      isOutOfMemory = true;
      kill();
    }
    if (message.type === "request") {
      const { id, request } = message;
      requestFor(gate, request, life.signal).then(
        (reply) => tell({ type: "reply", id, reply }),
        (error: unknown) => tell({ type: "no_reply", id, cause: messageOf(error) }),
      );
    }
  });

  return {
    kill,
    memoryBytes: () => memoryBytes,
    isUsable: () => !child.killed && !life.signal.aborted,
    run: (job: Job): Interpreting["outcome"] =>
      new Promise((resolve) => {
        settle = resolve;
        tell({ type: "job", job });
      }),
  };
}
