import type { ModelAccess } from "@/lib/models/language/resolve";
import type { ModelChoice } from "@/lib/models/language/schema";
import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import type { AgentDefinition } from "../files/definition";
import { modelAccess, type StoredSecret } from "../models/access";
import { definitionOf } from "../versions/store";

/** Everything that one turn runs on. */
export interface Deployment {
  serviceId: string;
  versionSet: string;
  agentId: string;
  agentVersion: number;
  agent: AgentDefinition;
  workspaceName: string;
  models: ModelAccess;
}

interface Row {
  agent_id: string;
  version_id: string | null;
  number: number;
  version_sets: string[];
  workspace_name: string;
  default_model: ModelChoice | null;
  secrets: StoredSecret[] | null;
}

const findDeployment = prepared<Row>(`
  SELECT service.agent_id, version.id AS version_id, version.number,
         workspace.name AS workspace_name, workspace.default_model,
         ARRAY(SELECT name FROM version_sets WHERE service_id = $2 ORDER BY name) AS version_sets,
         (SELECT json_agg(json_build_object('name', name, 'ciphertext', ciphertext))
          FROM secrets WHERE workspace_id = $1) AS secrets
  FROM services service
  JOIN workspaces workspace ON workspace.id = service.workspace_id
  JOIN agents agent ON agent.id = service.agent_id
  LEFT JOIN version_sets chosen ON chosen.service_id = service.id AND chosen.name = $3
  LEFT JOIN agent_versions version ON version.agent_id = agent.id AND chosen.name IS NOT NULL
    AND version.number = coalesce(chosen.agent_version, agent.latest_version)
  WHERE service.workspace_id = $1 AND service.id = $2`);

/** Read anew for every turn, so that a save or a new key holds from the next one, on every replica. */
export async function resolveService(where: InWorkspace, serviceId: string, versionSet: string): Promise<Deployment> {
  const [row] = await findDeployment(where, where.workspaceId, serviceId, versionSet);
  if (!row) throw notFound("service", serviceId);
  if (!row.version_id) {
    const message = `The service has no version set "${versionSet}". Use one of: ${row.version_sets.join(", ")}.`;
    throw new Refusal("not_found", "unknown_version_set", message);
  }
  return {
    serviceId,
    versionSet,
    agentId: row.agent_id,
    agentVersion: row.number,
    agent: await definitionOf(where, row.version_id),
    workspaceName: row.workspace_name,
    models: modelAccess(where, row.secrets ?? [], row.default_model),
  };
}
