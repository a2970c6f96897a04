import { Refusal } from "@/lib/platform/errors";
import { logError } from "@/lib/platform/log";
import { oneAtATime } from "@/lib/platform/one-at-a-time";
import { HeldElsewhere, Lease } from "./lease";
import { toMakeRoom } from "./room";
import { RunningSandbox } from "./running-sandbox";
import { findSetup, requireSetup, type Place, type Setup } from "./setup";
import { removeFiles } from "./working-copy";

const REVIEW_EVERY_MS = 5_000;

/** The sandboxes that this process runs, by service. */
const running = new Map<string, { sandbox: RunningSandbox; review: NodeJS.Timeout }>();
const starting = new Set<Promise<unknown>>();
/** Those that were given room, and do not run yet. */
const arriving = new Set<Place>();
/** Those that were asked to make room, and so count no longer. */
const leaving = new Set<RunningSandbox>();
const inTurn = oneAtATime();
let isOpen = false;

/** Lets this process run sandboxes. Returns the way to stop them all. */
export function openHost(): () => Promise<void> {
  isOpen = true;
  return async () => {
    isOpen = false;
    await Promise.allSettled(starting);
    await Promise.all([...running.keys()].map((id) => inTurn(id, () => stop(id, "its server is stopping"))));
  };
}

/** Works in a service's sandbox, started if need be. Throws `HeldElsewhere` where another replica runs it. */
export async function inSandbox<Result>(
  place: Place,
  work: (sandbox: RunningSandbox) => Promise<Result>,
): Promise<Result> {
  const { sandbox, leave } = await inTurn(place.serviceId, async () => {
    const setup = await requireSetup(place);
    await running.get(place.serviceId)?.sandbox.lease.renew();
    await stopIfOutdated(place, setup);
    const entered = running.get(place.serviceId)?.sandbox ?? (await start(place, setup));
    return { sandbox: entered, leave: entered.hold() };
  });
  return work(sandbox).finally(leave);
}

/** Ends all that runs in it. The next use starts a new one, on the same files unless they are wiped. */
export function replaceHere(place: Place, wipe: boolean): Promise<void> {
  return inTurn(place.serviceId, async () => {
    await stop(place.serviceId, "it was replaced", { keepFiles: !wipe });
    const lease = await Lease.take(place);
    try {
      if (!wipe) return;
      await lease.record({ copyId: null, snapshot: null });
      await removeFiles(place);
    } finally {
      await lease.release();
    }
  });
}

async function start(place: Place, setup: Setup): Promise<RunningSandbox> {
  if (!isOpen) throw new HeldElsewhere(null);
  const started = RunningSandbox.start(place, setup, () => makeRoom(place)).then((sandbox) => {
    const everyMs = Math.min(REVIEW_EVERY_MS, setup.settings.idleTimeout);
    running.set(place.serviceId, { sandbox, review: setInterval(() => void review(place), everyMs) });
    return sandbox;
  });
  starting.add(started);
  return started.finally(() => {
    starting.delete(started);
    arriving.delete(place);
  });
}

function makeRoom(place: Place): void {
  const staying = [...running.values()].map(({ sandbox }) => sandbox).filter((sandbox) => !leaving.has(sandbox));
  const occupants = [...staying.map(({ lease, idleMs }) => ({ ...lease.place, idleMs })), ...arriving];
  const idlest = running.get(toMakeRoom(occupants, place.workspaceId)?.serviceId ?? "")?.sandbox;
  arriving.add(place);
  if (idlest) void evict(idlest);
}

/** One that came into use while this waited its turn is spared. */
async function evict(sandbox: RunningSandbox): Promise<void> {
  const { serviceId } = sandbox.lease.place;
  leaving.add(sandbox);
  await inTurn(serviceId, async () => {
    if (running.get(serviceId)?.sandbox.idleMs !== undefined) await stop(serviceId, "another needed its place");
  });
  leaving.delete(sandbox);
}

/** A terminal can stay open for days, and must not keep a host or a secret that was taken away. */
function review(place: Place): Promise<void> {
  return inTurn(place.serviceId, async () => {
    const sandbox = running.get(place.serviceId)?.sandbox;
    if (!sandbox) return;
    // Before anything is asked of the database, which may be why it was lost.
    if (sandbox.lease.isLost) await stop(place.serviceId, "its server lost hold of it");
    try {
      await stopIfOutdated(place, await findSetup(place));
      if ((sandbox.idleMs ?? 0) >= sandbox.setup.settings.idleTimeout) await stop(place.serviceId, "it was idle");
    } catch (error) {
      if (!(error instanceof Refusal && error.kind === "not_found")) throw error;
      await stop(place.serviceId, "its service was deleted", { keepFiles: false });
      await removeFiles(place);
    }
  }).catch((error) => logError(`The sandbox of ${place.serviceId} could not be checked`, error));
}

async function stopIfOutdated({ serviceId }: Place, setup: Setup | undefined): Promise<void> {
  const sandbox = running.get(serviceId)?.sandbox;
  if (!sandbox) return;
  if (sandbox.lease.isLost) return stop(serviceId, "its server lost hold of it");
  if (!setup || !sandbox.runsOn(setup)) return stop(serviceId, "its settings or its secrets changed");
  sandbox.setup = setup;
}

async function stop(serviceId: string, ...how: Parameters<RunningSandbox["stop"]>): Promise<void> {
  const entry = running.get(serviceId);
  if (!entry) return;
  clearInterval(entry.review);
  await entry.sandbox.stop(...how);
  running.delete(serviceId);
}
