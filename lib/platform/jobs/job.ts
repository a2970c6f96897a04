import { instanceDb } from "../db/connection";
import type { Db } from "../db/workspace";

export interface JobRun {
  /** Fires when the server stops. A job that then throws is run again, here or on another replica. */
  signal: AbortSignal;
  /** From 1. */
  attempt: number;
}

export interface Enqueueing {
  /** The job then exists only if this transaction commits. */
  db?: Db;
  runAt?: Date;
  /** Replaces the job of this kind that waits under the same key. */
  key?: string;
}

export interface JobKind {
  name: string;
  /** Long jobs have workers of their own, so that short ones never wait behind them. */
  long: boolean;
  handle(payload: unknown, run: JobRun): Promise<void>;
}

export interface JobQueue<Payload> {
  name: string;
  enqueue(payload: Payload, options?: Enqueueing): Promise<void>;
  /** Drops the job that waits under this key. One that has begun runs to its end, but is not tried again. */
  cancel(key: string): Promise<void>;
}

export type Job<Payload> = JobKind & JobQueue<Payload>;

/**
 * Work that outlives a request and a process. List it in lib/server/jobs.ts.
 * It is tried again when it throws or its process dies, so it must be safe to run twice.
 * Payloads lie outside row-level security: give ids, not users' data.
 */
export function job<Payload>(
  name: string,
  handle: (payload: Payload, run: JobRun) => Promise<void>,
  { long = false } = {},
): Job<Payload> {
  return { ...jobQueue<Payload>(name), long, handle: (payload, run) => handle(payload as Payload, run) };
}

/** The asking end of a job by itself, for a layer below the one that does the work. */
export function jobQueue<Payload>(name: string): JobQueue<Payload> {
  return {
    name,
    async enqueue(payload, { db = instanceDb(), runAt, key } = {}) {
      await db.$executeRaw`
        SELECT FROM graphile_worker.add_job(
          ${name}::text, ${JSON.stringify(payload)}::text::json,
          run_at => ${runAt?.toISOString() ?? null}::text::timestamptz,
          job_key => ${key === undefined ? null : `${name}:${key}`}::text)`;
    },
    async cancel(key) {
      await instanceDb().$executeRaw`SELECT FROM graphile_worker.remove_job(${`${name}:${key}`}::text)`;
    },
  };
}
