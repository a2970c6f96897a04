import pg from "pg";
import { prepared } from "@/lib/platform/db/prepared";
import { Unhealthy } from "../connections/health/classify";
import { readerFor } from "./postgres-types";
import type { Driver, SqlJob, SqlOutcome } from "./session";

const STARTED_AT = "extract(epoch FROM pg_catalog.pg_postmaster_start_time())::text AS started_at";
const selectOwnServer = prepared<{ started_at: string }>(`SELECT ${STARTED_AT}`);

export const openPostgres: Driver = async ({ host, port, database, user, password, tls, ca }, socket) => {
  const client = new pg.Client({
    host,
    port,
    database,
    user,
    // A function, because in place of an empty text the driver takes this machine's PGPASSWORD or .pgpass.
    password: () => password,
    ssl: tls !== "off" && { ca, rejectUnauthorized: tls === "verify" },
    application_name: "switchboard",
    stream: () => socket,
    types: { getTypeParser: readerFor },
  });
  client.on("error", () => socket.destroy());
  await client.connect();
  const version = await checkIsForeign(client);
  let backend: number | undefined;

  return {
    version,
    async run(job) {
      backend = await begin(client, job);
      return runStatement(client, job);
    },
    execute: (sql) => client.query(sql),
    async reset() {
      backend = undefined;
      await client.query("ROLLBACK");
      await client.query("DISCARD ALL");
    },
    cancelStatement: () => (backend ? `SELECT pg_cancel_backend(${Number(backend)})` : undefined),
  };
};

/** Goes by what the server is, since it has many addresses. Gives its version. */
async function checkIsForeign(client: pg.Client): Promise<string> {
  const { rows } = await client.query<{ version: string; started_at: string; is_ours: boolean; is_mighty: boolean }>(`
    SELECT current_setting('server_version') AS version, ${STARTED_AT},
      EXISTS (SELECT FROM pg_catalog.pg_proc WHERE proname = 'isolate_by_workspace') AS is_ours,
      EXISTS (
        SELECT FROM pg_catalog.pg_roles
        WHERE (rolsuper OR rolcreaterole OR rolname ~ '^pg_\\w+_server_(files|program)$')
          AND pg_catalog.pg_has_role(session_user, oid, 'MEMBER')
      ) AS is_mighty`);
  const [server] = rows;
  if (!server || server.is_ours) {
    throw new Unhealthy("misconfigured", "This is Switchboard's own database, which no agent may query. Name another.");
  }
  if (server.is_mighty && server.started_at === (await selectOwnServer(null))[0]?.started_at) {
    const cause = "This user administers the server that holds Switchboard's own database.";
    throw new Unhealthy("misconfigured", `${cause} Name a user with fewer rights.`);
  }
  return `PostgreSQL ${server.version.split(" ")[0]}`;
}

/** All is set for this transaction alone, and the backend asked for each time, so that a pooler in between is fine. */
async function begin(client: pg.Client, { writes, timeoutMs, timeZone }: SqlJob): Promise<number | undefined> {
  await client.query(writes ? "BEGIN" : "BEGIN READ ONLY");
  const { rows } = await client.query<{ backend: number }>(
    `SELECT pg_backend_pid() AS backend, set_config('statement_timeout', $1, true),
       set_config('idle_in_transaction_session_timeout', $1, true),
       set_config('TimeZone', $2, true), set_config('DateStyle', 'ISO', true)`,
    [String(timeoutMs), timeZone],
  );
  return rows[0]?.backend;
}

async function runStatement(client: pg.Client, { sql, values, writes, maxRows }: SqlJob): Promise<SqlOutcome> {
  // In the extended protocol the server itself refuses a second statement.
  const send = (text: string, bound: unknown[] = []) =>
    client.query({ text, values: bound, rowMode: "array", queryMode: "extended" } as pg.QueryArrayConfig);

  // Through a cursor, the rows past the limit are never made.
  if (!writes) await send(`DECLARE result NO SCROLL CURSOR FOR ${sql}`, values);
  const { fields, rows, rowCount } = await (writes ? send(sql, values) : send(`FETCH ${maxRows + 1} FROM result`));
  return { columns: fields.map(({ name }) => name), rows, affected: rowCount ?? 0 };
}
