import { createInterface } from "node:readline";
import { PassThrough, Writable } from "node:stream";
import { KILLED, stoppable, type Start, type TerminalRun } from "../driver";
import type { Exit, TerminalOptions } from "../sandbox";
import type { Interpreters, Interpreting } from "./interpreter";
import { goesOn, lacksItsEnd } from "./unfinished";

const CONTROL_C = "\x03";
const MAX_WAITING_CHARACTERS = 100_000;
/** The editor runs in the server, and each key costs it as much as the line is long. */
const MAX_LINE = 2_000;
const FEW_KEYS = /^[^\r\n]{0,16}(\r\n?|\n)?/u;
const GREETING = "\x1b[2mAn emulated shell: a command prints when it ends, and cannot ask for input.\x1b[0m\r\n";

/** Node's own line editor in front of the emulated shell. The folder and the variables carry over from line to line. */
export function emulatedTerminal(interpreters: Interpreters, options: TerminalOptions, start: Start): TerminalRun {
  let { cwd, env } = start;
  let running: Interpreting | undefined;
  let waiting = "";
  let continued = "";
  let isTyping = false;
  let isPaused = false;
  let exit: Exit | undefined;

  const keyboard = new PassThrough();
  const screen = Object.assign(screenFor(options.onData), { columns: options.cols });
  const editor = createInterface({ input: keyboard, output: screen, terminal: true, historySize: 200 });
  const ended = new Promise<Exit>((resolve) => {
    editor.on("close", async () => {
      exit ??= { exitCode: 0 };
      await running?.outcome;
      resolve(exit);
    });
  });

  function prompt(): void {
    editor.setPrompt(continued ? "> " : `\x1b[1;34m${cwd}\x1b[0m $ `);
    editor.prompt();
    typeWaiting();
  }

  /** Keys typed ahead wait for their prompt. */
  function typeWaiting(): void {
    if (isTyping || running || isPaused || exit || !waiting) return;
    const [keys = ""] = FEW_KEYS.exec(waiting) ?? [];
    waiting = waiting.slice(keys.length);
    isTyping = true;
    keyboard.write(keys);
    setImmediate(() => {
      isTyping = false;
      if (!exit && editor.line.length > MAX_LINE) interrupt(`A line can have ${MAX_LINE} characters.`);
      typeWaiting();
    });
  }

  function end(exitCode: number): void {
    exit ??= { exitCode };
    running?.kill();
    editor.close();
  }

  async function enter(line: string): Promise<void> {
    const command = `${continued}${line}`;
    continued = goesOn(command) ? `${command}\n` : "";
    const leaving = /^\s*exit\s*(\d*)\s*$/.exec(command);
    if (leaving) return end(Number(leaving[1]));
    if (command.length > MAX_WAITING_CHARACTERS) return void setImmediate(() => exit ?? interrupt("That is too long."));
    if (continued || !command.trim()) return void setImmediate(() => exit ?? prompt());

    running = interpreters.run({ ...start, command, cwd, env, stdin: new Uint8Array() });
    const outcome = await running.outcome;
    running = undefined;
    if (exit) return;
    if (lacksItsEnd(command, Buffer.from(outcome.stderr).toString())) {
      continued = `${command}\n`;
      return prompt();
    }
    env = outcome.env ?? env;
    cwd = outcome.env?.PWD ?? cwd;
    const printed = Buffer.concat([outcome.stdout, outcome.stderr]).toString() + (outcome.stopped?.message ?? "");
    screen.write(printed === "" || printed.endsWith("\n") ? printed : `${printed}\n`);
    prompt();
  }

  function interrupt(note: string): void {
    continued = "";
    waiting = "";
    editor.write(null, { ctrl: true, name: "e" });
    editor.write(null, { ctrl: true, name: "u" });
    screen.write(`${note}\n`);
    if (running) running.kill();
    else prompt();
  }

  editor.on("line", (line) => void enter(line));
  // Without a listener, Ctrl-Z would suspend the server.
  editor.on("SIGTSTP", () => {});
  screen.write(GREETING);
  prompt();

  return {
    ...stoppable(ended, () => end(KILLED)),
    meter: { usage: () => ({ memoryBytes: running?.memoryBytes() ?? 0, tasks: 1 }) },
    write(keys) {
      if (exit) return;
      const interruptedAt = keys.lastIndexOf(CONTROL_C);
      if (interruptedAt >= 0) interrupt("^C");
      waiting = `${waiting}${keys.slice(interruptedAt + 1)}`.slice(0, MAX_WAITING_CHARACTERS);
      typeWaiting();
    },
    resize({ cols }) {
      screen.columns = cols;
      if (!running) screen.emit("resize");
    },
    pause: () => (isPaused = true),
    resume() {
      isPaused = false;
      typeWaiting();
    },
  };
}

function screenFor(onData: (text: string) => void): Writable {
  return new Writable({
    decodeStrings: false,
    write(text: string, _encoding, done) {
      if (text) onData(text.replace(/\r?\n/g, "\r\n"));
      done();
    },
  });
}
