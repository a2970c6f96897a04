import { startOf } from "@/lib/platform/clean";
import type { ExecResult } from "../../sandbox/sandbox";
import type { Command } from "../operations/exec";
import { DIRECTORY, text, type Bench, type SandboxTool } from "./sandbox-tool";

const LONGEST_SUMMARY = 200;
/** As git, curl, Node and Python say it. */
const NO_CONNECTION = /could not resolve host|failed to connect|EAI_AGAIN|ENOTFOUND|name resolution/i;
const NO_HOSTS =
  "This sandbox has no network, since sandbox.allowedHosts in the agent's switchboard.json lists no host.";

const USUAL_BUILD = `set -e
if [ -f package.json ]; then
  if grep -qi '"\\(dev\\)\\?dependencies"' package.json && [ ! node_modules/.package-lock.json -nt package.json ]; then
    npm install --no-audit --no-fund
  fi
  npm run build
elif [ -f build.sh ]; then bash build.sh
elif [ -f Makefile ]; then make
else
  echo "There is nothing to build here: no package.json, build.sh or Makefile." >&2
  exit 1
fi`;

export const shellExec: SandboxTool<{ command: string; directory?: string; timeout_seconds?: number }> = {
  description: "Run a shell command, and get its output and exit code.",
  properties: {
    command: text("The command, as bash reads it."),
    directory: DIRECTORY,
    timeout_seconds: { type: "number", exclusiveMinimum: 0, description: "Stops the command after this long." },
  },
  required: ["command"],
  writes: true,
  summary: ({ command }) => `Run ${startOf(command, LONGEST_SUMMARY)}${command.length > LONGEST_SUMMARY ? "…" : ""}`,
  async run({ command, directory, timeout_seconds: seconds = Infinity }, bench) {
    const timeoutMs = Math.ceil(seconds * 1000);
    const { exitCode, stdout, stderr } = await run(bench, { command, cwd: directory, timeoutMs, writes: true });
    return { exit_code: exitCode, stdout, stderr };
  },
};

export const buildSite: SandboxTool<{ directory?: string }> = {
  description: "Build the site or the project, and get the build's output.",
  properties: { directory: DIRECTORY },
  required: [],
  writes: true,
  summary: ({ directory }) => `Build ${directory || "the site"}`,
  async run({ directory }, bench) {
    const command = bench.settings.buildCommand ?? USUAL_BUILD;
    const output = await runOrFail(bench, "The build", { command, cwd: directory, writes: true });
    return `The build succeeded.\n${output}`.trim();
  },
};

/** Gives all that a command printed, or throws it if the command failed. */
export async function runOrFail(bench: Bench, subject: string, command: Command): Promise<string> {
  const result = await run(bench, command);
  if (result.exitCode === 0) return outputOf(result);
  throw new Error(`${subject} failed with exit code ${result.exitCode}.\n${outputOf(result)}`);
}

async function run({ ask, settings }: Bench, { cwd, timeoutMs = Infinity, ...rest }: Command): Promise<ExecResult> {
  const limits = { cwd: cwd || undefined, timeoutMs: Math.min(timeoutMs, settings.maxTimeout) };
  const result = await ask("exec", { ...rest, ...limits });
  if (result.stopped) throw new Error(`${result.stopped.message}\n${outputOf(result)}`.trim());
  // With no hosts there is no proxy to say why.
  const isCutOff = settings.allowedHosts.length === 0 && NO_CONNECTION.test(result.stderr);
  return isCutOff ? { ...result, stderr: `${result.stderr.trimEnd()}\n${NO_HOSTS}` } : result;
}

function outputOf({ stdout, stderr }: ExecResult): string {
  return [stdout.trimEnd(), stderr.trimEnd()].filter(Boolean).join("\n");
}
