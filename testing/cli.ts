/* eslint-disable @typescript-eslint/no-explicit-any -- A test looks into output whose shape is the very thing it checks. */
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PassThrough } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { runCli } from "@/lib/cli/run";

type Env = Record<string, string | undefined>;

export interface Ran {
  code: number;
  stdout: string;
  stderr: string;
  /** All of stdout, as one JSON value. */
  readonly json: any;
  /** Each line of stdout, as a JSON value. */
  readonly events: any[];
}

export interface Running {
  ended: Promise<Ran>;
  /** Waits until stdout or stderr holds this. */
  printed(text: string | RegExp): Promise<void>;
  type(text: string): void;
  /** As Ctrl-C does. */
  stop(): Promise<Ran>;
}

interface RunOptions {
  env?: Env;
  /** All of the input. Without it, a command that is started gets what the test types. */
  input?: string;
  tty?: boolean;
}

/** A person at a terminal, in an empty folder, with a config folder of their own. */
export interface Terminal {
  folder: string;
  env: Env;
  /** Runs a command line in this process, to its end. */
  run(line: string, options?: RunOptions): Promise<Ran>;
  start(line: string, options?: RunOptions): Running;
  write(files: Record<string, string | Uint8Array>): void;
  read(file: string): string;
  path(file: string): string;
}

export function openTerminal(variables: Env = {}): Terminal {
  const home = realpathSync(mkdtempSync(path.join(tmpdir(), "switchboard-cli-")));
  const folder = path.join(home, "desk");
  const env = { SWITCHBOARD_CONFIG_DIR: path.join(home, "config"), ...variables };
  const at = (file: string) => path.join(folder, file);
  mkdirSync(folder);
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));

  return {
    folder,
    env,
    run: (line, options) => start(folder, env, line, { input: "", ...options }).ended,
    start: (line, options = {}) => start(folder, env, line, options),
    write(files) {
      for (const [file, content] of Object.entries(files)) {
        mkdirSync(path.dirname(at(file)), { recursive: true });
        writeFileSync(at(file), content);
      }
    },
    read: (file) => readFileSync(at(file), "utf8"),
    path: at,
  };
}

/** A terminal that has this workspace saved under each of these names. */
export async function loggedIn(url: string, { key }: { key: string }, ...names: string[]): Promise<Terminal> {
  const terminal = openTerminal();
  for (const name of names.length > 0 ? names : ["staging"]) {
    const { code, stderr } = await terminal.run(`switchboard login ${name} --url ${url} --key ${key}`);
    if (code !== 0) throw new Error(stderr);
  }
  return terminal;
}

/** The smallest agent, on the stand-in model. */
export function agentFiles(prompt = "Be brief."): Record<string, string> {
  const manifest = { name: "Desk", models: { main: { provider: "openai", model: "gpt-4o" } } };
  return { "switchboard.json": JSON.stringify(manifest, null, 2), "prompt.md": prompt };
}

function start(cwd: string, env: Env, line: string, { input, tty = false, ...options }: RunOptions): Running {
  const stream = () => Object.assign(new PassThrough(), { isTTY: tty });
  const [stdin, stdout, stderr] = [stream(), stream(), stream()];
  const printed = { stdout: "", stderr: "" };
  stdout.setEncoding("utf8").on("data", (text: string) => (printed.stdout += text));
  stderr.setEncoding("utf8").on("data", (text: string) => (printed.stderr += text));
  if (input !== undefined) stdin.end(input);

  const interrupt = new AbortController();
  const host = { cwd, env: { ...env, ...options.env }, stdin, stdout, stderr, signal: interrupt.signal };
  const ended = runCli(wordsOf(line).slice(1), host).then((code) => ranWith(code, printed));
  function stop(): Promise<Ran> {
    interrupt.abort();
    return ended;
  }
  onTestFinished(async () => void (await stop()));

  function look(wanted: string | RegExp): void {
    const all = printed.stdout + printed.stderr;
    const isThere = typeof wanted === "string" ? all.includes(wanted) : wanted.test(all);
    if (!isThere) throw new Error(`${line} has not printed ${wanted}. It said:\n${all}`);
  }
  return {
    ended,
    stop,
    type: (text) => void stdin.write(text),
    printed: (wanted) => vi.waitFor(() => look(wanted), { timeout: 30_000, interval: 20 }),
  };
}

function ranWith(code: number, { stdout, stderr }: Pick<Ran, "stdout" | "stderr">): Ran {
  const lines = stdout.trim().split("\n");
  // Not enumerable, so that comparing a whole result does not parse text that is no JSON.
  return Object.defineProperties({ code, stdout, stderr } as Ran, {
    json: { get: () => JSON.parse(stdout) },
    events: { get: () => lines.map((line) => JSON.parse(line)) },
  });
}

/** Splits a line as a shell would, as far as quotes go. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
