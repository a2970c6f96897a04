import type { ReactNode } from "react";
import type { Schemas } from "@/components/api/client";
import { formatCount } from "@/components/ui/format";
import type { VersionSet } from "../service";
import { agentCell, behaviorsCell, graphCell, modelCell } from "./cells";

/** One row of any table that puts version sets side by side. */
export interface Aspect {
  label: string;
  /** Equal for two sets that serve the same. */
  identity: (set: VersionSet) => unknown;
  cell: (set: VersionSet, agentId: string) => ReactNode;
}

const ASPECTS: Aspect[] = [
  { label: "Agent", identity: (set) => set.serving_version, cell: agentCell },
  { label: "Graph", identity: ({ serving_graph: graph }) => graph && [graph.id, graph.version], cell: graphCell },
  {
    label: "Behaviors",
    identity: (set) => set.serving_behaviors.map(({ id, version }) => `${id} ${version}`).sort(),
    cell: behaviorsCell,
  },
  modelAspect("Model", "main"),
];

/** The explore model has a row only where some set has one. */
export function aspectsOf(sets: VersionSet[]): Aspect[] {
  const explores = sets.some((set) => set.serving_models.some(({ role }) => role === "explore"));
  return explores ? [...ASPECTS, modelAspect("Explore model", "explore")] : ASPECTS;
}

export function differ({ identity }: Aspect, a: VersionSet, b: VersionSet): boolean {
  return JSON.stringify(identity(a)) !== JSON.stringify(identity(b));
}

export function anyDiffers(sets: VersionSet[], baseline: VersionSet): boolean {
  return aspectsOf(sets).some((aspect) => sets.some((set) => differ(aspect, set, baseline)));
}

/** "version 4, graph 2, 3 behaviors" */
export function summaryOf({ serving_version, serving_graph, serving_behaviors, serving_models }: VersionSet): string {
  return [
    `version ${serving_version}`,
    serving_graph && `graph ${serving_graph.version}`,
    serving_behaviors.length > 0 && formatCount(serving_behaviors.length, "behavior"),
    ...serving_models.filter(({ source }) => source === "set").map(({ model }) => model),
  ]
    .filter(Boolean)
    .join(", ");
}

function modelAspect(label: string, role: Schemas["ServedModel"]["role"]): Aspect {
  const servedBy = (set: VersionSet) => set.serving_models.find((served) => served.role === role);
  return {
    label,
    identity: (set) => [servedBy(set), set.models?.[role]],
    cell: (set) => modelCell(set, servedBy(set)),
  };
}
