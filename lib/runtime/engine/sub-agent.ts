import { exploreModel } from "@/lib/agents/files/schema";
import type { SubAgent } from "@/lib/agents/files/sub-agent";
import { toolForSpec } from "../tools/declared";
import type { Tool } from "../tools/tool";
import { knowledgeFor } from "./knowledge";
import { runSideTask } from "./side-task";
import { fillTemplate } from "./template";
import type { OpenTurn } from "./turn";

const REPORT_BACK =
  "Another agent has given you one task, and cannot answer questions. Do it, then reply with a short summary of " +
  "what you found. That summary is all that it will see.";

/** The tool by which an agent hands a task to a sub-agent. Only the summary enters the conversation. */
export function subAgentTool(turn: OpenTurn, subAgent: SubAgent, declared: Tool[]): Tool {
  const { agent, modelRoles } = turn.deployment;
  const tools = subAgent.tools?.map((name) => toolForSpec(name, declared)) ?? declared;
  const task = { type: "string", minLength: 1, description: "The task, in full: it does not see the conversation." };

  return {
    name: subAgent.toolName,
    kind: "sub_agent",
    description: subAgent.description,
    parameters: { type: "object", properties: { task }, required: ["task"] },
    writes: tools.some((tool) => tool.run && tool.writes),
    timeoutMs: subAgent.timeoutMs,
    plan: () => ({ writes: false, tier: "allow", summary: `Ask ${subAgent.name}` }),
    async run(input, { signal }) {
      const message = String(input.task);
      const instructions = [agent.manifest.userContext ?? "", subAgent.instructions].map((text) =>
        fillTemplate(text, turn),
      );
      const system = [...instructions, REPORT_BACK, (await knowledgeFor(turn, [message])).text];
      const side = { kind: "sub_agent", name: subAgent.name } as const;
      const model = exploreModel(modelRoles);
      const { text } = await runSideTask(
        turn,
        { side, model, system, message, tools, maxSteps: subAgent.maxSteps },
        signal,
      );
      if (!text.trim()) throw new Error(`The sub-agent ${subAgent.name} gave no summary.`);
      return text.trim();
    },
  };
}
