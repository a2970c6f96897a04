import { visit } from "jsonc-parser";
import { findEndpoint } from "@/lib/models/language/endpoint";
import { COMPATIBLE_URL_SECRET, PROVIDERS } from "@/lib/models/language/providers";
import { effectiveModel, unroll, type ModelAccess } from "@/lib/models/language/resolve";
import type { ModelConfig } from "@/lib/models/language/schema";
import { SERVICES } from "@/lib/models/speech/providers";
import { findPlace } from "@/lib/models/speech/remote/service";
import { TOOL_SPEC_PATHS } from "../code-tools/layout";
import { parseToolSpec } from "../code-tools/spec";
import { exploreModel, type Files, type Manifest, type ModelRoles } from "../files/schema";
import { implicitSearchSecret } from "../files/web-schema";
import { withPackages } from "../packages/overlay";
import type { Agent, ModelStatus, SecretNeed } from "./schema";

const SECRET_REFERENCE = /\benv:([A-Za-z_]\w*)/g;

export function mayNameSecrets(path: string): boolean {
  return /\.jsonc?$/i.test(path);
}

export function modelsOf(roles: ModelRoles, access: ModelAccess): Agent["models"] {
  const statusesOf = (config?: ModelConfig) => chainOf(config, access).map((link) => statusOf(link, access));
  return {
    main: { is_default: !roles.main, chain: statusesOf(roles.main) },
    explore: { is_default: !roles.explore, chain: statusesOf(exploreModel(roles)) },
  };
}

/** Those that the files name as `env:NAME`, and those that the models' providers look for by themselves. */
export function secretsOf(
  files: Files,
  { models: roles, voice, packages, webTools }: Manifest,
  access: ModelAccess,
): SecretNeed[] {
  const needs = new Map<string, SecretNeed>();
  function need(name: string, user: string, unlessSet: SecretNeed["status"]): void {
    const known = needs.get(name);
    const absent = known?.status === "missing" ? "missing" : unlessSet;
    const users = new Set([...(known?.needed_by ?? []), user]);
    needs.set(name, { name, status: access.secret(name) ? "set" : absent, needed_by: [...users] });
  }

  for (const link of [...chainOf(roles.main, access), ...chainOf(exploreModel(roles), access)]) {
    const name = implicitSecretOf(link);
    const { provider, model, missing } = statusOf(link, access);
    if (name) need(name, `${provider} / ${model}`, missing ? "missing" : "server");
  }
  for (const { provider, ...config } of [voice.recognizer, voice.synthesizer]) {
    if (provider === "local" || provider === "browser" || config.credentials || config.baseUrl) continue;
    const isMissing = "missing" in findPlace(provider, config, access);
    need(SERVICES[provider].secretName, `${provider} speech`, isMissing ? "missing" : "server");
  }
  const searchSecret = implicitSearchSecret(webTools);
  if (searchSecret) need(searchSecret, "web_search", "missing");
  for (const [path, text] of withPackages(files, packages)) {
    if (!mayNameSecrets(path)) continue;
    const listed = TOOL_SPEC_PATHS.test(path) ? parseToolSpec(path, text).env : [];
    for (const name of [...referencesIn(text), ...listed]) need(name, path, "missing");
  }
  return [...needs.values()].sort((one, other) => one.name.localeCompare(other.name));
}

/** Those that these files name as `env:NAME`. */
export function secretsNamedIn(files: Files): string[] {
  return [...new Set([...files].flatMap(([path, text]) => (mayNameSecrets(path) ? referencesIn(text) : [])))];
}

function chainOf(config: ModelConfig | undefined, access: ModelAccess): ModelConfig[] {
  return unroll(config ?? effectiveModel(undefined, access));
}

function statusOf(link: ModelConfig, access: ModelAccess): ModelStatus {
  const { provider, model = "builtin" } = link;
  const target = provider === "builtin" ? undefined : findEndpoint(provider, link, access.secret);
  return { provider, model, missing: target && "missing" in target ? target.missing : null };
}

function implicitSecretOf({ provider, baseUrl, credentials }: ModelConfig): string | undefined {
  if (provider === "openai-compatible") return baseUrl ? undefined : COMPATIBLE_URL_SECRET;
  // A server of one's own that speaks OpenAI's format may well take no key.
  if (provider === "builtin" || credentials || (provider === "openai" && baseUrl)) return undefined;
  return PROVIDERS[provider].secretName;
}

/** In values only: one in a comment is no need. */
function referencesIn(json: string): string[] {
  const names: string[] = [];
  try {
    visit(json, {
      onLiteralValue(value) {
        for (const [, name] of String(value).matchAll(SECRET_REFERENCE)) if (name) names.push(name);
      },
    });
  } catch (error) {
    // A file of no kind is never parsed on saving, so it may be nested deeper than the stack.
    if (!(error instanceof RangeError)) throw error;
  }
  return names;
}
