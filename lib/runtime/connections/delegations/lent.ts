import type { Connection } from "@/lib/agents/connections/connection";
import { prepared } from "@/lib/platform/db/prepared";
import type { ToolSetting } from "../../tools/tool";

type Context = Record<string, unknown>;

const selectLent = prepared<{ context: Context }>(`
  SELECT context FROM delegations
  WHERE workspace_id = $1 AND agent_id = $2 AND connection = $3 AND to_scope_id = $4
    AND revoked_at IS NULL AND expires_at > now() AND created_at + $5 * interval '1 day' > now()
  ORDER BY id`);

/** The contexts of the scopes that lend their rows to this one. The rules in force decide, not those at the grant. */
export async function lentContexts({ name, access }: Connection, setting: ToolSetting): Promise<Context[]> {
  const { workspaceId, agentId, scopeId } = setting;
  const { enabled, maxDurationDays } = access.delegations;
  if (!enabled || !scopeId) return [];
  const rows = await selectLent(setting, workspaceId, agentId, name, scopeId, maxDurationDays);
  return rows.map(({ context }) => context);
}
