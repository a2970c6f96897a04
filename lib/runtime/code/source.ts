import type { CodeTool } from "@/lib/agents/code-tools/read";
import type { Tool, ToolSource } from "../tools/tool";
import { runCodeTool } from "./run";

export const codeTools: ToolSource = ({ agent }) => ({
  tools: agent.code.tools.map((tool) => asTool(tool, false)),
  unavailable: agent.code.unfinished,
});

function asTool(tool: CodeTool, isNested: boolean): Tool {
  const { name, description, parameters, writes, confirm, timeout } = tool;
  return {
    name,
    kind: "code",
    description,
    parameters: { properties: {}, ...parameters, type: "object" },
    writes,
    timeoutMs: timeout,
    // Code changes things only through `ctx`, which plans each call, so a dry run may run it.
    plan: () => ({ writes: false, tier: confirm, summary: `Run ${name}`, source: tool.hash }),
    run: (params, context) => runCodeTool({ tool, params, context, isNested, nested: (other) => asTool(other, true) }),
  };
}
