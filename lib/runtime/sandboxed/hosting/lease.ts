import { PRESENCE } from "@/lib/platform/bus";
import { prepared } from "@/lib/platform/db/prepared";
import { logError } from "@/lib/platform/log";
import type { Place } from "./setup";

const LEASE_MS = 20_000;
const RENEW_EVERY_MS = 5_000;
const LEASE_END = `now() + interval '${LEASE_MS} milliseconds'`;

/** As with a turn, a dead process frees its sandboxes at once, and one that only hangs lets its lease run out. */
export const IS_HELD = `
  CASE WHEN sandboxes.holder IS NULL OR sandboxes.lease_until < now() THEN false
       ELSE sandboxes.holder = ${PRESENCE} OR NOT pg_try_advisory_xact_lock_shared(sandboxes.holder) END`;

/** Where a sandbox's files are: in a folder on some disk, in a snapshot, or both. */
export interface Whereabouts {
  copyId: string | null;
  snapshot: { id: string; at: string } | null;
}

interface Row {
  copy_id: string | null;
  snapshot_id: string | null;
  snapshot_at: Date | null;
}

const claim = prepared<Row>(`
  INSERT INTO sandboxes (workspace_id, service_id, holder, lease_until, started_at)
  VALUES ($1, $2, ${PRESENCE}, ${LEASE_END}, now())
  ON CONFLICT (service_id) DO UPDATE SET holder = ${PRESENCE}, lease_until = ${LEASE_END}, started_at = now()
  WHERE sandboxes.holder = ${PRESENCE} OR NOT ${IS_HELD}
  RETURNING copy_id, snapshot_id, snapshot_at`);
const selectHolder = prepared<{ holder: string | null }>("SELECT holder FROM sandboxes WHERE service_id = $1");

const whileOurs = (changes: string) =>
  prepared(`UPDATE sandboxes SET ${changes} WHERE service_id = $1 AND holder = ${PRESENCE} RETURNING service_id`);
const renew = whileOurs(`lease_until = ${LEASE_END}`);
const locate = whileOurs("copy_id = $2, snapshot_id = $3, snapshot_at = $4");
const release = whileOurs("holder = NULL, lease_until = NULL, stopped_at = now()");

export class HeldElsewhere extends Error {
  /** Null where it is between two holders. */
  constructor(readonly holder: string | null) {
    super("Another replica runs this sandbox.");
  }
}

/** The right of this process alone to run a sandbox and to move its files. It renews itself until released. */
export class Lease {
  isLost = false;
  private renewedAt = Date.now();
  private readonly timer = setInterval(() => void this.renew(), RENEW_EVERY_MS);

  private constructor(
    readonly place: Place,
    public files: Whereabouts,
  ) {}

  static async take(place: Place): Promise<Lease> {
    const [row] = await claim(place, place.workspaceId, place.serviceId);
    if (!row) throw new HeldElsewhere((await selectHolder(place, place.serviceId))[0]?.holder ?? null);
    const { copy_id: copyId, snapshot_id: id, snapshot_at: at } = row;
    return new Lease(place, { copyId, snapshot: id && at ? { id, at: at.toISOString() } : null });
  }

  async renew(): Promise<void> {
    try {
      this.isLost ||= (await renew(this.place, this.place.serviceId)).length === 0;
      this.renewedAt = Date.now();
    } catch (error) {
      logError(`The sandbox of ${this.place.serviceId} could not renew its lease`, error);
      this.isLost ||= Date.now() - this.renewedAt > LEASE_MS;
    }
  }

  async record(changes: Partial<Whereabouts>): Promise<void> {
    const files = { ...this.files, ...changes };
    const { copyId, snapshot } = files;
    const changed = await locate(this.place, this.place.serviceId, copyId, snapshot?.id, snapshot?.at);
    if (changed.length === 0) throw new HeldElsewhere(null);
    this.files = files;
  }

  async release(): Promise<void> {
    clearInterval(this.timer);
    await release(this.place, this.place.serviceId);
  }
}
