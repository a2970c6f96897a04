import { differencesBetween } from "../version-sets/compare";
import { error, listOf, warning } from "../version-sets/findings";
import { checkSet, type Rulebook } from "../version-sets/rules";
import type { Finding, VersionSet } from "../version-sets/schema";
import { EDGE, PREVIEW, RELEASE, type Health } from "./schema";

/** Worked out on every read, since tags, the catalogue and the latest versions all change after a set is saved. */
export function healthOf(sets: VersionSet[], rules: Rulebook): Health {
  const broken = sets.filter(({ name }) => name !== EDGE).flatMap((set) => checkSet(set, rules));
  // Leaving the models to the manifest is only a risk. Where it does harm, another rule says so.
  const issues = [...missingSets(sets, rules), ...broken.filter(({ rule }) => rule !== "no_models"), ...drift(sets)];

  const errors = issues.filter(({ severity }) => severity === "error");
  const warnings = issues.filter(({ severity }) => severity === "warning");
  if (errors.length > 0) return { status: "error", issues: [...errors, ...warnings] };
  return { status: warnings.length > 0 ? "warning" : "ok", issues };
}

/** Only preview can be missing: a service is made with release, and cannot lose it. */
function missingSets(sets: VersionSet[], { policies }: Rulebook): Finding[] {
  if (!policies.includes("production") || sets.some(({ name }) => name === PREVIEW)) return [];
  const message = `This production service has no "preview" set, so nothing can be promoted to release. Promote a set to preview.`;
  return [error("missing_set", PREVIEW, message)];
}

function drift(sets: VersionSet[]): Finding[] {
  const [preview, release] = [PREVIEW, RELEASE].map((wanted) => sets.find(({ name }) => name === wanted));
  const parts = preview && release ? differencesBetween(preview, release) : [];
  if (parts.length === 0) return [];
  const message = `"preview" and "release" differ in their ${listOf(parts)}. Promote preview once it has passed, or bring it up to date.`;
  return [warning("drift", PREVIEW, message)];
}
