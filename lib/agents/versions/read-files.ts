import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { checkPath } from "../files/paths";
import { findVersion } from "./find";
import type { AgentDiff, AgentFile, AgentTree, DiffRange } from "./schema";
import { filesOf, textsOf } from "./store";
import { changesBetween, onlyPaths, treeOf, type Tree } from "./tree";

export async function getFile(actor: Actor, id: string, path: string, number?: number): Promise<AgentFile> {
  authorize(actor, "agent.read");
  checkPath(path);
  return inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, id, number);
    const wanted = onlyPaths(treeOf(version), (other) => other === path);
    const content = (await textsOf(db, actor, wanted)).get(path);
    if (content === undefined) throw notFound("file", path);
    return { path, content, version: version.number };
  });
}

export async function getTree(actor: Actor, id: string, number?: number): Promise<AgentTree> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, async (db) => {
    const version = await findVersion(db, actor, id, number);
    const files = await filesOf(db, version);
    const paths = [...files.keys()].sort();
    return { version: version.number, files: paths.map((path) => ({ path, content: files.get(path) ?? "" })) };
  });
}

export async function diffVersions(actor: Actor, id: string, range: DiffRange): Promise<AgentDiff> {
  authorize(actor, "agent.read");
  return inWorkspace(actor, async (db) => {
    const to = await findVersion(db, actor, id, range.to);
    const from = range.from ?? to.number - 1;
    const oldTree: Tree = from === 0 ? new Map() : treeOf(await findVersion(db, actor, id, from));
    const newTree = treeOf(to);

    const differs = (path: string) => oldTree.get(path) !== newTree.get(path);
    const before = await textsOf(db, actor, onlyPaths(oldTree, differs));
    const after = await textsOf(db, actor, onlyPaths(newTree, differs));
    const files = changesBetween(oldTree, newTree).map(({ path, change }) => ({
      path,
      change,
      before: before.get(path) ?? null,
      after: after.get(path) ?? null,
    }));
    return { from, to: to.number, files };
  });
}
