import { authorize, type Actor } from "@/lib/access/actor";
import type { Connection } from "@/lib/agents/connections/connection";
import { findVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import type { Prisma, Delegation as DelegationRow } from "@/lib/platform/db/generated/client";
import { newestFirst, toPage } from "@/lib/platform/db/paging";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { PageQuery } from "@/lib/platform/schema";
import { scopedEntities } from "../access/operation";
import { describeScope, SCOPE_ID_KEYS, withScopeId } from "../access/ownership";
import { contextValue } from "../inject";
import type { Delegation, Delegations, NewDelegation } from "./schema";

const DAY_MS = 24 * 3600 * 1000;

export async function grantDelegation(
  actor: Actor,
  agentId: string,
  name: string,
  grant: NewDelegation,
): Promise<Delegation> {
  authorize(actor, "tool.manage");
  const connection = await latestConnection(actor, agentId, name);
  if (!connection.access.delegations.enabled) {
    const message = `${name} allows no delegations. Set "delegations": {"enabled": true} in its access.json.`;
    throw new Refusal("conflict", "delegations_off", message);
  }
  if (grant.from_scope_id === grant.to_scope_id) throw invalid("to_scope_id: must be another scope than the lender.");
  const createdAt = new Date();
  const data = {
    id: newId(),
    workspaceId: actor.workspaceId,
    agentId,
    connection: name,
    fromScopeId: grant.from_scope_id,
    toScopeId: grant.to_scope_id,
    context: lentContext(connection, grant),
    grantedBy: actor.name,
    createdAt,
    expiresAt: expiryOf(connection, grant, createdAt),
  };
  return present(await inWorkspace(actor, (db) => db.delegation.create({ data })), connection);
}

export async function listDelegations(
  actor: Actor,
  agentId: string,
  name: string,
  page: PageQuery,
): Promise<Delegations> {
  authorize(actor, "agent.read");
  const connection = await latestConnection(actor, agentId, name);
  const { where, ...order } = newestFirst(actor, page);
  const query = { where: { ...where, agentId, connection: name }, ...order };
  const rows = await inWorkspace(actor, (db) => db.delegation.findMany(query));
  const { enabled, maxDurationDays, escalateConfirm } = connection.access.delegations;
  return {
    ...toPage(rows, page, (row) => present(row, connection)),
    terms: {
      enabled,
      max_duration_days: maxDurationDays,
      escalate_confirm: escalateConfirm,
      context_keys: ownerKeysOf(connection).filter((key) => !SCOPE_ID_KEYS.includes(key)),
    },
  };
}

export async function revokeDelegation(actor: Actor, id: string): Promise<void> {
  authorize(actor, "tool.manage");
  await inWorkspace(actor, async (db) => {
    const row = await db.delegation.findUnique({ where: { id, workspaceId: actor.workspaceId } });
    if (!row) throw notFound("delegation", id);
    await db.delegation.update({ where: { id }, data: { revokedAt: row.revokedAt ?? new Date() } });
  });
}

async function latestConnection(actor: Actor, agentId: string, name: string): Promise<Connection> {
  const version = await inWorkspace(actor, (db) => findVersion(db, actor, agentId));
  const connection = (await definitionOf(actor, version.id)).connections.find((one) => one.name === name);
  if (!connection) throw notFound("connection", name);
  return connection;
}

function ownerKeysOf(connection: Connection): string[] {
  const scopes = scopedEntities(connection.access).map((entity) => describeScope(connection, entity));
  return [...new Set(scopes.flatMap(({ matches }) => matches.map(({ key }) => key)))];
}

/** Only what rows are matched by is lent: no role, no secret and nothing that is injected. */
function lentContext(connection: Connection, { context, from_scope_id }: NewDelegation): Prisma.InputJsonObject {
  const keys = ownerKeysOf(connection);
  if (keys.length === 0) throw invalid(`${connection.name} has no "rowScoping", so there is nothing to lend.`);
  const lender = withScopeId(context, from_scope_id);
  const lent = keys.filter((key) => contextValue(lender, key) !== undefined);
  if (lent.length === 0 || Object.keys(context).some((key) => !keys.includes(key))) {
    throw invalid(`context: must give the lender's value for ${keys.join(" or ")}, and nothing else.`);
  }
  return Object.fromEntries(lent.map((key) => [key, lender[key]])) as Prisma.InputJsonObject;
}

function expiryOf(connection: Connection, { expires_at }: NewDelegation, now: Date): Date {
  const latest = latestEnd(connection, now);
  const expiry = expires_at ? new Date(expires_at) : latest;
  if (expiry > now && expiry <= latest) return expiry;
  const days = connection.access.delegations.maxDurationDays;
  throw invalid(`expires_at: must lie within the next ${days} days, the "maxDurationDays" of ${connection.name}.`);
}

function latestEnd({ access }: Connection, start: Date): Date {
  return new Date(start.getTime() + access.delegations.maxDurationDays * DAY_MS);
}

function invalid(message: string): Refusal {
  return new Refusal("invalid", "invalid_request", message);
}

function present(row: DelegationRow, connection: Connection): Delegation {
  const end = Math.min(row.expiresAt.getTime(), latestEnd(connection, row.createdAt).getTime());
  const unlessRevoked = end <= Date.now() ? "expired" : "active";
  return {
    id: row.id,
    from_scope_id: row.fromScopeId,
    to_scope_id: row.toScopeId,
    context: row.context as Record<string, unknown>,
    status: row.revokedAt ? "revoked" : unlessRevoked,
    granted_by: row.grantedBy,
    created_at: row.createdAt.toISOString(),
    expires_at: new Date(end).toISOString(),
  };
}
