import type { ExecuteValues, FieldPacket, ResultSetHeader, RowDataPacket } from "mysql2/promise";
import { exactJson, isoTime } from "./exact-values";
import type { Driver, SqlJob, SqlOutcome } from "./session";

const COLUMN_TYPES = { timestamp: 7, datetime: 12, json: 245 };

export const openMysql: Driver = async ({ host, port, database, user, password, tls, ca }, socket) => {
  const { createConnection } = await import("mysql2/promise");
  const connection = await createConnection({
    host,
    port,
    database,
    user,
    password,
    ssl: tls === "off" ? undefined : { ca, rejectUnauthorized: tls === "verify", verifyIdentity: tls === "verify" },
    stream: socket,
    // MySQL 8 cannot sign in without TLS otherwise, and only an allowed private host goes without.
    allowPublicKeyRetrieval: tls === "off",
    // With it, a server could ask for a file of this machine.
    flags: ["-LOCAL_FILES"],
    // The driver would otherwise build code from the names that the server sends.
    disableEval: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
  });
  connection.on("error", () => socket.destroy());
  const [[server]] = await connection.query<RowDataPacket[]>("SELECT VERSION() AS version");
  const version = String(server?.version);
  const isMariaDb = /mariadb/i.test(version);

  return {
    version: `${isMariaDb ? "MariaDB" : "MySQL"} ${version.split("-")[0]}`,
    async run(job) {
      await connection.query(`SET SESSION ${limitsOf(job, isMariaDb)}`);
      await connection.query(job.writes ? "START TRANSACTION" : "START TRANSACTION READ ONLY");
      // A prepared statement: the values travel apart from the SQL.
      const [result, fields] = await connection.execute(
        { sql: job.sql, rowsAsArray: true },
        job.values as ExecuteValues,
      );
      return outcomeOf(result, fields);
    },
    execute: (sql) => connection.query(sql),
    reset: () => connection.reset(),
    cancelStatement: () => `KILL ${Number(connection.threadId)}`,
  };
};

function limitsOf({ writes, maxRows, timeoutMs }: SqlJob, isMariaDb: boolean): string {
  const time = isMariaDb ? `max_statement_time = ${timeoutMs / 1000}` : `max_execution_time = ${timeoutMs}`;
  return writes ? time : `${time}, sql_select_limit = ${maxRows + 1}`;
}

function outcomeOf(result: unknown, fields: (FieldPacket | FieldPacket[])[] = []): SqlOutcome {
  if (!Array.isArray(result)) return { columns: [], rows: [], affected: (result as ResultSetHeader).affectedRows };
  // A procedure gives a list of results, of which the first is taken.
  if (Array.isArray(fields[0])) return outcomeOf(result[0], fields[0]);

  const columns = fields.flat();
  const rows = (result as unknown[][]).map((row) => row.map((value, index) => readValue(value, columns[index])));
  return { columns: columns.map(({ name }) => name), rows, affected: rows.length };
}

function readValue(value: unknown, column: FieldPacket | undefined): unknown {
  if (Buffer.isBuffer(value)) return `0x${value.toString("hex")}`;
  if (typeof value !== "string") return value;
  // MariaDB keeps JSON as text, and marks it.
  if (column?.columnType === COLUMN_TYPES.json || column?.extendedFormat === "json") return exactJson(value);
  const isTime = column?.columnType === COLUMN_TYPES.datetime || column?.columnType === COLUMN_TYPES.timestamp;
  return isTime ? isoTime(value) : value;
}
