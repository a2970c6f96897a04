import type { CodeTool } from "@/lib/agents/code-tools/read";
import { prepared } from "@/lib/platform/db/prepared";
import type { ToolSetting } from "../../tools/tool";

const selectPool = prepared<{ name: string }>(`
  SELECT md5(string_agg(id::text, '' ORDER BY id)) AS name FROM trusted_tools WHERE workspace_id = $1
  HAVING bool_or(agent_id = $2 AND name = $3 AND hash = $4)`);

/**
 * Names the workspace's shared pool, if these very files are trusted. The name changes with what is trusted,
 * so that no worker which has run code that lost its trust is used again.
 */
export async function sharedPoolFor(setting: ToolSetting, { name, hash }: CodeTool): Promise<string | undefined> {
  const [pool] = await selectPool(setting, setting.workspaceId, setting.agentId, name, hash);
  return pool?.name;
}
