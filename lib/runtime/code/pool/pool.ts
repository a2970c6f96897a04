export interface Poolable {
  isAlive: boolean;
  stop(): Promise<void>;
}

export interface PoolLimits {
  size: number;
  /** Of them, how many one workspace may keep busy. */
  share: number;
  uses: number;
  idleMs: number;
  sharedIdleMs: number;
}

export interface Want<Worker> {
  workspaceId: string;
  /** Workers of one make start alike, so an unused one serves any owner. It names the workspace. */
  make: string;
  /** A worker that has run code is only ever given to the same owner again. */
  owner: string;
  /** For trusted code: the worker is not recycled, and rests longer. */
  isShared: boolean;
  /** For a call that another worker waits on. Were it to queue behind that one, neither would end. */
  isNested: boolean;
  start(): Worker;
}

export interface Lease<Worker> {
  worker: Worker;
  release(isReusable: boolean): void;
}

export interface Place {
  workspaceId: string;
  state: "busy" | "idle" | "spare";
  isShared: boolean;
}

interface Slot<Worker> extends Place {
  worker: Worker;
  make: string;
  owner?: string;
  uses: number;
  timer?: NodeJS.Timeout;
}

/** Warm workers, bounded in number, and shared fairly between workspaces. */
export class Pool<Worker extends Poolable> {
  /** The longest unused comes first. */
  private readonly slots = new Set<Slot<Worker>>();
  private readonly waiting = new Map<Want<Worker>, (lease: Lease<Worker>) => void>();

  constructor(private readonly limits: () => PoolLimits) {}

  async acquire(want: Want<Worker>, signal: AbortSignal): Promise<Lease<Worker>> {
    signal.throwIfAborted();
    if (this.admits(want)) return this.lease(want);
    if (want.isNested) throw new Error("Too many code tools are running one another. Call fewer at a time.");

    return new Promise((resolve, reject) => {
      const giveUp = () => this.waiting.delete(want) && reject(signal.reason);
      signal.addEventListener("abort", giveUp, { once: true });
      this.waiting.set(want, resolve);
    });
  }

  placesOf(workspaceId: string): Place[] {
    return [...this.slots].filter((slot) => slot.workspaceId === workspaceId && slot.worker.isAlive);
  }

  waitingIn(workspaceId: string): number {
    return [...this.waiting.keys()].filter((want) => want.workspaceId === workspaceId).length;
  }

  async clear(): Promise<void> {
    this.waiting.clear();
    await Promise.all([...this.slots].map((slot) => this.discard(slot)));
  }

  private admits({ workspaceId, isNested }: Want<Worker>): boolean {
    const { size, share } = this.limits();
    const allowance = isNested ? 2 : 1;
    return this.busy() < size * allowance && this.busy(workspaceId) < share * allowance;
  }

  private busy(workspaceId?: string): number {
    const counts = (slot: Slot<Worker>) =>
      slot.state === "busy" && slot.workspaceId === (workspaceId ?? slot.workspaceId);
    return [...this.slots].filter(counts).length;
  }

  private lease(want: Want<Worker>): Lease<Worker> {
    const ready = this.resting().filter(({ make }) => make === want.make);
    const slot =
      ready.findLast(({ owner }) => owner === want.owner) ??
      ready.find(({ state }) => state === "spare") ??
      this.add(want, this.resting());
    clearTimeout(slot.timer);
    Object.assign(slot, { state: "busy", owner: want.owner, isShared: want.isShared, uses: slot.uses + 1 });
    return { worker: slot.worker, release: (isReusable) => this.release(slot, want, isReusable) };
  }

  private release(slot: Slot<Worker>, want: Want<Worker>, isReusable: boolean): void {
    if (!this.slots.has(slot)) return;
    const { uses, size } = this.limits();
    const isSpent = !isReusable || (!slot.isShared && slot.uses >= uses);
    if (isSpent || this.slots.size > size) void this.discard(slot);
    else this.rest(slot, "idle");
    this.serveWaiting();
    if (!want.isShared) this.keepSpare(want, slot);
  }

  /** The workspace with the least running goes first. */
  private serveWaiting(): void {
    const admitted = [...this.waiting].filter(([want]) => this.admits(want));
    const [next] = admitted.sort(([one], [other]) => this.busy(one.workspaceId) - this.busy(other.workspaceId));
    if (!next) return;
    const [want, resolve] = next;
    this.waiting.delete(want);
    resolve(this.lease(want));
    this.serveWaiting();
  }

  /** So that the next owner, or the call after a recycling, finds a worker that has started. */
  private keepSpare(want: Want<Worker>, justUsed: Slot<Worker>): void {
    const resting = this.resting();
    if (resting.some(({ make, state }) => make === want.make && state === "spare")) return;
    const own = resting.filter((slot) => slot.workspaceId === want.workspaceId && slot !== justUsed && !slot.isShared);
    if (this.slots.size < this.limits().size || own.length > 0) this.rest(this.add(want, own), "spare");
  }

  private add({ workspaceId, make, start }: Want<Worker>, evictable: Slot<Worker>[]): Slot<Worker> {
    const evicted = evictable.find(({ isShared }) => !isShared) ?? evictable[0];
    if (evicted && this.slots.size >= this.limits().size) void this.discard(evicted);
    const slot: Slot<Worker> = { workspaceId, make, worker: start(), state: "spare", isShared: false, uses: 0 };
    this.slots.add(slot);
    return slot;
  }

  private rest(slot: Slot<Worker>, state: Place["state"]): void {
    const { idleMs, sharedIdleMs } = this.limits();
    slot.state = state;
    slot.timer = setTimeout(() => void this.discard(slot), slot.isShared ? sharedIdleMs : idleMs).unref();
    this.slots.delete(slot);
    this.slots.add(slot);
  }

  /** Those that could take a call. Any that has died meanwhile is dropped. */
  private resting(): Slot<Worker>[] {
    const resting = [...this.slots].filter(({ state }) => state !== "busy");
    for (const slot of resting) if (!slot.worker.isAlive) void this.discard(slot);
    return resting.filter((slot) => this.slots.has(slot));
  }

  private discard(slot: Slot<Worker>): Promise<void> {
    clearTimeout(slot.timer);
    this.slots.delete(slot);
    return slot.worker.stop();
  }
}
