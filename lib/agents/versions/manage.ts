import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound } from "@/lib/platform/errors";
import { templateFiles } from "../templates/catalogue";
import { withName } from "../templates/name";
import { readEdits, writtenBy } from "./edits";
import { describeAgent } from "./read";
import { insertAgent } from "./save";
import type { Agent, NewAgent } from "./schema";

export async function createAgent(actor: Actor, { template, files: given = [], name }: NewAgent): Promise<Agent> {
  authorize(actor, "agent.write");
  const files = template === undefined ? writtenBy(readEdits(given)) : await templateFiles(template);
  return inWorkspace(actor, async (db) => {
    const { agentId } = await insertAgent(db, actor, withName(files, name));
    return describeAgent(db, actor, agentId);
  });
}

/** Its conversations stay. */
export async function deleteAgent(actor: Actor, id: string): Promise<void> {
  authorize(actor, "agent.write");
  const where = { id, workspaceId: actor.workspaceId };
  const { count } = await inWorkspace(actor, (db) => db.agent.deleteMany({ where }));
  if (count === 0) throw notFound("agent", id);
}
