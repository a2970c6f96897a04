import { isRecord } from "@/lib/platform/clean";
import { messageOf } from "@/lib/platform/errors";
import { findingOf } from "../connections/health/classify";
import { openLink, type Link } from "./link";
import { borrowLink } from "./pool";
import type { SqlJob, SqlOutcome, Target } from "./session";
import type { StoredDatabase } from "./store";

const CANCEL_TIMEOUT_MS = 5_000;

/** Runs one statement. It is committed only if it writes, stays within its rows and ends before `signal` fires. */
export async function runSql(database: StoredDatabase, job: SqlJob, signal: AbortSignal): Promise<SqlOutcome> {
  const { id, name, updatedAt, target } = database;
  const link = await borrowLink(`${id}:${updatedAt.getTime()}`, target, signal).catch((error: unknown) => {
    throw new Error(`The database "${name}" cannot be used. ${findingOf(error).message}`);
  });
  const stop = () => void cancel(link, target).catch(() => {});
  signal.addEventListener("abort", stop);

  try {
    signal.throwIfAborted();
    const outcome = await link.session.run(job).catch((error: unknown) => {
      // The server may still be sending.
      if (link.socket.errored) stop();
      throw new Error(describeFault(link.socket.errored ?? error));
    });
    if (job.writes) await commit(link, outcome, job);
    return outcome;
  } finally {
    signal.removeEventListener("abort", stop);
    void link.giveBack();
  }
}

async function commit({ session, socket }: Link, { affected }: SqlOutcome, { maxRows }: SqlJob): Promise<void> {
  if (affected > maxRows) {
    throw new Error(`It would change ${affected} rows, and its maxRows is ${maxRows}, so it was rolled back.`);
  }
  await session.execute("COMMIT").catch((error: unknown) => {
    const doubt = socket.destroyed ? " It may or may not have taken effect." : "";
    throw new Error(describeFault(error) + doubt);
  });
}

/** A server does not notice that its client has gone while it works, so it is told over another connection. */
async function cancel({ session, socket }: Link, target: Target): Promise<void> {
  const statement = session.cancelStatement();
  socket.destroy();
  if (!statement) return;
  const other = await openLink(target);
  const stuck = setTimeout(() => other.socket.destroy(), CANCEL_TIMEOUT_MS);
  await other.session.execute(statement).finally(() => {
    clearTimeout(stuck);
    other.socket.destroy();
  });
}

/** Postgres's `detail` is left out: it quotes rows that the query itself may not show. */
function describeFault(error: unknown): string {
  const hint = isRecord(error) && typeof error.hint === "string" ? ` ${error.hint}` : "";
  return `The query failed: ${messageOf(error).replace(/\.$/, "")}.${hint}`;
}
