import { parentPort } from "node:worker_threads";
import { Bash, defineCommand, type SecureFetch } from "just-bash";
import { messageOf } from "@/lib/platform/errors";
import { fileSystemOf } from "./file-system";
import type { FromShell, Job, Outcome, ToShell, WebReply } from "./messages";

const REAL_PROGRAMS = ["node", "npm", "npx", "python", "python3", "pip", "pip3", "git", "make"];
/** Of one loop. It is also where `yes` ends, since a pipe here waits for all of its input. */
const MAX_ROUNDS = 1_000_000;
const UNCOUNTED = Number.MAX_SAFE_INTEGER;

const tell = (message: FromShell | "started") => parentPort?.postMessage(message);
const awaited = new Map<number, { resolve(reply: WebReply): void; reject(error: Error): void }>();
let requests = 0;

/** The server makes each request, through the sandbox's gate. */
const fetchThroughServer: SecureFetch = (url, { method = "GET", headers, body, followRedirects = true } = {}) =>
  new Promise((resolve, reject) => {
    awaited.set(++requests, { resolve, reject });
    const pairs = headers instanceof Headers ? [...headers] : Object.entries(headers ?? {});
    tell({ type: "request", id: requests, request: { url, method, headers: pairs, body, followRedirects } });
  });

const explained = REAL_PROGRAMS.map((name) =>
  defineCommand(name, async () => ({
    stdout: "",
    stderr: `${name}: this sandbox is an emulated shell, and runs no real programs. The server needs bubblewrap for that.\n`,
    exitCode: 127,
  })),
);

async function run(job: Job): Promise<Outcome> {
  const bytes = (text: string) => new Uint8Array(Buffer.from(text).subarray(0, job.maxOutputBytes));
  try {
    const fs = fileSystemOf(job);
    if (!(await fs.exists(job.cwd))) throw new Error(`There is no folder ${job.cwd}.`);
    const bash = new Bash({
      fs,
      cwd: job.cwd,
      env: job.env,
      fetch: fetchThroughServer,
      customCommands: explained,
      // The sandbox's own limit on time holds instead.
      executionLimits: { maxCommandCount: UNCOUNTED, maxLoopIterations: MAX_ROUNDS, maxWorkUnits: UNCOUNTED },
    });
    const stdin = Buffer.from(job.stdin).toString("latin1");
    const { stdout, stderr, exitCode, env } = await bash.exec(job.command, {
      stdin,
      stdinKind: "bytes",
      rawScript: true,
    });
    return { stdout: bytes(stdout), stderr: bytes(stderr), exitCode, env };
  } catch (error) {
    return { stdout: bytes(""), stderr: bytes(`${messageOf(error)}\n`), exitCode: 1 };
  }
}

parentPort?.on("message", async (message: ToShell) => {
  if (message.type === "job") {
    tell("started");
    return tell({ type: "outcome", outcome: await run(message.job) });
  }
  const waiter = awaited.get(message.id);
  awaited.delete(message.id);
  if (message.type === "reply") waiter?.resolve(message.reply);
  else waiter?.reject(new Error(message.cause));
});
