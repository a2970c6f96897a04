import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import type { FileProblem } from "../files/schema";
import { refusedAs, treeProblems } from "./check-tree";
import { draftOf } from "./draft";
import { readEdits, type Edits } from "./edits";
import { findVersion } from "./find";
import type { VersionEdit } from "./schema";

/** What would keep an edit from being saved, were it made to its base version. Nothing is stored. */
export async function validateEdit(actor: Actor, agentId: string, edit: VersionEdit): Promise<FileProblem[]> {
  authorize(actor, "agent.read");
  let edits: Edits = new Map();
  const unreadable = refusedAs(() => (edits = readEdits(edit.files)));

  const draft = await inWorkspace(actor, async (db) => {
    const base = await findVersion(db, actor, agentId, edit.base_version);
    return draftOf(db, base, edits, edit.replace ? new Map() : undefined);
  });
  return unreadable.length > 0 ? unreadable : treeProblems(draft.files, draft.unread);
}
