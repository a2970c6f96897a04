import { authorize, type Actor } from "@/lib/access/actor";
import type { Connection } from "@/lib/agents/connections/connection";
import type { AgentDefinition } from "@/lib/agents/files/definition";
import { packageOf } from "@/lib/agents/packages/overlay";
import { findAgent } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import type { ConnectionProbe } from "@/lib/platform/db/generated/client";
import { badCursor } from "@/lib/platform/db/paging";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { isId } from "@/lib/platform/ids";
import type { Page } from "@/lib/platform/schema";
import { fingerprintOf, presentProbe } from "../health/kept";
import { secretsNamedBy, secretStamps, type SecretStamps } from "./find";
import type { ConnectionQuery, ConnectionSummary } from "./schema";

/** An agent at one version, with all that is stored about its connections. */
export interface Holder {
  agentId: string;
  agentName: string;
  version: number;
  /** Of its own files, without those that packages bring. */
  paths: string[];
  definition: AgentDefinition;
  probes: ConnectionProbe[];
  stamps: SecretStamps;
}

type Candidate = Pick<Holder, "agentId" | "agentName" | "version" | "paths"> & { versionId: string };

/** The newest agent first, and each agent's connections by name. */
export async function listConnections(actor: Actor, query: ConnectionQuery): Promise<Page<ConnectionSummary>> {
  authorize(actor, "agent.read");
  const [lastAgent, lastName = ""] = query.cursor?.split(":") ?? [];
  if (lastAgent !== undefined && !isId(lastAgent)) throw badCursor();
  const { candidates, ...stored } = await inWorkspace(actor, async (db) => {
    if (query.agent_id) await findAgent(db, actor, query.agent_id);
    return {
      candidates: await candidatesIn(db, actor, query.agent_id, lastAgent),
      probes: await db.connectionProbe.findMany({ where: { workspaceId: actor.workspaceId, agentId: query.agent_id } }),
      stamps: await secretStamps(db, actor),
    };
  });

  const found: ConnectionSummary[] = [];
  for (const candidate of candidates) {
    if (found.length > query.limit) break;
    const holder = { ...candidate, ...stored, definition: await definitionOf(actor, candidate.versionId) };
    const unseen = holder.definition.connections.filter(({ name }) => holder.agentId !== lastAgent || name > lastName);
    found.push(...unseen.map((connection) => summarize(holder, connection)));
  }
  const last = found.length > query.limit ? found[query.limit - 1] : undefined;
  return { data: found.slice(0, query.limit), next_cursor: last ? `${last.agent_id}:${last.name}` : null };
}

/** The latest versions that may have a connection, so that no other has to be read and parsed. */
function candidatesIn(db: Db, { workspaceId }: Actor, only?: string, from?: string): Promise<Candidate[]> {
  return db.$queryRaw<Candidate[]>`
    SELECT a.id AS "agentId", a.name AS "agentName", v.number AS version, v.id AS "versionId",
      jsonb_path_query_array(v.tree, '$[*].path') AS paths
    FROM agents a JOIN agent_versions v ON v.agent_id = a.id AND v.number = a.latest_version
    WHERE a.workspace_id = ${workspaceId}::uuid
      AND a.id = coalesce(${only ?? null}::uuid, a.id) AND a.id <= coalesce(${from ?? null}::uuid, a.id)
      AND EXISTS (
        SELECT FROM jsonb_to_recordset(v.tree) AS file (path text, hash text)
        WHERE file.path LIKE 'connections/%' OR file.path IN ('switchboard.json', 'amodal.json') AND EXISTS (
          SELECT FROM contents c WHERE c.workspace_id = a.workspace_id AND c.hash = file.hash AND c.text ~ 'mcp|packages'
        )
      )
    ORDER BY a.id DESC`;
}

export function summarize(holder: Holder, connection: Connection): ConnectionSummary {
  const { agentId, stamps } = holder;
  const { name, spec } = connection;
  const probe = holder.probes.find((row) => row.agentId === agentId && row.name === name);
  return {
    agent_id: agentId,
    agent_name: holder.agentName,
    version: holder.version,
    name,
    description: spec.description ?? "",
    ...reachOf(connection),
    package: packageOf(holder.definition, name),
    spec_path: connection.path,
    files: holder.paths.filter((path) => path === connection.path || path.startsWith(`connections/${name}/`)).sort(),
    required_context: Object.entries(connection.spec.contextInjection).flatMap(([key, rule]) =>
      rule.required ? key : [],
    ),
    secrets: secretsNamedBy(connection, stamps),
    probe: probe ? presentProbe(probe, fingerprintOf(connection, stamps)) : null,
  };
}

function reachOf({ spec }: Connection): Pick<ConnectionSummary, "kind" | "transport" | "target" | "auth_type"> {
  const sendsHeader = Object.keys(spec.headers).some((name) => /auth|key|token/i.test(name));
  const auth_type = spec.auth?.type ?? (sendsHeader ? "header" : "none");
  if (spec.protocol === "rest") {
    const { format: kind, baseUrl: target } = spec;
    return { kind, transport: null, target, auth_type: kind === "aws-api" ? "sigv4" : auth_type };
  }
  const target = spec.transport === "stdio" ? [spec.command, ...spec.args].join(" ") : (spec.url ?? "");
  return { kind: "mcp", transport: spec.transport, target, auth_type };
}
