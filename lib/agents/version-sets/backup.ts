import { RELEASE, RELEASE_PREVIOUS } from "../services/schema";
import { warning } from "./findings";
import type { Finding, Promotion, VersionSet } from "./schema";

interface BackupPlan {
  /** What becomes release-previous, or null to leave that alone. */
  keep: VersionSet | null;
  warnings: Finding[];
}

/** A backup is never replaced by one that is of no use: the same as the new release, or one that serves nothing. */
export function planBackup(sets: VersionSet[], next: VersionSet, { to, backup = true }: Promotion): BackupPlan {
  const release = sets.find(({ name }) => name === RELEASE);
  if (!release || to !== RELEASE || !backup) return { keep: null, warnings: [] };
  const because = (message: string) => [warning("backup", RELEASE_PREVIOUS, message)];

  if (release.missing.length > 0) {
    return { keep: null, warnings: because(`"release" pins a version that does not exist, so it is not backed up.`) };
  }
  if (release.fingerprint !== next.fingerprint) return { keep: release, warnings: [] };
  if (sets.some(({ name }) => name === RELEASE_PREVIOUS)) {
    return { keep: null, warnings: because(`"release" already serves this, so "release-previous" stays as it is.`) };
  }
  const message = `"release" already serves this, so its backup is the same. A rollback changes nothing until the next promotion.`;
  return { keep: release, warnings: because(message) };
}
