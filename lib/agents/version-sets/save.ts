import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace, type Db } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { recordChange } from "../services/history";
import { RELEASE } from "../services/schema";
import { lockService, policiesOf, type ServiceRow } from "../services/store";
import { differencesBetween, hasSamePins } from "./compare";
import { describeSet, describeSets, pinned } from "./describe";
import { loadFacts, type Facts } from "./facts";
import { enforce, error, listOf, warning } from "./findings";
import { checkSet } from "./rules";
import type { Finding, Pins, SetChange, SetInput, VersionSet } from "./schema";
import { checkWritable, pinsOf, unknownSet, writeSet, type SetTarget } from "./store";

const LATEST: Pins = { agent_version: null, graph_id: null, graph_version: null, behaviors: null, models: null };

/** Creates or replaces a set. Unlike a promotion it keeps no backup. */
export async function saveVersionSet(actor: Actor, target: SetTarget, input: SetInput): Promise<SetChange> {
  authorize(actor, target.name === RELEASE ? "service.promote" : "service.write");
  return inWorkspace(actor, (db) => upsertSet(db, actor, target, input));
}

export async function upsertSet(db: Db, actor: Actor, target: SetTarget, input: SetInput): Promise<SetChange> {
  const { name, dryRun = false } = target;
  const service = await lockService(db, actor, target.serviceId);
  checkWritable(service, name);

  const pins = pinsFrom(service, input);
  const facts = await loadFacts(db, actor, [service], pins);
  const before = describeSets(service, facts).find((set) => set.name === name) ?? null;
  const given = describeSet(service, facts, name, pins);
  const after = input.pin_latest ? describeSet(service, facts, name, pinned(given)) : given;

  const policies = policiesOf(service);
  const broken = checkSet(after, { policies, catalogue: facts.catalogue });
  const warnings = enforce([
    ...(input.skip_version_check ? broken.map(excuseMissingVersion) : broken),
    ...checkBehaviorsExist(name, input, facts),
    ...(policies.includes("production") ? [] : warnOfLiveEdits(after)),
  ]);

  const changed = !before || !hasSamePins(before, after);
  if (changed && !dryRun) {
    await writeSet(db, service, after);
    const from = input.copy_from === name ? null : (input.copy_from ?? null);
    const entry = { version_set: name, from, before, after, backed_up: false };
    await recordChange(db, actor, service.id, { action: "set_saved", ...entry });
  }
  const differences = before ? differencesBetween(before, after) : [];
  return { name, dry_run: dryRun, changed, before, after, differences, backup: null, warnings };
}

function pinsFrom(service: ServiceRow, { copy_from, agent_version, graph_version, behaviors, models }: SetInput): Pins {
  const source = service.versionSets.find(({ name }) => name === copy_from);
  if (copy_from && !source) throw unknownSet(copy_from, service.versionSets);

  const pins = source ? pinsOf(source) : { ...LATEST };
  if (agent_version !== undefined) pins.agent_version = agent_version;
  if (graph_version !== undefined) {
    pins.graph_version = graph_version;
    pins.graph_id = graph_version ? service.graphId : null;
  }
  if (behaviors !== undefined) {
    pins.behaviors = behaviors && Object.fromEntries(Object.entries(behaviors).map(([id, n]) => [id.toLowerCase(), n]));
  }
  if (models !== undefined) pins.models = models && Object.keys(models).length > 0 ? models : null;
  return pins;
}

function excuseMissingVersion(finding: Finding): Finding {
  return finding.rule === "version_missing" ? { ...finding, severity: "warning" } : finding;
}

function checkBehaviorsExist(name: string, { behaviors }: SetInput, facts: Facts): Finding[] {
  return Object.entries(behaviors ?? {}).flatMap(([id, version]) => {
    const behavior = facts.behaviors.find((known) => known.id === id.toLowerCase());
    if (!behavior) throw notFound("behavior", id);
    if (version === null || version <= behavior.latestVersion) return [];
    const message = `"${name}" pins version ${version} of the behavior "${behavior.name}", which does not exist. Its latest is ${behavior.latestVersion}.`;
    return error("version_missing", name, message);
  });
}

function warnOfLiveEdits({ name, unpinned }: VersionSet): Finding[] {
  if (name !== RELEASE || unpinned.length === 0) return [];
  const message = `"release" follows the latest ${listOf(unpinned)}, so edits reach your users at once. Pin the latest to stop that.`;
  return [warning("edits_are_live", name, message)];
}
