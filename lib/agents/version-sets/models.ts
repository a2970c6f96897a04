import type { ModelChoice, ModelConfig } from "@/lib/models/language/schema";
import { ModelRoles } from "../files/schema";
import type { ServedModel } from "./schema";

/** The model of each role that has one of its own. `manifest` is undefined while the agent's version does not exist. */
export function servedModels(
  chosen: ModelRoles | null,
  manifest: ModelRoles | undefined,
  defaultModel: ModelChoice,
): ServedModel[] {
  return ModelRoles.keyof().options.flatMap((role) => {
    if (chosen?.[role]) return served(role, "set", chosen[role]);
    if (manifest?.[role]) return served(role, "manifest", manifest[role]);
    return manifest && role === "main" ? served(role, "workspace", defaultModel) : [];
  });
}

function served(role: ServedModel["role"], source: ServedModel["source"], config: ModelConfig): ServedModel {
  return { role, source, ...choiceOf(config), fallbacks: fallbacksOf(config) };
}

function fallbacksOf({ fallback }: ModelConfig): ModelChoice[] {
  return fallback ? [choiceOf(fallback), ...fallbacksOf(fallback)] : [];
}

function choiceOf({ provider, model }: ModelConfig): ModelChoice {
  return { provider, model: model ?? provider };
}
