import { SECRET_REFERENCE } from "@/lib/access/secrets/schema";
import type { Connection } from "@/lib/agents/connections/connection";
import type { AgentDefinition } from "@/lib/agents/files/definition";
import type { Db, InWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import type { ConnectionSecret } from "./schema";

/** When each of the workspace's secrets was last set. */
export type SecretStamps = ReadonlyMap<string, number>;

export function connectionNamed({ connections }: AgentDefinition, name: string): Connection {
  const connection = connections.find((candidate) => candidate.name === name);
  if (connection) return connection;
  const names = connections.map((other) => other.name).join(", ") || "none";
  throw new Refusal("not_found", "not_found", `The agent has no connection "${name}". Its connections: ${names}.`);
}

export async function secretStamps(db: Db, { workspaceId }: InWorkspace): Promise<SecretStamps> {
  const rows = await db.secret.findMany({
    where: { workspaceId, scopeId: "" },
    select: { name: true, updatedAt: true },
  });
  return new Map(rows.map(({ name, updatedAt }) => [name, updatedAt.getTime()]));
}

export function secretsNamedBy({ spec }: Connection, stamps: SecretStamps): ConnectionSecret[] {
  const references = JSON.stringify({ ...spec, description: "" }).match(SECRET_REFERENCE) ?? [];
  return [...new Set(references)].sort().map((reference) => {
    const [owner, name = ""] = reference.split(":");
    return owner === "env"
      ? { name, owner: "workspace", is_set: stamps.has(name) }
      : { name, owner: "scope", is_set: null };
  });
}
