import { authorize, type Actor } from "@/lib/access/actor";
import { findAgent, findVersion } from "@/lib/agents/versions/find";
import { definitionOf } from "@/lib/agents/versions/store";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { notFound, Refusal } from "@/lib/platform/errors";
import { newId } from "@/lib/platform/ids";
import type { CodeToolEntry } from "../schema";
import { presentTool } from "./list";

/** Lets a tool, as its files are now, run in the shared pool. Versions that are pinned keep the trust they had. */
export async function trustTool(actor: Actor, agentId: string, name: string, hash: string): Promise<CodeToolEntry> {
  authorize(actor, "tool.manage");
  const version = await inWorkspace(actor, (db) => findVersion(db, actor, agentId));
  const tool = (await definitionOf(actor, version.id)).code.tools.find((candidate) => candidate.name === name);
  if (!tool) throw notFound(`code tool of ${version.agent.name} named`, name);
  if (tool.hash !== hash) {
    throw new Refusal("conflict", "tool_changed", `${name} has changed since you read it. Read it again first.`);
  }

  const trust = await inWorkspace(actor, (db) =>
    db.trustedTool.upsert({
      where: { agentId_name_hash: { agentId, name, hash } },
      create: { id: newId(), workspaceId: actor.workspaceId, agentId, name, hash, trustedBy: actor.name },
      update: {},
    }),
  );
  return presentTool(version.agent, tool, [trust]);
}

/** Takes the trust from every version of a tool. */
export async function distrustTool(actor: Actor, agentId: string, name: string): Promise<void> {
  authorize(actor, "tool.manage");
  await inWorkspace(actor, async (db) => {
    await findAgent(db, actor, agentId);
    const { count } = await db.trustedTool.deleteMany({ where: { workspaceId: actor.workspaceId, agentId, name } });
    if (count === 0) throw notFound("trusted tool", name);
  });
}
