import { readdirSync, statSync } from "node:fs";
import { FILE_KINDS, MANIFEST_PATH } from "@/lib/agents/files/kinds";
import { invalidFiles } from "@/lib/agents/files/problems";
import type { FileProblem, Manifest } from "@/lib/agents/files/schema";
import { checkTree, treeProblems } from "@/lib/agents/versions/check-tree";
import { Refusal } from "@/lib/platform/errors";
import type { Cli } from "../cli";
import { readFolder, type Folder } from "./read";

/** Reads an agent's folder. One with no manifest is refused unread, since it may be a whole home folder. */
export function openFolder({ out }: Cli, root: string): Folder {
  const names = statSync(root, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(root) : undefined;
  if (!names) throw new Refusal("not_found", "no_agent_here", `${root} is not a folder.`);
  if (!names.some((name) => FILE_KINDS.manifest.paths.test(name))) {
    const message = `${root} has no ${MANIFEST_PATH}. Name an agent's folder, or make one with \`switchboard init\`.`;
    throw new Refusal("not_found", "no_agent_here", message);
  }
  const folder = readFolder(root);
  for (const { path, reason } of folder.skipped) out.warn(`${path} is left out: ${reason}.`);
  return folder;
}

/** All that the server would refuse, found by its own checks. */
export function problemsIn({ files, unreadable }: Folder): FileProblem[] {
  const isUnreadable = (problem: FileProblem) => unreadable.some(({ file }) => file === problem.file);
  return [...unreadable, ...treeProblems(files).filter((problem) => !isUnreadable(problem))];
}

export function checkFolder(folder: Folder): Manifest {
  refuseFor(problemsIn(folder));
  return checkTree(folder.files).manifest;
}

export function refuseFor(problems: FileProblem[]): void {
  if (problems.length > 0) throw invalidFiles(problems);
}
