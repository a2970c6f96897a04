import type { CatalogueEntry } from "../services/catalogue/schema";
import { RELEASE, type Policy } from "../services/schema";
import { error, warning } from "./findings";
import { checkModels } from "./model-rules";
import type { Finding, VersionSet } from "./schema";

/** What a service's sets are held to. */
export interface Rulebook {
  policies: Policy[];
  catalogue: CatalogueEntry[];
}

/** Every rule about what one set holds. The same for a save, a promotion and a service's health. */
export function checkSet(set: VersionSet, { policies, catalogue }: Rulebook): Finding[] {
  return [
    ...checkVersionsExist(set),
    ...(policies.includes("production") ? checkPinned(set) : []),
    ...checkModels(set, policies, catalogue),
    ...(set.name === RELEASE ? checkConnected(set) : []),
  ];
}

export function checkVersionsExist({ name, missing, serving_version, serving_graph }: VersionSet): Finding[] {
  return missing.map((part) => {
    const version = part === "agent" ? serving_version : serving_graph?.version;
    const message = `"${name}" pins version ${version} of the ${part}, which does not exist, and cannot serve without it. Save that version, or pin another.`;
    return error("version_missing", name, message);
  });
}

function checkPinned({ name, unpinned }: VersionSet): Finding[] {
  return unpinned.map((part) => {
    if (part === "behaviors") {
      const message = `"${name}" follows the latest behaviors, so an edit to one is served at once. Pin them, or promote a set to it.`;
      return warning("unpinned_behaviors", name, message);
    }
    const message = `"${name}" follows the latest version of the ${part}, and a production service needs it pinned. Give a number, or pin the latest.`;
    return error("unpinned_version", name, message);
  });
}

function checkConnected({ name, serving_models }: VersionSet): Finding[] {
  const unreachable = serving_models.filter(({ is_connected }) => !is_connected);
  return unreachable.map(({ role, provider, model }) => {
    const message = `"${name}" uses ${provider}/${model} as its ${role} model, which is not connected, so every call to it fails. Add its key in Settings.`;
    return warning("model_not_connected", name, message);
  });
}
