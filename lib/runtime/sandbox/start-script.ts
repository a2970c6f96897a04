import { Refusal } from "@/lib/platform/errors";
import { HOME } from "./cell";
import type { Start } from "./driver";
import { shellQuote } from "./shell-quote";

/** Linux takes no longer variable. */
const MAX_SCRIPT_BYTES = 130_000;

export const PLAIN_ENV = {
  HOME,
  USER: "sandbox",
  LANG: "C.UTF-8",
  TERM: "dumb",
  GIT_TERMINAL_PROMPT: "0",
  // Or every npm command would end in a refusal of its registry.
  NPM_CONFIG_UPDATE_NOTIFIER: "false",
};
export const TERMINAL_ENV = { TERM: "xterm-256color", COLORTERM: "truecolor", GIT_TERMINAL_PROMPT: "1" };

/**
 * The command and its environment travel as a script in this one variable. So no secret is in a command line,
 * which every user of the host can read, and no variable such as LD_PRELOAD takes effect before the walls are up.
 */
export const START_VARIABLE = "SANDBOX_START";
export const RUN_START_SCRIPT = ["/bin/sh", "-c", `eval "$${START_VARIABLE}"`];

export function startScript(lastLine: string, { cwd, env }: Start, prelude = ""): string {
  const script = [
    `unset ${START_VARIABLE}`,
    "umask 022",
    prelude,
    `cd ${shellQuote(cwd)} 2>/dev/null || { printf 'There is no folder %s.\\n' ${shellQuote(cwd)} >&2; exit 1; }`,
    ...Object.entries(env).map(([name, value]) => `export ${name}=${shellQuote(value)}`),
    lastLine,
  ].join("\n");
  if (script.includes("\0")) {
    throw new Refusal("invalid", "invalid_command", "A command and its variables cannot hold a NUL character.");
  }
  if (Buffer.byteLength(script) > MAX_SCRIPT_BYTES) {
    const message = "The command and its variables are longer than 130 kB. Write the long part to a file.";
    throw new Refusal("too_large", "command_too_long", message);
  }
  return script;
}

export function becoming(argv: string[]): string {
  return `exec ${argv.map(shellQuote).join(" ")}`;
}

/** Bash where there is one. It takes the command from a variable, as an argument would show on the host. */
export function becomingShell(command: string): string {
  const run = shellQuote('eval "unset SANDBOX_COMMAND; $SANDBOX_COMMAND"');
  return [
    `export SANDBOX_COMMAND=${shellQuote(command)}`,
    `command -v bash >/dev/null && exec bash --norc -c ${run}`,
    `exec /bin/sh -c ${run}`,
  ].join("\n");
}

export const BECOMING_INTERACTIVE_SHELL = [
  String.raw`export PS1='\[\e[1;34m\]\w\[\e[0m\] \$ '`,
  "command -v bash >/dev/null && exec bash -i",
  "PS1='$ ' exec /bin/sh -i",
].join("\n");
