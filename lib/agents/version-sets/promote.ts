import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { recordChange } from "../services/history";
import { PREVIEW, RELEASE, RELEASE_PREVIOUS } from "../services/schema";
import { lockService, policiesOf, type ServiceRow } from "../services/store";
import { planBackup } from "./backup";
import { differencesBetween, hasSamePins } from "./compare";
import { describeSet, describeSets, pinned } from "./describe";
import { loadFacts, type Facts } from "./facts";
import { enforce, error } from "./findings";
import { checkSet, checkVersionsExist } from "./rules";
import type { Finding, Promotion, Rollback, SetChange, VersionSet } from "./schema";
import { checkWritable, unknownSet, writeSet, type Target } from "./store";

/** Pins `to` to the numbers that `from` serves now. Promoting to release keeps the old release for a rollback. */
export async function promote(
  actor: Actor,
  { serviceId, dryRun = false }: Target,
  promotion: Promotion,
): Promise<SetChange> {
  authorize(actor, "service.promote");
  return inWorkspace(actor, async (db) => {
    const service = await lockService(db, actor, serviceId);
    const change = { ...planPromotion(service, await loadFacts(db, actor, [service]), promotion), dry_run: dryRun };
    if (change.changed && !dryRun) await storePromotion(db, actor, service, promotion, change);
    return change;
  });
}

export function rollBack(actor: Actor, target: Target, { expect }: Rollback): Promise<SetChange> {
  return promote(actor, target, { from: RELEASE_PREVIOUS, to: RELEASE, expect });
}

function isRollback({ from, to }: Promotion): boolean {
  return from === RELEASE_PREVIOUS && to === RELEASE;
}

function planPromotion(service: ServiceRow, facts: Facts, promotion: Promotion): Omit<SetChange, "dry_run"> {
  const { to } = promotion;
  checkWritable(service, to);
  const sets = describeSets(service, facts);
  const source = sourceOf(sets, promotion);
  const before = sets.find(({ name }) => name === to) ?? null;
  const after = describeSet(service, facts, to, pinned(source));

  const plan = planBackup(sets, after, promotion);
  const backup = plan.keep && describeSet(service, facts, RELEASE_PREVIOUS, pinned(plan.keep));
  const broken = checkSet(after, { policies: policiesOf(service), catalogue: facts.catalogue });
  const warnings = enforce([
    // A missing version is the source's fault, so it is reported under that name.
    ...checkVersionsExist(source),
    ...broken.filter(({ rule }) => rule !== "version_missing"),
    ...checkPreviewExists(service, promotion),
    ...plan.warnings,
  ]);

  const changed = !before || !hasSamePins(before, after) || backup !== null;
  const differences = before ? differencesBetween(before, after) : [];
  return { name: to, changed, before, after, differences, backup, warnings };
}

function sourceOf(sets: VersionSet[], promotion: Promotion): VersionSet {
  const { from, to, expect } = promotion;
  const source = sets.find(({ name }) => name === from);
  if (!source && isRollback(promotion)) {
    const message = `There is no "release-previous" to roll back to. A promotion to release makes it, unless its backup is turned off. Promote the set that you want instead.`;
    throw new Refusal("conflict", "no_backup", message);
  }
  if (!source) throw unknownSet(from, sets);
  if (from === to) {
    const message = `"${from}" cannot be promoted to itself. To pin what it serves, save it with pin_latest.`;
    throw new Refusal("invalid", "same_set", message);
  }
  if (expect !== undefined && expect !== source.fingerprint) {
    const message = `"${from}" has changed since you looked at it, so nothing was done. Look again, and then repeat this.`;
    throw new Refusal("conflict", "set_changed", message);
  }
  return source;
}

/** A rollback is for emergencies, and returns to what was already released, so it needs no preview. */
function checkPreviewExists(service: ServiceRow, promotion: Promotion): Finding[] {
  const isNeeded = promotion.to === RELEASE && !isRollback(promotion) && policiesOf(service).includes("production");
  if (!isNeeded || service.versionSets.some(({ name }) => name === PREVIEW)) return [];
  const message = `A production service needs a "preview" set before anything is promoted to release. Promote "${promotion.from}" to preview first.`;
  return [error("preview_required", PREVIEW, message)];
}

async function storePromotion(db: Db, actor: Actor, service: ServiceRow, promotion: Promotion, change: SetChange) {
  const { name, before, after, backup } = change;
  if (backup) await writeSet(db, service, backup);
  await writeSet(db, service, after);
  const entry = { version_set: name, from: promotion.from, before, after, backed_up: backup !== null };
  await recordChange(db, actor, service.id, { action: isRollback(promotion) ? "rolled_back" : "promoted", ...entry });
}
