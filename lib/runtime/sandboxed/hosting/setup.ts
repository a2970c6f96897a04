import type { SandboxSettings } from "@/lib/agents/files/sandbox-schema";
import { EDGE, RELEASE } from "@/lib/agents/services/schema";
import { definitionOf } from "@/lib/agents/versions/store";
import { prepared } from "@/lib/platform/db/prepared";
import type { InWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { isId } from "@/lib/platform/ids";
import { decrypt } from "@/lib/platform/secrets";

/** Names one lasting sandbox. */
export interface Place extends InWorkspace {
  serviceId: string;
}

/** What a sandbox is started with. */
export interface Setup {
  versionSet: string;
  agentVersion: number;
  settings: SandboxSettings;
  secrets: Record<string, string>;
}

interface Row {
  name: string;
  version_id: string | null;
  number: number;
  secrets: Record<string, string> | null;
}

const selectSets = prepared<Row>(`
  SELECT sets.name, version.id AS version_id, version.number,
         (SELECT json_object_agg(name, ciphertext) FROM sandbox_secrets WHERE service_id = $2) AS secrets
  FROM services service
  JOIN agents agent ON agent.id = service.agent_id
  JOIN version_sets sets ON sets.service_id = service.id
  LEFT JOIN agent_versions version
    ON version.agent_id = agent.id AND version.number = coalesce(sets.agent_version, agent.latest_version)
  WHERE service.workspace_id = $1 AND service.id = $2
  ORDER BY sets.name <> '${RELEASE}', sets.name <> '${EDGE}', sets.name`);

/**
 * All version sets share the sandbox, so one of them must decide: the first that asks for one, starting with release.
 * Otherwise a try on edge would restart it under production, with hosts that nobody had shipped.
 */
export async function findSetup(place: Place): Promise<Setup | undefined> {
  const { workspaceId, serviceId } = place;
  const sets = isId(serviceId) ? await selectSets(place, workspaceId, serviceId) : [];
  if (sets.length === 0) throw notFound("service", serviceId);

  for (const { name, version_id, number, secrets } of sets) {
    const settings = version_id && (await definitionOf(place, version_id)).manifest.sandbox;
    if (!settings || !(settings.lasting || settings.shellExec)) continue;
    const opened = Object.entries(secrets ?? {}).map(([key, value]) => [key, decrypt(workspaceId, value)] as const);
    return { versionSet: name, agentVersion: number, settings, secrets: Object.fromEntries(opened) };
  }
  return undefined;
}

export async function requireSetup(place: Place): Promise<Setup> {
  const setup = await findSetup(place);
  if (setup) return setup;
  const message = `This service has no sandbox. Add "sandbox": {"lasting": true} to its agent's switchboard.json.`;
  throw new Refusal("conflict", "not_sandboxed", message);
}
