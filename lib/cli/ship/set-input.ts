import { InvalidArgumentError, Option, type Command } from "commander";
import type { ModelRoles } from "@/lib/agents/files/schema";
import type { Service } from "@/lib/agents/services/schema";
import type { SetInput, VersionSet } from "@/lib/agents/version-sets/schema";
import type { ModelConfig } from "@/lib/models/language/schema";
import { isRecord } from "@/lib/platform/clean";
import { jsonOrNothing, type Api } from "../api/client";
import { find } from "../api/find";
import { each, wholeNumber } from "../options";

type Version = number | "latest";

export interface UpsertOptions {
  agentVersion?: Version;
  graphVersion?: Version | "none";
  behavior?: [nameOrId: string, version: Version | "none"][];
  behaviors?: "latest" | "none";
  model?: ModelConfig | "none";
  exploreModel?: ModelConfig | "none";
  latest?: boolean;
  copyFrom?: string;
  reset?: boolean;
  skipVersionCheck?: boolean;
  apply?: boolean;
}

export function addPinOptions(command: Command): Command {
  return command
    .option("-a, --agent-version <version>", "a number, or latest to follow it", versionOr("latest"))
    .option("-g, --graph-version <version>", "a number, latest or none", versionOr("latest", "none"))
    .option("--behavior <name=version>", "one behavior's: a number, latest or none; repeatable", each(behaviorPin))
    .addOption(new Option("--behaviors <all>", "follow all that are applied, or have none").choices(["latest", "none"]))
    .option("--model <model>", "provider/name, a model as JSON, or none for the manifest's", model)
    .option("--explore-model <model>", "the same, for sub-agents", model)
    .option("--latest", "pin every version that is not given to the number that is the latest now")
    .option("--copy-from <set>", "start from another set")
    .addOption(new Option("--reset", "start from nothing pinned").conflicts("copyFrom"))
    .option("--skip-version-check", "allow a version that does not exist yet");
}

/** What the flags leave out stays as it is in the set that they start from: by default this one. */
export async function inputFor(api: Api, service: Service, name: string, options: UpsertOptions): Promise<SetInput> {
  const source = options.reset
    ? undefined
    : service.version_sets.find((set) => set.name === (options.copyFrom ?? name));
  const unlessGiven = options.latest ? "latest" : undefined;
  const graphVersion = options.graphVersion ?? unlessGiven;
  return {
    copy_from: options.copyFrom ?? source?.name,
    agent_version: pinOf(options.agentVersion ?? unlessGiven),
    graph_version: graphVersion === "none" ? 0 : pinOf(graphVersion),
    behaviors: await behaviorsFor(api, service, source, { ...options, behaviors: options.behaviors ?? unlessGiven }),
    models: modelsFor(source, options),
    pin_latest: options.latest,
    skip_version_check: options.skipVersionCheck,
  };
}

function pinOf(version: Version | undefined): number | null | undefined {
  return version === "latest" ? null : version;
}

async function behaviorsFor(
  api: Api,
  service: Service,
  source: VersionSet | undefined,
  { behavior: pins, behaviors: all }: UpsertOptions,
): Promise<SetInput["behaviors"]> {
  const whole = all ? { latest: null, none: {} }[all] : source?.behaviors;
  if (!pins) return all && whole;

  // To pin one behavior a set must list them all.
  const applied = whole ? [] : await api.list<{ id: string }>("/behaviors", { service_id: service.id });
  const versions = new Map<string, number | null>(whole ? Object.entries(whole) : applied.map(({ id }) => [id, null]));
  for (const [nameOrId, version] of pins) {
    const { id } = await find(api, "behavior", nameOrId);
    if (version === "none") versions.delete(id);
    else versions.set(id, pinOf(version) ?? null);
  }
  return Object.fromEntries(versions);
}

function modelsFor(source: VersionSet | undefined, { model, exploreModel }: UpsertOptions): ModelRoles | undefined {
  if (!model && !exploreModel) return undefined;
  const chosen = (given: UpsertOptions["model"], kept?: ModelConfig) =>
    given === "none" ? undefined : (given ?? kept);
  return { main: chosen(model, source?.models?.main), explore: chosen(exploreModel, source?.models?.explore) };
}

function versionOr<Word extends string>(...words: Word[]): (text: string) => number | Word {
  return (text) => {
    if (/^\d+$/.test(text)) return wholeNumber(1)(text);
    if (words.includes(text as Word)) return text as Word;
    throw new InvalidArgumentError(`It must be a version's number, or ${words.join(" or ")}.`);
  };
}

function behaviorPin(text: string): [string, Version | "none"] {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("It must be a behavior's name or id, an equals sign and a version.");
  return [text.slice(0, at), versionOr("latest", "none")(text.slice(at + 1))];
}

/** Only the form is read here. The server says whether it is a model. */
function model(text: string): ModelConfig | "none" {
  if (text === "none") return text;
  if (text === "builtin") return { provider: text };
  const [, provider, name] = /^([\w-]+)\/(.+)$/.exec(text) ?? [];
  const config = provider ? { provider, model: name } : jsonOrNothing(text);
  if (!isRecord(config)) throw new InvalidArgumentError("It must be like openai/gpt-4o-mini, a JSON object, or none.");
  return config as unknown as ModelConfig;
}
