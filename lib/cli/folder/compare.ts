import type { Files } from "@/lib/agents/files/schema";
import type { FileChange } from "@/lib/agents/versions/schema";
import { changesBetween } from "@/lib/agents/versions/tree";

/** What the server has changed since `base` and the folder lacks: apart, those where the folder has changed too. */
export function incomingChanges(
  base: Files,
  local: Files,
  server: Files,
): { clean: FileChange[]; clashing: FileChange[] } {
  const incoming = changesBetween(local, server).filter(({ path }) => server.get(path) !== base.get(path));
  const isEditedHere = ({ path }: FileChange) => local.get(path) !== base.get(path);
  return { clean: incoming.filter((change) => !isEditedHere(change)), clashing: incoming.filter(isEditedHere) };
}

export function pathsOf(changes: FileChange[]): string[] {
  return changes.map(({ path }) => path);
}
