import { codeOf } from "@/lib/platform/errors";
import { runCli } from "./run";

const { env, stdin, stdout, stderr } = process;
const stopping = new AbortController();

// Once each, so that a second Ctrl-C ends the process at once.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => stopping.abort());
// A reader such as `head` may stop reading. The command still finishes what it began.
stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") stopping.abort();
});

const host = { cwd: process.cwd(), env, stdin, stdout, stderr, signal: stopping.signal };
process.exitCode = await runCli(process.argv.slice(2), host);
