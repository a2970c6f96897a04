import { Refusal } from "@/lib/platform/errors";
import { logError } from "@/lib/platform/log";
import { oneAtATime } from "../one-at-a-time";
import { HeldElsewhere, Lease } from "./lease";
import { RunningSandbox } from "./running-sandbox";
import { findSetup, requireSetup, type Place, type Setup } from "./setup";
import { removeFiles } from "./working-copy";

const REVIEW_EVERY_MS = 5_000;
const MOST_OF_ONE_WORKSPACE = 16;

/** The sandboxes that this process runs, by service. */
const running = new Map<string, { sandbox: RunningSandbox; review: NodeJS.Timeout }>();
const starting = new Set<Promise<unknown>>();
const inTurn = oneAtATime();
let isOpen = false;

/** Lets this process run sandboxes. Returns the way to stop them all. */
export function openHost(): () => Promise<void> {
  isOpen = true;
  return async () => {
    isOpen = false;
    await Promise.allSettled(starting);
    await Promise.all([...running.keys()].map((id) => stopSandbox(id, "its server is stopping")));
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
  makeRoom(place);
  if (!isOpen) throw new HeldElsewhere(null);
  const started = RunningSandbox.start(place, setup).then((sandbox) => {
    const everyMs = Math.min(REVIEW_EVERY_MS, setup.settings.idleTimeout);
    running.set(place.serviceId, { sandbox, review: setInterval(() => void review(place), everyMs) });
    return sandbox;
  });
  starting.add(started);
  return started.finally(() => starting.delete(started));
}

function makeRoom({ workspaceId }: Place): void {
  const own = [...running.values()]
    .map(({ sandbox }) => sandbox)
    .filter(({ lease }) => lease.place.workspaceId === workspaceId);
  if (own.length < MOST_OF_ONE_WORKSPACE) return;
  const [idlest] = own.sort((one, other) => other.idleMs - one.idleMs);
  if (idlest?.idleMs) return void stopSandbox(idlest.lease.place.serviceId, "another needed its place");
  const message = `${own.length} sandboxes of this workspace are at work. Close a terminal, or try again shortly.`;
  throw new Refusal("rate_limited", "too_many_sandboxes", message);
}

/** A terminal can stay open for days, and must not keep a host or a secret that was taken away. */
function review(place: Place): Promise<void> {
  return inTurn(place.serviceId, async () => {
    const sandbox = running.get(place.serviceId)?.sandbox;
    if (!sandbox) return;
    if (sandbox.lease.isLost) await stop(place.serviceId, "its server lost hold of it");
    try {
      await stopIfOutdated(place, await findSetup(place));
      if (sandbox.idleMs >= sandbox.setup.settings.idleTimeout) await stop(place.serviceId, "it was idle");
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

function stopSandbox(serviceId: string, why: string): Promise<void> {
  return inTurn(serviceId, () => stop(serviceId, why));
}

async function stop(serviceId: string, ...how: Parameters<RunningSandbox["stop"]>): Promise<void> {
  const entry = running.get(serviceId);
  if (!entry) return;
  clearInterval(entry.review);
  await entry.sandbox.stop(...how);
  running.delete(serviceId);
}
