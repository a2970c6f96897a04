import { canBeCalled, choiceOf, effectiveModel, unroll, type ModelAccess } from "@/lib/models/language/resolve";
import type { ModelConfig } from "@/lib/models/language/schema";
import { ModelRoles } from "../files/schema";
import type { ServedModel } from "./schema";

/** The model of each role that has its own. `manifest` is undefined while the agent's version does not exist. */
export function servedModels(
  chosen: ModelRoles | null,
  manifest: ModelRoles | undefined,
  access: ModelAccess,
): ServedModel[] {
  return ModelRoles.keyof().options.flatMap((role) => {
    if (chosen?.[role]) return { role, source: "set", ...chainOf(chosen[role], access) };
    if (manifest?.[role]) return { role, source: "manifest", ...chainOf(manifest[role], access) };
    if (!manifest || role !== "main") return [];
    return { role, source: "workspace", ...chainOf(effectiveModel(undefined, access), access) };
  });
}

function chainOf(config: ModelConfig, access: ModelAccess): Omit<ServedModel, "role" | "source"> {
  const links = unroll(config);
  return {
    ...choiceOf(config),
    fallbacks: links.slice(1).map(choiceOf),
    is_connected: links.some((link) => canBeCalled(link, access)),
  };
}
