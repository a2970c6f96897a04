import { authorize, type Actor } from "@/lib/access/actor";
import { embeddingStatus } from "@/lib/models/embeddings/status";
import { checkModel } from "@/lib/models/language/check";
import { effectiveModel, providerStatuses } from "@/lib/models/language/resolve";
import type { ModelChoice } from "@/lib/models/language/schema";
import { Prisma } from "@/lib/platform/db/generated/client";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { loadModelAccess } from "./access";
import type { ModelCheck, ModelSettings, ModelTrial } from "./schema";

export async function getModelSettings(actor: Actor): Promise<ModelSettings> {
  authorize(actor, "workspace.read");
  const access = await inWorkspace(actor, (db) => loadModelAccess(db, actor));
  return {
    providers: providerStatuses(access),
    default_model: access.defaultModel,
    effective_model: effectiveModel(undefined, access),
    embeddings: embeddingStatus(),
  };
}

export async function setDefaultModel(actor: Actor, choice: ModelChoice | null): Promise<ModelSettings> {
  authorize(actor, "workspace.manage");
  const data = { defaultModel: choice ?? Prisma.DbNull };
  await inWorkspace(actor, (db) => db.workspace.update({ where: { id: actor.workspaceId }, data }));
  return getModelSettings(actor);
}

export async function tryModel(actor: Actor, { secrets, ...choice }: ModelTrial): Promise<ModelCheck> {
  authorize(actor, "agent.write");
  const saved = await inWorkspace(actor, (db) => loadModelAccess(db, actor));
  return checkModel(choice, secrets ? { ...saved, secret: (name) => secrets[name] || undefined } : saved);
}
