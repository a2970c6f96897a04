import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Pool } from "./pool";

const LIMITS = { size: 4, share: 2, uses: 3, idleMs: 1000, sharedIdleMs: 10_000 };

let pool;
let started;
const alive = () => started.filter(({ isAlive }) => isAlive);

beforeEach(() => {
  vi.useFakeTimers();
  pool = new Pool(() => LIMITS);
  started = [];
});
afterEach(() => vi.useRealTimers());

function start() {
  const worker = { isAlive: true, stop: async () => void (worker.isAlive = false) };
  started.push(worker);
  return worker;
}

function acquire({ workspaceId = "a", owner = "tool", signal = new AbortController().signal, ...rest } = {}) {
  return pool.acquire({ workspaceId, make: workspaceId, owner, start, ...rest }, signal);
}

async function use(want, isReusable = true) {
  const { worker, release } = await acquire(want);
  release(isReusable);
  return worker;
}

describe("the pool", () => {
  test("gives an owner its worker again, until that has had its uses", async () => {
    const workers = [await use(), await use(), await use(), await use()];

    expect(workers.map((worker) => started.indexOf(worker))).toEqual([0, 0, 0, 1]);
    expect(started[0].isAlive).toBe(false);
  });

  test("gives a new owner a worker that has started and never run", async () => {
    const first = await use({ owner: "ann" });
    const spare = started[1];

    expect(await use({ owner: "bob" })).toBe(spare);
    expect(await use({ owner: "ann" })).toBe(first);
    expect(started.slice(0, 3)).not.toContain(await use({ workspaceId: "b", owner: "ann" }));
  });

  test("replaces a worker after an error, and one that died while it rested", async () => {
    const failed = await use({}, false);
    const next = await use();
    next.isAlive = false;

    expect(failed.isAlive).toBe(false);
    expect([failed, next]).not.toContain(await use());
  });

  test("never holds more than its size, however many owners come, and still has a spare for each", async () => {
    await use();
    for (let owner = 0; owner < 20; owner++) {
      const before = [...started];
      expect(before).toContain(await use({ owner }));
      expect(alive().length).toBeLessThanOrEqual(LIMITS.size);
    }
  });

  test("keeps a shared worker beyond the uses and the rest of others", async () => {
    const shared = await use({ isShared: true, owner: "shared" });
    for (let call = 0; call < 5; call++) expect(await use({ isShared: true, owner: "shared" })).toBe(shared);
    await use();

    vi.advanceTimersByTime(LIMITS.idleMs);
    expect(alive()).toEqual([shared]);
    vi.advanceTimersByTime(LIMITS.sharedIdleMs);
    expect(alive()).toEqual([]);
  });

  test("makes a workspace wait at its share, and serves first the one that has least", async () => {
    const [ofA] = [
      await acquire(),
      await acquire(),
      await acquire({ workspaceId: "b" }),
      await acquire({ workspaceId: "b" }),
    ];
    const served = [];
    for (const workspaceId of ["a", "a", "c"]) void acquire({ workspaceId }).then(() => served.push(workspaceId));

    ofA.release(true);
    await vi.advanceTimersByTimeAsync(0);

    expect(served).toEqual(["c"]);
    expect(pool.waitingIn("a")).toBe(2);
  });

  test("forgets a call that gives up waiting", async () => {
    await Promise.all([acquire(), acquire()]);
    const giveUp = new AbortController();
    const waiting = acquire({ signal: giveUp.signal });

    giveUp.abort(new Error("Out of time"));

    await expect(waiting).rejects.toThrow("Out of time");
    expect(pool.waitingIn("a")).toBe(0);
  });

  test("lets a nested call past the queue, up to twice the share", async () => {
    await Promise.all([acquire(), acquire(), acquire({ isNested: true }), acquire({ isNested: true })]);

    await expect(acquire({ isNested: true })).rejects.toThrow(/Too many code tools/);
  });

  test("starts nothing more once it has been cleared", async () => {
    const { release } = await acquire();

    await pool.clear();
    release(true);

    expect(alive()).toEqual([]);
  });
});
