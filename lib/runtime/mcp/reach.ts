import type { McpConnection } from "@/lib/agents/connections/connection";
import { within } from "@/lib/platform/within";
import { findingOf, Unhealthy } from "../connections/health/classify";
import type { Exchange } from "../connections/transport";
import { destinationOf, NotTaken, type Destination } from "./destination";
import { useAttempt, type Attempt } from "./pool";
import type { Session } from "./session";

/** How long after a server was started a turn still waits for it. */
const PATIENCE_MS = 10_000;
/** The same, for one that failed last time. */
const SECOND_PATIENCE_MS = 500;

interface Manner {
  /** A call or a probe tries at once and waits. A turn that only gathers tools must not be held up by a dead server. */
  insist: boolean;
}

/** Does some work on a warm session. If the server has forgotten the session or the token, it does so on a new one. */
export async function withSession<Result>(
  exchange: Exchange<McpConnection>,
  manner: Manner,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  let hadSession = false;

  function tryAt(destination: Destination): Promise<Result> {
    return useAttempt(destination, manner, async (attempt, retire) => {
      const session = await (manner.insist ? attempt.session : ifReady(attempt, exchange));
      hadSession = true;
      exchange.signal.throwIfAborted();
      return work(session).catch((error: unknown) => {
        if (error instanceof NotTaken || error instanceof TypeError) retire();
        throw error;
      });
    });
  }

  const destination = await destinationOf(exchange);
  try {
    return await tryAt(destination);
  } catch (error) {
    if (!(error instanceof NotTaken) || destination.transport === "stdio") throw error;
    const rejected = error.status === "auth_failed" ? destination.renewable : undefined;
    if (!hadSession && !rejected) throw error;
    return tryAt(await destinationOf(exchange, rejected));
  }
}

async function ifReady(attempt: Attempt, { connection, signal }: Exchange<McpConnection>): Promise<Session> {
  const { earlier, startedAt } = attempt;
  const usual = Math.min(connection.spec.timeoutMs ?? PATIENCE_MS, PATIENCE_MS);
  const afterFailure = earlier && (findingOf(earlier.error).status === "timeout" ? 0 : SECOND_PATIENCE_MS);
  const session = await within(startedAt + (afterFailure ?? usual) - Date.now(), attempt.session, signal);
  if (session) return session;
  throw (
    earlier?.error ?? new Unhealthy("timeout", "It has not answered yet. Its tools are offered as soon as it does.")
  );
}
