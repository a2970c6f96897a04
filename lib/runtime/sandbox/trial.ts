import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { makeCell } from "./cell";
import type { Driver, ProcessRun } from "./driver";
import { MB } from "./limits";
import { ROOT } from "./sandbox";
import type { Abilities, Ability } from "./schema";

const TIMEOUT_MS = 60_000;

/** One line for each program, empty where it is missing. It then waits, so that it can be measured. */
const SCRIPT = [
  ": >written || exit",
  'for program in bash node python3 git; do echo "$($program --version 2>/dev/null | head -n 1)"; done',
  "read -r finished",
].join("\n");

/** Really starts a sandbox, and asks it what it has. Throws what went wrong. */
export async function tryOut(confine: Driver["confine"], whenMissing: (program: string) => string): Promise<Abilities> {
  const cell = await makeCell({ workspaceId: "trial" });
  try {
    const confinement = await confine(cell);
    const run = await confinement.spawn(["/bin/sh", "-c", SCRIPT], { cwd: ROOT, env: {}, maxFileBytes: MB });
    const timer = setTimeout(run.kill, TIMEOUT_MS);
    const [bash, node, python, git] = await versionsFrom(run).finally(async () => {
      clearTimeout(timer);
      run.kill();
      await run.exited;
      await confinement.close();
    });

    const ability = (name: string, version: string | undefined): Ability =>
      version ? { available: true, detail: `${name} ${version}` } : { available: false, detail: whenMissing(name) };
    return {
      shell: { available: true, detail: bash ? `Bash ${bash}` : "sh" },
      node: ability("Node", node),
      python: ability("Python", python),
      git: ability("git", git),
      // The relay to the proxy is a Node program.
      network: node ? { available: true, detail: "HTTP and HTTPS, to listed hosts" } : ability("Node", node),
      terminal: { available: true, detail: "A full terminal" },
    };
  } finally {
    await cell.remove();
  }
}

async function versionsFrom(run: ProcessRun): Promise<(string | undefined)[]> {
  const complaint = text(run.stderr);
  const versions: (string | undefined)[] = [];
  for await (const line of createInterface({ input: run.stdout })) {
    if (versions.push(/\d+(\.\d+)+/.exec(line)?.[0]) < 4) continue;
    if (run.meter?.usage().tasks === 0) throw new Error("the server may not read how much memory it uses");
    return versions;
  }
  throw new Error((await complaint).trim().split("\n")[0]?.replace(/\.$/, "") || "it ended without a word");
}
