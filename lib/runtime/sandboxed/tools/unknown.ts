import { SandboxToolName } from "@/lib/agents/files/sandbox-tools";
import type { Manifest } from "@/lib/agents/files/schema";
import { toolName } from "@/lib/agents/files/tool-schema";
import { BUILT_IN_TOOLS } from "../../tools/built-in";
import type { Tool, Toolkit } from "../../tools/tool";

/** Any other agent would hand a name that nothing on the server answers to its client. A sandboxed one goes without. */
export function unknownToSandbox({ tools, sandbox }: Manifest, gathered: Tool[]): NonNullable<Toolkit["unavailable"]> {
  const listed = sandbox.lasting ? tools.map(toolName) : [];
  return listed
    .filter((name) => !BUILT_IN_TOOLS.has(name) && !gathered.some((tool) => tool.name === name))
    .map((name) => ({
      source: name,
      message: `No tool on the server is called "${name}". The sandbox has: ${SandboxToolName.options.join(", ")}.`,
    }));
}
