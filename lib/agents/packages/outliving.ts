import { Refusal } from "@/lib/platform/errors";
import type { Manifest } from "../files/schema";
import { packageFiles } from "./overlay";

/** A spec.json of the agent's own would keep a connection working after its package had gone, with no rules left. */
export function checkRulesOutlive(manifest: Manifest, name: string, own: { has(path: string): boolean }): void {
  const listed = manifest.packages.find((reference) => reference.name === name);
  for (const rules of listed ? packageFiles(listed).keys() : []) {
    const spec = rules.replace(/access\.json$/, "spec.json");
    if (spec === rules || !own.has(spec) || own.has(rules)) continue;
    const message = `Your own ${spec} would keep this connection working, without the package's access rules. Delete it first, or write a ${rules} of your own.`;
    throw new Refusal("conflict", "rules_would_be_lost", message, { file: spec });
  }
}
