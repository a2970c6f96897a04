import { EDGE, PREVIEW, RELEASE, RELEASE_PREVIOUS } from "../services/schema";
import type { ServiceRow } from "../services/store";
import { fingerprintOf } from "./compare";
import type { Facts } from "./facts";
import { servedModels } from "./models";
import { SetPart, type Pins, type VersionSet } from "./schema";
import { pinsOf } from "./store";

// A turn gets the same answers from one statement, in services/resolve.ts. A test holds the two together.

/** In the order in which a change travels. A team's own sets come between edge and preview. */
export function describeSets(service: ServiceRow, facts: Facts): VersionSet[] {
  const stageOf = (name: string) => (name === EDGE ? -2 : [PREVIEW, RELEASE, RELEASE_PREVIOUS].indexOf(name));
  return service.versionSets
    .map((row) => describeSet(service, facts, row.name, pinsOf(row)))
    .sort((a, b) => stageOf(a.name) - stageOf(b.name) || a.name.localeCompare(b.name, "en"));
}

/** What a set with these pins serves now. */
export function describeSet(service: ServiceRow, facts: Facts, name: string, pins: Pins): VersionSet {
  const number = pins.agent_version ?? service.agent.latestVersion;
  const agent = facts.agentVersions.find((version) => version.agentId === service.agentId && version.number === number);
  const graph = servedGraph(service, facts, pins, agent?.graphVersion);
  const behaviors = servedBehaviors(service, facts, pins);
  // Built from what is served, so that the pin of a deleted behavior drops out.
  const behaviorPins =
    pins.behaviors && Object.fromEntries(behaviors.map(({ id }) => [id, pins.behaviors?.[id] ?? null]));

  const set = {
    name,
    ...pins,
    behaviors: behaviorPins,
    serving_version: number,
    serving_graph: graph.served,
    serving_behaviors: behaviors,
    serving_models: servedModels(pins.models, agent?.models, facts.modelAccess),
    unpinned: partsWhere({
      agent: pins.agent_version === null,
      // An agent's own graph is as fixed as the version whose tree it is in.
      graph: pins.graph_version === null && service.graphId !== null,
      behaviors: behaviorPins === null || Object.values(behaviorPins).includes(null),
    }),
    missing: partsWhere({ agent: !agent, graph: graph.isMissing }),
  };
  return { ...set, fingerprint: fingerprintOf(set) };
}

/** A set's pins, with every "latest" turned into the number that it stands for now. */
export function pinned(set: VersionSet): Pins {
  const graph = set.serving_graph;
  // An agent version that does not exist yet may well bring a graph.
  const withoutGraph = set.missing.includes("agent") ? set.graph_version : 0;
  return {
    agent_version: set.serving_version,
    graph_id: graph?.stands_alone ? graph.id : null,
    graph_version: graph ? graph.version : withoutGraph,
    behaviors: Object.fromEntries(set.serving_behaviors.map(({ id, version }) => [id, version])),
    models: set.models,
  };
}

function servedGraph(
  service: ServiceRow,
  facts: Facts,
  pins: Pins,
  versionInTree: number | null | undefined,
): { served: VersionSet["serving_graph"]; isMissing: boolean } {
  const standAloneId = pins.graph_version === null ? service.graphId : pins.graph_id;
  const graph = facts.graphs.find(({ id, agentId }) =>
    standAloneId ? id === standAloneId : agentId === service.agentId,
  );
  const version = pins.graph_version ?? (standAloneId ? graph?.latestVersion : versionInTree);
  if (!version) return { served: null, isMissing: false };
  return {
    served: { id: graph?.id ?? standAloneId, name: graph?.name ?? null, stands_alone: standAloneId !== null, version },
    isMissing: version > (graph?.latestVersion ?? 0),
  };
}

function servedBehaviors(service: ServiceRow, facts: Facts, { behaviors }: Pins): VersionSet["serving_behaviors"] {
  const applied = new Set(service.behaviorIds);
  return facts.behaviors
    .filter(({ id, isActive }) => (behaviors ? id in behaviors : isActive && applied.has(id)))
    .map(({ id, name, isActive, latestVersion }) => ({
      id,
      name,
      version: behaviors?.[id] ?? latestVersion,
      is_active: isActive,
    }));
}

function partsWhere(holds: Partial<Record<SetPart, boolean>>): SetPart[] {
  return SetPart.options.filter((part) => holds[part]);
}
