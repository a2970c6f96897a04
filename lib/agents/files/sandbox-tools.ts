import { z } from "zod";
import { toolName, type ToolDeclaration } from "./tool-schema";

export const SandboxToolName = z.enum([
  "read_file",
  "write_file",
  "replace_in_file",
  "list_files",
  "shell_exec",
  "build_site",
  "git_clone",
  "git_status",
  "git_diff",
  "git_commit",
  "git_push",
]);
export type SandboxToolName = z.infer<typeof SandboxToolName>;

const SHELL = "shell_exec";
/** A prompt that was written for another runtime may call the shell by one of these. */
const SHELL_ALIASES = ["shell", "bash", "exec", "run_command", "run_shell"];

interface Asking {
  tools: ToolDeclaration[];
  sandbox: { lasting: boolean; shellExec: boolean };
}

/** A sandboxed agent has those that it lists, or all if it lists no tool. `shellExec` gives any agent the shell. */
export function sandboxToolsOf({ tools, sandbox }: Asking): { name: string; means: SandboxToolName }[] {
  const listed = tools.length > 0 ? tools.map(toolName) : SandboxToolName.options;
  const chosen = (sandbox.lasting ? listed : []).flatMap((name) => {
    const means = SHELL_ALIASES.includes(name) ? SHELL : SandboxToolName.safeParse(name).data;
    return means ? { name, means } : [];
  });
  const lacksShell = sandbox.shellExec && !chosen.some(({ means }) => means === SHELL);
  return lacksShell ? [...chosen, { name: SHELL, means: SHELL }] : chosen;
}

export function clientToolsInSandbox({ tools, sandbox }: Asking): string[] {
  const ofClient = sandbox.lasting ? tools.filter((tool) => typeof tool !== "string").map(toolName) : [];
  return ofClient.map(
    (name) =>
      `tools: "${name}" is declared for your app to run, and a sandboxed agent runs all of its tools itself. ` +
      "List a sandbox tool by its name alone, or write a code tool in tools/.",
  );
}
