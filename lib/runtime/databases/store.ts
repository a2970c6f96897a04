import type { Engine } from "@/lib/agents/queries/schema";
import type { DatabaseConnection as DatabaseRow } from "@/lib/platform/db/generated/client";
import { inWorkspace, type InWorkspace } from "@/lib/platform/db/workspace";
import { decrypt } from "@/lib/platform/secrets";
import type { Tls } from "./schema";
import type { Target } from "./session";

export interface StoredDatabase extends DatabaseRow {
  target: Target;
}

/** Read for each query, so that a change holds on every replica at once. */
export async function findDatabase({ workspaceId }: InWorkspace, name: string): Promise<StoredDatabase | undefined> {
  const where = { workspaceId_name: { workspaceId, name } };
  const row = await inWorkspace({ workspaceId }, (db) => db.databaseConnection.findUnique({ where }));
  if (!row) return undefined;
  return { ...row, target: { ...placeOf(row), password: decrypt(workspaceId, row.passwordCiphertext) } };
}

export function placeOf(row: DatabaseRow): Omit<Target, "password"> {
  const { host, port, database, username: user, caCertificate } = row;
  return {
    engine: row.engine as Engine,
    host,
    port,
    database,
    user,
    tls: row.tls as Tls,
    ca: caCertificate ?? undefined,
  };
}
