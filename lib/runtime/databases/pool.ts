import { EventEmitter, once } from "node:events";
import { openLink, type Link } from "./link";
import type { Target } from "./session";

const MOST_LINKS = 5;
const IDLE_MS = 30_000;
const RESET_TIMEOUT_MS = 5_000;

interface Pool {
  /** Links that are in use, or being opened. */
  busy: number;
  idle: Map<Link, NodeJS.Timeout>;
  events: EventEmitter<{ freed: [] }>;
}

export interface Loan extends Link {
  /** A link whose socket was destroyed is dropped. */
  giveBack(): Promise<void>;
}

const pools = new Map<string, Pool>();

/** A link for one statement. `key` names a database and its settings, so that a change to them starts a new pool. */
export async function borrowLink(key: string, target: Target, signal: AbortSignal): Promise<Loan> {
  let pool = poolFor(key);
  while (pool.busy >= MOST_LINKS) {
    await once(pool.events, "freed", { signal });
    pool = poolFor(key);
  }

  pool.busy++;
  function free(): void {
    pool.busy--;
    pool.events.emit("freed");
    forgetIfEmpty(key, pool);
  }
  try {
    const link = takeIdle(pool) ?? (await openLink(target));
    link.socket.resetMeter();
    return { ...link, giveBack: () => keepIdle(key, pool, link).finally(free) };
  } catch (error) {
    free();
    throw error;
  }
}

export function closeDatabaseLinks(): void {
  for (const pool of pools.values()) {
    for (let link = takeIdle(pool); link; link = takeIdle(pool)) link.socket.destroy();
  }
}

function poolFor(key: string): Pool {
  const pool = pools.get(key) ?? {
    busy: 0,
    idle: new Map(),
    events: new EventEmitter<{ freed: [] }>().setMaxListeners(0),
  };
  pools.set(key, pool);
  return pool;
}

function takeIdle({ idle }: Pool): Link | undefined {
  for (const [link, timer] of idle) {
    idle.delete(link);
    clearTimeout(timer);
    if (link.socket.writable) return link;
  }
  return undefined;
}

/** The next statement may be another end user's, so nothing of this one stays on the link. */
async function keepIdle(key: string, pool: Pool, link: Link): Promise<void> {
  const { session, socket } = link;
  if (socket.destroyed) return;
  const stuck = setTimeout(() => socket.destroy(), RESET_TIMEOUT_MS);
  await session.reset().catch(() => socket.destroy());
  clearTimeout(stuck);
  if (socket.destroyed) return;

  function close(): void {
    pool.idle.delete(link);
    socket.destroy();
    forgetIfEmpty(key, pool);
  }
  pool.idle.set(link, setTimeout(close, IDLE_MS).unref());
}

function forgetIfEmpty(key: string, pool: Pool): void {
  if (pool.busy === 0 && pool.idle.size === 0) pools.delete(key);
}
