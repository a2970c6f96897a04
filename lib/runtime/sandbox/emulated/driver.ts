import { PassThrough } from "node:stream";
import { Refusal } from "@/lib/platform/errors";
import { HOME } from "../cell";
import { stoppable, type Driver, type Start } from "../driver";
import type { Ability } from "../schema";
import { interpretersFor } from "./interpreter";
import { emulatedTerminal } from "./terminal";

function lacking(program: string): Ability {
  const detail = `The emulated shell cannot run ${program}. That needs bubblewrap on the server.`;
  return { available: false, detail };
}

const withPlainEnv = (start: Start): Start => ({ ...start, env: { HOME, USER: "sandbox", ...start.env } });

/** Runs no program of the host, so it needs nothing of the host to be safe. */
export const emulatedDriver: Driver = {
  report: {
    driver: "emulated",
    summary: "An imitation of Bash and its common commands, which sees only its own files and runs no real program.",
    notice: null,
    abilities: {
      shell: { available: true, detail: "Emulated Bash, with grep, sed, awk, jq, tar and more" },
      node: lacking("Node"),
      python: lacking("Python"),
      git: lacking("git"),
      network: { available: true, detail: "curl, to listed hosts" },
      terminal: { available: true, detail: "A line at a time" },
    },
  },

  async confine(cell) {
    const interpreters = interpretersFor(cell);
    return {
      async shell(command, stdin, start) {
        const running = interpreters.run({ ...withPlainEnv(start), command, stdin: Buffer.from(stdin) });
        const [stdout, stderr] = [new PassThrough(), new PassThrough()];
        const ended = running.outcome.then(({ stdout: printed, stderr: complaints, env, ...exit }) => {
          stdout.end(printed);
          stderr.end(complaints);
          return exit;
        });
        const meter = { usage: () => ({ memoryBytes: running.memoryBytes(), tasks: 1 }) };
        return { ...stoppable(ended, running.kill), stdout, stderr, meter };
      },
      async spawn([program = ""]) {
        throw new Refusal("unavailable", "needs_real_sandbox", lacking(program).detail);
      },
      terminal: async (options, start) => emulatedTerminal(interpreters, options, withPlainEnv(start)),
      close: async () => interpreters.close(),
    };
  },
};
