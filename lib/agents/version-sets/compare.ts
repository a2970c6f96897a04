import { isDeepStrictEqual } from "node:util";
import { sortedJson } from "@/lib/platform/clean";
import { sha256 } from "@/lib/platform/ids";
import { SetPart, type VersionSet } from "./schema";

type Contents = Pick<VersionSet, "serving_version" | "serving_graph" | "serving_behaviors" | "models">;

/** Where two sets hold something different now. Whether a version is pinned or merely the latest does not count. */
export function differencesBetween(a: Contents, b: Contents): SetPart[] {
  const [left, right] = [partsOf(a), partsOf(b)];
  return SetPart.options.filter((part) => !isDeepStrictEqual(left[part], right[part]));
}

export function fingerprintOf(set: Contents): string {
  return sha256(sortedJson(partsOf(set))).slice(0, 16);
}

export function hasSamePins(a: VersionSet, b: VersionSet): boolean {
  const fields = ["agent_version", "graph_id", "graph_version", "behaviors", "models"] as const;
  return fields.every((field) => isDeepStrictEqual(a[field], b[field]));
}

function partsOf({ serving_version, serving_graph, serving_behaviors, models }: Contents): Record<SetPart, unknown> {
  return {
    agent: serving_version,
    graph: serving_graph && [serving_graph.id, serving_graph.version],
    behaviors: Object.fromEntries(serving_behaviors.map(({ id, version }) => [id, version])),
    models,
  };
}
