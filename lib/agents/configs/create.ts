import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { normalizeText } from "@/lib/platform/intake/text";
import { MANIFEST_PATH, PROMPT_PATH } from "../files/kinds";
import { insertAgent } from "../versions/save";
import { storeSandboxSecret } from "./sandbox-secrets";
import { isSandboxed, type Config, type NewConfig } from "./schema";

/** An agent and its service in one call. The agent is ordinary files, to be edited like any other. */
export async function createConfig(actor: Actor, config: NewConfig): Promise<Config> {
  authorize(actor, "agent.write");
  const secrets = Object.entries(config.workspace_secrets ?? {});
  if (secrets.length > 0) authorize(actor, "secret.manage");

  const files = new Map([
    [MANIFEST_PATH, `${JSON.stringify(manifestOf(config), null, 2)}\n`],
    [PROMPT_PATH, normalizeText(config.system_prompt)],
  ]);
  return inWorkspace(actor, async (db) => {
    const { agentId, serviceId } = await insertAgent(db, actor, files);
    for (const [name, value] of secrets) await storeSandboxSecret(db, actor, serviceId, name, value);
    return { id: serviceId, agent_id: agentId, name: config.name };
  });
}

function manifestOf(config: NewConfig): object {
  const { workspace_image: image, workspace_hosts: hosts } = config;
  return {
    name: config.name,
    description: config.description,
    models: config.model_config ? { main: config.model_config } : undefined,
    tools: config.tools_config ?? undefined,
    sandbox: isSandboxed(config)
      ? { lasting: true, template: image ?? undefined, allowedHosts: hosts ?? [] }
      : undefined,
  };
}
