import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { normalizeText } from "@/lib/platform/intake/text";
import { MANIFEST_PATH, PROMPT_PATH } from "../files/kinds";
import { insertAgent } from "../versions/save";
import type { Config, NewConfig } from "./schema";

/** An agent and its service in one call. The agent is ordinary files, to be edited like any other. */
export async function createConfig(actor: Actor, config: NewConfig): Promise<Config> {
  authorize(actor, "agent.write");
  const manifest = {
    name: config.name,
    description: config.description,
    models: config.model_config ? { main: config.model_config } : undefined,
    tools: config.tools_config ?? undefined,
  };
  const files = new Map([
    [MANIFEST_PATH, `${JSON.stringify(manifest, null, 2)}\n`],
    [PROMPT_PATH, normalizeText(config.system_prompt)],
  ]);
  const { agentId, serviceId } = await inWorkspace(actor, (db) => insertAgent(db, actor, files));
  return { id: serviceId, agent_id: agentId, name: config.name };
}
