import type { CatalogueEntry } from "../services/catalogue/schema";
import { traitsOf, type ModelTraits } from "../services/catalogue/traits";
import type { Policy } from "../services/schema";
import { error, warning } from "./findings";
import type { Finding, ServedModel, VersionSet } from "./schema";

interface ModelRule {
  rule: Finding["rule"];
  allows: (traits: ModelTraits) => boolean;
  fault: string;
}

const MODEL_RULES: Partial<Record<Policy, ModelRule>> = {
  voice: {
    rule: "not_voice_model",
    allows: ({ voice }) => voice,
    fault: "A voice service needs voice-optimised models, and this is not one.",
  },
  economy: {
    rule: "premium_model",
    allows: ({ premium }) => !premium,
    fault: "An economy service cannot use premium models, and this is one.",
  },
};

const INHERITED_FROM = { manifest: "the agent's manifest", workspace: "the workspace's default" };

export function checkModels(set: VersionSet, policies: Policy[], catalogue: CatalogueEntry[]): Finding[] {
  const rules = policies.flatMap((policy) => MODEL_RULES[policy] ?? []);
  const findings = rules.flatMap((rule) =>
    set.serving_models.flatMap((served) => checkChain(set.name, served, rule, catalogue)),
  );
  if (set.models || !policies.includes("voice")) return findings;
  const message = `"${set.name}" names no models, so nothing holds this voice service to voice-optimised ones. Choose them in the set.`;
  return [warning("no_models", set.name, message), ...findings];
}

/** A model that the set chose is an error. One that it only inherits is a warning. */
function checkChain(
  name: string,
  served: ServedModel,
  { rule, allows, fault }: ModelRule,
  catalogue: CatalogueEntry[],
) {
  const { role, source } = served;
  const forbidden = [served, ...served.fallbacks].filter((choice) => !allows(traitsOf(catalogue, choice)));
  return forbidden.map((choice) => {
    const place = choice === served ? `its ${role} model` : `a fallback of its ${role} model`;
    const use = `"${name}" uses ${choice.provider}/${choice.model} as ${place}`;
    if (source === "set") return error(rule, name, `${use}. ${fault} Choose another, or edit the model catalogue.`);
    return warning(
      "inherited_model",
      name,
      `${use}, from ${INHERITED_FROM[source]}. ${fault} Choose another in the set.`,
    );
  });
}
