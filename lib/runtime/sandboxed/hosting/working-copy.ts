import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import path from "node:path";
import { recordSandboxAction } from "@/lib/agents/configs/sandbox-actions";
import { blobs } from "@/lib/platform/blobs/blobs";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import { logError } from "@/lib/platform/log";
import { settings } from "@/lib/platform/settings";
import { folderFiles } from "../../sandbox/files/folder-files";
import { removeFolder } from "../../sandbox/files/host-folder";
import type { Lease } from "./lease";
import type { Place } from "./setup";
import { restoreSnapshot, saveSnapshot } from "./snapshot";

const SAVE_AFTER_MS = 2_000;
/** So that a large sandbox spends no more than a tenth of its time being saved. */
const REST_PER_MS_SAVING = 9;

/**
 * The folder in which a sandbox runs. With no bucket it is all there is, in the data directory that replicas share.
 * With one, it is saved there soon after each change, and leaves the disk when the sandbox stops.
 */
export class WorkingCopy {
  private isUnsaved = false;
  private saving?: Promise<void>;
  private timer?: NodeJS.Timeout;
  private restUntil = 0;
  private isClosed = false;

  private constructor(
    private readonly lease: Lease,
    readonly folder: string,
  ) {}

  static async open(lease: Lease): Promise<WorkingCopy> {
    const { place, files } = lease;
    const isHere = files.copyId !== null && existsSync(onDisk(place, files.copyId));
    if (!isHere) await fetchFiles(lease);
    const copy = new WorkingCopy(lease, onDisk(place, lease.files.copyId ?? ""));
    // A process that was killed here may have changed it since the last snapshot.
    if (isHere || !files.snapshot) copy.markChanged();
    return copy;
  }

  markChanged(): void {
    if (!settings().SWITCHBOARD_S3_URL) return;
    this.isUnsaved = true;
    if (this.timer || this.isClosed) return;
    const wait = Math.max(SAVE_AFTER_MS, this.restUntil - Date.now());
    this.timer = setTimeout(() => (this.saving = this.saveMeanwhile()), wait);
  }

  /** `keep` is false where the files are about to be wiped, or are no longer ours. */
  async close(keep: boolean): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.saving;
    if (!keep || !settings().SWITCHBOARD_S3_URL) return;
    if (this.isUnsaved) await this.save();
    await this.lease.record({ copyId: null });
    await removeFolder(this.folder);
  }

  private async saveMeanwhile(): Promise<void> {
    await this.lease.renew();
    if (this.lease.isLost) return;
    const started = Date.now();
    await this.save().catch((error) => logError(`The sandbox of ${this.lease.place.serviceId} is not saved`, error));
    this.restUntil = Date.now() + (Date.now() - started) * REST_PER_MS_SAVING;
    this.timer = undefined;
    if (this.isUnsaved) this.markChanged();
  }

  private async save(): Promise<void> {
    const { place, files: before } = this.lease;
    const snapshot = { id: newId(), at: new Date().toISOString() };
    this.isUnsaved = false;
    try {
      await saveSnapshot(folderFiles(this.folder), keyOf(place, snapshot.id));
      await this.lease.record({ snapshot });
    } catch (error) {
      this.isUnsaved = true;
      throw error;
    }
    if (before.snapshot) await blobs().remove(keyOf(place, before.snapshot.id));
  }
}

async function fetchFiles(lease: Lease): Promise<void> {
  const { place } = lease;
  const { copyId: elsewhere, snapshot } = lease.files;
  if (elsewhere && !snapshot) throw filesOutOfReach();

  const copyId = newId();
  const folder = onDisk(place, copyId);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    if (snapshot) await restoreSnapshot(folderFiles(folder), keyOf(place, snapshot.id));
  } catch (error) {
    await removeFolder(folder);
    throw error;
  }
  await lease.record({ copyId });
  if (elsewhere)
    await inWorkspace(place, (db) => recordSandboxAction(db, place, place.serviceId, "restored", snapshot?.at));
}

/** Every copy on this disk, and every snapshot. */
export async function removeFiles(place: Place): Promise<void> {
  await removeFolder(onDisk(place));
  if (settings().SWITCHBOARD_S3_URL) await blobs().removeFolder(keyOf(place));
}

function keyOf({ workspaceId, serviceId }: Place, ...id: string[]): string {
  return ["sandboxes", workspaceId, serviceId, ...id].join("/");
}

function onDisk(place: Place, ...copyId: string[]): string {
  return path.join(settings().SWITCHBOARD_DATA_DIR, keyOf(place, ...copyId));
}

function filesOutOfReach(): Refusal {
  const message =
    "The sandbox's files are not in this server's data directory. Replicas must share that directory, or an S3 " +
    "bucket. If the files are lost, replace the sandbox with `wipe` to start an empty one.";
  return new Refusal("conflict", "sandbox_files_elsewhere", message);
}
