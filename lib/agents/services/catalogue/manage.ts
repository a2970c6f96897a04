import { authorize, type Actor } from "@/lib/access/actor";
import { Prisma } from "@/lib/platform/db/generated/client";
import { inWorkspace, type Db, type InWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { DEFAULT_CATALOGUE } from "./defaults";
import { CatalogueEntry, type ModelCatalogue } from "./schema";

export async function getCatalogue(actor: Actor): Promise<ModelCatalogue> {
  authorize(actor, "workspace.read");
  return inWorkspace(actor, (db) => loadCatalogue(db, actor));
}

/** Sets that the new catalogue forbids go on serving, and show in their service's health. */
export async function setCatalogue(actor: Actor, entries: CatalogueEntry[] | null): Promise<ModelCatalogue> {
  authorize(actor, "workspace.manage");
  refuseRepeats(entries ?? []);
  return inWorkspace(actor, async (db) => {
    await db.workspace.update({ where: { id: actor.workspaceId }, data: { modelCatalogue: entries ?? Prisma.DbNull } });
    return loadCatalogue(db, actor);
  });
}

export async function loadCatalogue(db: Db, { workspaceId }: InWorkspace): Promise<ModelCatalogue> {
  const select = { modelCatalogue: true };
  const { modelCatalogue } = await db.workspace.findUniqueOrThrow({ where: { id: workspaceId }, select });
  if (modelCatalogue === null) return { entries: DEFAULT_CATALOGUE, is_default: true };
  return { entries: CatalogueEntry.array().parse(modelCatalogue), is_default: false };
}

function refuseRepeats(entries: CatalogueEntry[]): void {
  const keys = entries.map(({ provider, model }) => `"${model.toLowerCase()}" for ${provider ?? "any provider"}`);
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  if (repeated) throw new Refusal("invalid", "repeated_entry", `The catalogue lists ${repeated} twice. Keep one.`);
}
