import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { FILE_KINDS } from "../files/kinds";
import type { Files } from "../files/schema";
import { findVersion } from "../versions/find";
import { saveVersion } from "../versions/save";
import type { SavedVersion } from "../versions/schema";
import { textsOf } from "../versions/store";
import { onlyPaths, treeOf, type Tree } from "../versions/tree";
import { findPackage, packagesOf } from "./catalogue";
import { manifestIn, withoutPackage, withPackageListed } from "./manifest-edit";
import { checkRulesOutlive } from "./outliving";
import type { AgentPackages } from "./schema";

export async function getAgentPackages(actor: Actor, agentId: string, number?: number): Promise<AgentPackages> {
  authorize(actor, "agent.read");
  const { version, tree, manifests } = await readManifests(actor, agentId, number);
  return { version, ...packagesOf(manifestIn(manifests).manifest, tree) };
}

/** Lists a package in the agent's manifest, at its newest revision. */
export async function connectPackage(actor: Actor, agentId: string, name: string): Promise<SavedVersion> {
  authorize(actor, "agent.write");
  const { version, manifests } = await readManifests(actor, agentId);
  const found = findPackage(name);
  const files = [withPackageListed(manifests, found)];
  return saveVersion(actor, agentId, { files, base_version: version, summary: `Connected ${found.title}` });
}

/** The agent's own files stay, those that overrode the package's too. */
export async function disconnectPackage(actor: Actor, agentId: string, name: string): Promise<SavedVersion> {
  authorize(actor, "agent.write");
  const { version, tree, manifests } = await readManifests(actor, agentId);
  const found = findPackage(name);
  checkRulesOutlive(manifestIn(manifests).manifest, found.name, tree);
  const files = [withoutPackage(manifests, found.name)];
  const summary = `Disconnected ${found.title}`;
  const saved = await saveVersion(actor, agentId, { files, base_version: version, summary });
  if (saved.changed.length > 0) return saved;
  throw new Refusal("not_found", "not_found", `This agent does not use the package ${found.name}.`);
}

function readManifests(
  actor: Actor,
  agentId: string,
  number?: number,
): Promise<{ version: number; tree: Tree; manifests: Files }> {
  return inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, agentId, number);
    const tree = treeOf(version);
    const wanted = onlyPaths(tree, (path) => FILE_KINDS.manifest.paths.test(path));
    return { version: version.number, tree, manifests: await textsOf(db, actor, wanted) };
  });
}
