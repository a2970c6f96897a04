import type { Readable } from "node:stream";
import { ROOT, type Exit, type Sandbox } from "../../sandbox/sandbox";
import { guestFiles, LONGEST_MESSAGE, type Ending, type Guest, type GuestListener, type Recipe } from "./guest";

const PROGRAM = `${ROOT}/.runtime`;
/** Moves the protocol to descriptors 3 and 4, so that nothing which code prints or reads can touch it. */
const WITH_OWN_CHANNEL = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null 1>&2', "sh"];
const KEPT_OF_A_CRASH = 2000;

export function mountPointOf({ id }: { id: string }): string {
  return `/opt/packages/${id}`;
}

/** Node or Python, as a confined process. */
export async function startProcessGuest(sandbox: Sandbox, recipe: Recipe, listener: GuestListener): Promise<Guest> {
  const files = await guestFiles(recipe.language);
  if (recipe.language === "typescript") files.set("package.json", '{"type": "module"}');
  for (const [name, text] of files) await sandbox.files.write(`${PROGRAM}/${name}`, text);
  const { stdin, stdout, stderr, exited, kill } = await sandbox.spawn([...WITH_OWN_CHANNEL, ...commandFor(recipe)]);

  let lastPrinted = "";
  // Writing to a guest that has died fails, and its exit says why.
  stdin.on("error", () => {});
  readLines(stdout, listener);
  stderr.setEncoding("utf8").on("data", (text: string) => {
    lastPrinted = (lastPrinted + text).slice(-2 * KEPT_OF_A_CRASH);
    listener.onPrint(text);
  });
  void exited.then((exit) => listener.onEnd(endingOf(exit, lastPrinted)));

  return {
    send: (line) => void stdin.write(`${line}\n`),
    async stop() {
      kill();
      stdout.destroy();
      stderr.destroy();
      await exited;
    },
  };
}

function commandFor({ language, memoryMb, packages }: Recipe): string[] {
  const folders = JSON.stringify(Object.fromEntries(packages.map((found) => [found.name, mountPointOf(found)])));
  // -I and -S leave out the packages that happen to be installed on the server.
  if (language === "python") return ["python3", "-I", "-S", "-X", "utf8", `${PROGRAM}/main.py`, folders];
  // Told of its limit, V8 collects garbage before it gets there.
  const heap = `--max-old-space-size=${Math.round(memoryMb * 0.7)}`;
  return ["node", heap, "--no-warnings", `${PROGRAM}/node.js`, folders];
}

/** Not `readline`, which would hold an endless line. */
function readLines(stream: Readable, { onLine, onEnd }: GuestListener): void {
  let held = "";
  stream.setEncoding("utf8").on("data", (text: string) => {
    const [first = "", ...others] = text.split("\n");
    held += first;
    if (held.length > LONGEST_MESSAGE) return onEnd({ cause: "message" });
    for (const next of others) {
      onLine(held);
      held = next;
    }
  });
}

function endingOf({ exitCode, stopped }: Exit, lastPrinted: string): Ending {
  if (stopped?.limit === "memory" || lastPrinted.includes("heap out of memory")) return { cause: "memory" };
  if (stopped) return { cause: "limit", message: stopped.message };
  // From the start of a line, since half a secret would not be recognised and taken out.
  const whole =
    lastPrinted.length > KEPT_OF_A_CRASH ? lastPrinted.slice(-KEPT_OF_A_CRASH).replace(/^.*/, "") : lastPrinted;
  return { cause: "crash", detail: `Its exit code was ${exitCode}. ${whole.trim()}`.trim() };
}
