import { authorize, type Actor } from "@/lib/access/actor";
import { inWorkspace } from "@/lib/platform/db/workspace";
import { Refusal } from "@/lib/platform/errors";
import { recordChange } from "../services/history";
import { EDGE, PREVIEW, RELEASE } from "../services/schema";
import { lockService, policiesOf, type ServiceRow } from "../services/store";
import { describeSets } from "./describe";
import { loadFacts } from "./facts";
import { enforce, error } from "./findings";
import { unknownSet, type SetTarget } from "./store";

export async function deleteVersionSet(actor: Actor, { serviceId, name, dryRun }: SetTarget): Promise<void> {
  authorize(actor, "service.write");
  await inWorkspace(actor, async (db) => {
    const service = await lockService(db, actor, serviceId);
    const sets = describeSets(service, await loadFacts(db, actor, [service]));
    const before = sets.find((set) => set.name === name);
    if (!before) throw unknownSet(name, sets);
    checkDeletable(service, name);
    if (dryRun) return;

    await db.versionSet.delete({ where: { serviceId_name: { serviceId, name } } });
    const entry = { version_set: name, from: null, before, after: null, backed_up: false };
    await recordChange(db, actor, serviceId, { action: "set_deleted", ...entry });
  });
}

function checkDeletable(service: ServiceRow, name: string): void {
  if (name === EDGE) {
    const message = `"edge" is where every change is tried first, and cannot be deleted. Clients get it only if they ask for it.`;
    throw new Refusal("conflict", "edge_is_locked", message);
  }
  if (name === RELEASE) {
    const message = `"release" is what clients get by default, and cannot be deleted. To stop serving them, pause the service.`;
    throw new Refusal("conflict", "release_is_permanent", message);
  }
  if (name === PREVIEW && policiesOf(service).includes("production")) {
    const message = `"preview" cannot be deleted from a production service. Promote another set to it, or remove the production tag.`;
    enforce([error("protected_set", name, message)]);
  }
}
