import type { Engine } from "@/lib/agents/queries/schema";
import type { MeteredSocket } from "@/lib/platform/egress/metered";
import type { Tls } from "./schema";

/** Where a database is, and how to sign in to it. */
export interface Target {
  engine: Engine;
  host: string;
  port: number;
  database: string;
  user: string;
  password: string;
  tls: Tls;
  ca?: string;
}

/** One statement, which runs in a transaction of its own. */
export interface SqlJob {
  sql: string;
  values: unknown[];
  writes: boolean;
  maxRows: number;
  /** The server's own limit, for when this process dies and cannot cancel. */
  timeoutMs: number;
  timeZone: string;
}

export interface SqlOutcome {
  columns: string[];
  /** More than `maxRows` where some were left out. */
  rows: unknown[][];
  affected: number;
}

/** One connection to a database, in its engine's words. */
export interface Session {
  /** Such as "PostgreSQL 17.2". */
  version: string;
  /** Leaves the transaction open. */
  run(job: SqlJob): Promise<SqlOutcome>;
  execute(sql: string): Promise<unknown>;
  /** Rolls back, and forgets all that statements have set. */
  reset(): Promise<unknown>;
  /** The statement by which another connection stops what this one is running. */
  cancelStatement(): string | undefined;
}

export type Driver = (target: Target, socket: MeteredSocket) => Promise<Session>;
