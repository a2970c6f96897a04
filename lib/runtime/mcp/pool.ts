import { sortedJson } from "@/lib/platform/clean";
import { Refusal } from "@/lib/platform/errors";
import { sha256 } from "@/lib/platform/ids";
import { commandDecided } from "./commands/decide";
import type { Destination } from "./destination";
import type { Session } from "./session";

const IDLE_MS = 10 * 60_000;
const MOST_PER_WORKSPACE = { stdio: 8, remote: 200 };
const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30_000;

/** One try at a server: still opening, open, or failed. */
export interface Attempt {
  destination: Destination;
  session: Promise<Session>;
  startedAt: number;
  /** Of the tries before this one, while none has succeeded since. */
  earlier?: Failure;
  failure?: Failure;
}

export interface Failure {
  error: unknown;
  count: number;
  retryAt: number;
}

interface Entry extends Attempt {
  key: string;
  users: number;
  idle: NodeJS.Timeout;
  stop: AbortController;
}

/** From the least to the most recently used. A key covers the credentials, so no two scopes' secrets share a session. */
const entries = new Map<string, Entry>();
/** Out of the pool, and waiting for their last call or for their process to end. */
const leaving = new Set<Entry>();

commandDecided.subscribe(({ commandId, decidedAt }) => {
  for (const entry of [...entries.values(), ...leaving]) {
    const permit = entry.destination.transport === "stdio" ? entry.destination.permit : undefined;
    // The message may come after a process was started under this very decision.
    if (permit?.commandId === commandId && permit.decidedAt !== decidedAt) void close(entry);
  }
});

/** Holds the pool's attempt for as long as the work takes. One that failed is repeated after a pause, or if `insist`. */
export async function useAttempt<Result>(
  destination: Destination,
  { insist }: { insist: boolean },
  work: (attempt: Attempt, retire: () => void) => Promise<Result>,
): Promise<Result> {
  const key = sha256(sortedJson(destination));
  const known = entries.get(key);
  const isDue = known?.failure && (insist || Date.now() >= known.failure.retryAt);
  if (known && isDue) void close(known);
  const entry = known && !isDue ? known : open(key, destination, known?.failure);
  entries.delete(key);
  entries.set(key, entry);

  entry.users++;
  try {
    return await work(entry, () => retire(entry));
  } finally {
    entry.users--;
    if (entries.get(key) === entry) entry.idle.refresh();
    else if (entry.users === 0) void close(entry);
  }
}

export async function closeMcpSessions(): Promise<void> {
  await Promise.all([...entries.values(), ...leaving].map(close));
}

function open(key: string, destination: Destination, earlier: Failure | undefined): Entry {
  makeRoom(destination);
  const stop = new AbortController();
  const session = import("./session").then(({ openSession }) => openSession(destination, stop.signal));
  const idle = setTimeout(() => entry.users === 0 && void close(entry), IDLE_MS).unref();
  const entry: Entry = { key, destination, session, startedAt: Date.now(), earlier, users: 0, idle, stop };

  session.then(
    async ({ closed }) => {
      entry.earlier = undefined;
      await closed;
      await close(entry);
    },
    (error: unknown) => {
      const count = (earlier?.count ?? 0) + 1;
      const pause = Math.min(FIRST_PAUSE_MS * 2 ** (count - 1), LONGEST_PAUSE_MS);
      entry.failure = { error, count, retryAt: Date.now() + pause };
    },
  );
  return entry;
}

function makeRoom({ workspaceId, transport }: Destination): void {
  const isStdio = transport === "stdio";
  const most = isStdio ? MOST_PER_WORKSPACE.stdio : MOST_PER_WORKSPACE.remote;
  const alike = [...entries.values()].filter(({ destination }) => {
    return destination.workspaceId === workspaceId && (destination.transport === "stdio") === isStdio;
  });
  if (alike.length < most) return;
  const unused = alike.find(({ users }) => users === 0);
  if (!unused) throw new Refusal("unavailable", "mcp_busy", `All ${most} MCP sessions are in use. Try again shortly.`);
  void close(unused);
}

/** No new work gets it, and what is under way may finish. */
function retire(entry: Entry): void {
  if (entries.get(entry.key) === entry) entries.delete(entry.key);
  leaving.add(entry);
}

async function close(entry: Entry): Promise<void> {
  retire(entry);
  clearTimeout(entry.idle);
  entry.stop.abort();
  await entry.session.then((session) => session.close()).catch(() => {});
  leaving.delete(entry);
}
