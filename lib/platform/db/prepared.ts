import type pg from "pg";
import { sha256 } from "../ids";
import { connections } from "./connection";
import type { InWorkspace } from "./workspace";

/** `where` is null only for a statement that touches no workspace's table. */
export type Statement<Row> = (where: InWorkspace | null, ...values: unknown[]) => Promise<Row[]>;

const workspaceOf = new WeakMap<pg.PoolClient, string>();

/**
 * A prepared statement for the turn path, under the same row-level security as `inWorkspace`.
 * A connection remembers its workspace, so that a statement is one round trip and its own transaction.
 */
export function prepared<Row extends pg.QueryResultRow>(text: string): Statement<Row> {
  const name = sha256(text).slice(0, 32);
  return async (where, ...values) => {
    const client = await connections().pool.connect();
    try {
      if (where) await enterWorkspace(client, where.workspaceId);
      return (await client.query<Row>({ name, text, values })).rows;
    } finally {
      client.release();
    }
  };
}

async function enterWorkspace(client: pg.PoolClient, workspaceId: string): Promise<void> {
  if (workspaceOf.get(client) === workspaceId) return;
  workspaceOf.delete(client);
  await client.query("SELECT set_config('app.workspace_id', $1, false)", [workspaceId]);
  workspaceOf.set(client, workspaceId);
}
