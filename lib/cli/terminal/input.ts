import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { Host } from "../host";

export interface Input {
  /** The next line, or undefined once the input has ended. The prompt is shown only to a person. */
  ask(prompt: string): Promise<string | undefined>;
  /** Until the next `ask`, Ctrl-C calls this instead of ending the input. */
  onInterrupt(handle: () => void): void;
  close(): void;
}

/** Lines from a person or a pipe. Prompts go to stderr, so that stdout holds only results. */
export function openInput({ stdin, stderr, signal }: Host): Input {
  const terminal = Boolean(stdin.isTTY);
  const reader = createInterface({ input: stdin, output: terminal ? stderr : undefined, terminal, signal });
  const lines = reader[Symbol.asyncIterator]();
  let interrupt: (() => void) | undefined;
  let isOpen = true;
  reader.on("SIGINT", () => (interrupt ? interrupt() : reader.close()));
  reader.on("close", () => (isOpen = false));

  return {
    async ask(prompt) {
      interrupt = undefined;
      reader.setPrompt(prompt);
      if (terminal && isOpen) reader.prompt();
      const { value, done } = await lines.next();
      if (done && terminal) stderr.write("\n");
      return done ? undefined : value;
    },
    onInterrupt: (handle) => void (interrupt = handle),
    close: () => reader.close(),
  };
}

/** One answer. With `hidden`, what is typed is not shown. */
export async function askOnce(host: Host, prompt: string, { hidden = false } = {}): Promise<string | undefined> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const isMuted = hidden && Boolean(host.stdin.isTTY);
  const input = openInput(isMuted ? { ...host, stderr: nowhere } : host);
  if (isMuted) host.stderr.write(prompt);
  try {
    return (await input.ask(prompt))?.trim();
  } finally {
    input.close();
    if (isMuted) host.stderr.write("\n");
  }
}
