import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type pg from "pg";
import { messageOf, StartupError } from "../errors";
import { newId, sha256 } from "../ids";
import { productPath } from "../paths";

const MIGRATIONS = productPath("prisma", "migrations");

// Prisma's own ledger, so that its tools agree with us without its engine being needed at run time.
const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Applies each migration that the database lacks, whole or not at all. */
export async function migrate(client: pg.Client): Promise<void> {
  await client.query(CREATE_LEDGER);
  const ledger = await client.query<{ name: string }>("SELECT migration_name AS name FROM _prisma_migrations");
  const applied = ledger.rows.map((row) => row.name);
  const known = readdirSync(MIGRATIONS).filter((name) => /^\d/.test(name));

  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new StartupError(
      `The database has migration ${unknown}, which this release does not know. ` +
        "Run the newer Switchboard that wrote it, or give this one a database of its own.",
    );
  }
  for (const name of known.sort()) {
    if (!applied.includes(name)) await apply(client, name);
  }
}

async function apply(client: pg.Client, name: string): Promise<void> {
  const sql = readFileSync(path.join(MIGRATIONS, name, "migration.sql"), "utf8");
  try {
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [newId(), sha256(sql), name],
    );
    await client.query("COMMIT");
  } catch (error) {
    await client.query("ROLLBACK");
    throw new StartupError(`Migration ${name} failed and was undone: ${messageOf(error)}.`);
  }
}
