import { authorize, type Actor } from "@/lib/access/actor";
import type { Access } from "@/lib/agents/connections/access-schema";
import { findVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { treeOf } from "@/lib/agents/versions/tree";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { endpointsOf, unlistedTiers } from "./endpoints";
import { connectionNamed, secretStamps } from "./find";
import { summarize } from "./list";
import type { ConnectionDetail } from "./schema";

export async function getConnection(actor: Actor, agentId: string, name: string): Promise<ConnectionDetail> {
  authorize(actor, "agent.read");
  const { version, ...stored } = await inWorkspace(actor, async (db) => ({
    version: await findVersion(db, actor, agentId),
    probes: await db.connectionProbe.findMany({ where: { workspaceId: actor.workspaceId, agentId, name } }),
    stamps: await secretStamps(db, actor),
  }));
  const definition = await definitionOf(actor, version.id);
  const connection = connectionNamed(definition, name);
  const { spec, access } = connection;
  const agent = { agentId, agentName: version.agent.name, version: version.number, paths: [...treeOf(version).keys()] };

  return {
    ...summarize({ ...agent, ...stored, definition }, connection),
    endpoints: await endpointsOf(connection),
    unlisted: unlistedTiers(connection),
    field_rules: fieldRulesOf(access),
    row_rules: rowRulesOf(access),
    injections: Object.entries(spec.contextInjection).map(([context_key, rule]) => ({ context_key, ...rule })),
    allows_delegations: access.delegations.enabled,
  };
}

function fieldRulesOf({ fieldRestrictions, alternativeLookups }: Access): ConnectionDetail["field_rules"] {
  return fieldRestrictions.map(({ entity, field, policy, reason = null, allowedRoles = [] }) => {
    const lookup = alternativeLookups.find(({ restrictedField }) => restrictedField === `${entity}.${field}`);
    return {
      entity,
      field,
      policy,
      reason,
      allowed_roles: allowedRoles,
      alternative: lookup?.alternativeEndpoint ?? null,
    };
  });
}

function rowRulesOf({ rowScoping }: Access): ConnectionDetail["row_rules"] {
  return Object.entries(rowScoping).flatMap(([entity, rules]) =>
    Object.entries(rules).flatMap(([field, rule]) =>
      rule.type === "field_match"
        ? { entity, field, context_key: rule.userContextField, label: rule.label ?? null }
        : [],
    ),
  );
}
