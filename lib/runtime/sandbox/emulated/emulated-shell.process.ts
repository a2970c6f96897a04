// The shell runs in a thread, so that this one can report its memory and end with the server whatever it does.
import { constants, getPriority, setPriority } from "node:os";
import { Worker } from "node:worker_threads";
import { codeOf } from "@/lib/platform/errors";
import { threadFile } from "@/lib/platform/threads";
import type { FromShell, ToShell } from "./messages";

const REPORT_EVERY_MS = 50;
/** What the interpreter's own code takes. */
const OWN_HEAP_MB = 48;

setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
// A terminal or a service manager signals the whole group, and the server still has turns to finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

const tell = (message: FromShell) => process.send?.(message, () => {});
const shell = new Worker(threadFile("emulated-shell"), {
  resourceLimits: { maxOldGenerationSizeMb: Number(process.argv[2]) + OWN_HEAP_MB, maxYoungGenerationSizeMb: 8 },
});
let reports: NodeJS.Timeout | undefined;
let atRest: number | undefined;

process.on("message", (message: ToShell) => shell.postMessage(message));
shell.on("error", (error) =>
  codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY" ? tell({ type: "out_of_memory" }) : process.exit(1),
);
shell.on("message", (message: FromShell | "started") => {
  if (message === "started") {
    const before = (atRest ??= process.memoryUsage.rss());
    reports = setInterval(() => tell({ type: "memory", bytes: process.memoryUsage.rss() - before }), REPORT_EVERY_MS);
    return;
  }
  if (message.type === "outcome") clearInterval(reports);
  tell(message);
});
