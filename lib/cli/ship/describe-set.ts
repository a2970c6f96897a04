import type { SetPart, VersionSet } from "@/lib/agents/version-sets/schema";
import type { ModelChoice } from "@/lib/models/language/schema";
import type { Printer } from "../terminal/printer";
import { bold, dim, NONE, plural, red, yellow, type Text } from "../terminal/text";

type Row = [label: string, value: (set: VersionSet) => Text];

export function agentOf(set: VersionSet): Text {
  return versionOf(set, "agent", set.serving_version);
}

export function graphOf(set: VersionSet): Text {
  return versionOf(set, "graph", set.serving_graph?.version ?? "none");
}

export function behaviorCountOf(set: VersionSet): Text {
  return [plural(set.serving_behaviors.length, "behavior"), set.behaviors === null && dim(" (latest)")];
}

export function modelName({ provider, model }: ModelChoice): string {
  return provider === "builtin" ? provider : `${provider}/${model}`;
}

export function modelOf(set: VersionSet, wanted: "main" | "explore"): Text {
  const served = set.serving_models.find(({ role }) => role === wanted);
  if (!served) return NONE;
  const chain = [served, ...served.fallbacks].map(modelName).join(" → ");
  return [chain, served.source !== "set" && dim(` (${served.source}'s)`)];
}

/** Sets side by side, a row for each thing that they pin. Rows that differ are marked. */
export function compareSets(out: Printer, columns: [title: string, set: VersionSet][]): void {
  const sets = columns.map(([, set]) => set);
  const rows = rowsFor(sets).map(([label, value]) => {
    const cells = sets.map(value);
    const differs = new Set(cells.map((cell) => JSON.stringify(cell))).size > 1;
    return [differs ? yellow(label) : dim(label), ...cells, differs && yellow("← differs")];
  });
  out.list([["", ...columns.map(([title]) => bold(title)), ""], ...rows]);
}

export function showSet(out: Printer, set: VersionSet): void {
  const rows = rowsFor([set]).map(([label, value]) => [dim(label), value(set)]);
  out.list([...rows, [dim("Fingerprint"), set.fingerprint]]);
}

function rowsFor(sets: VersionSet[]): Row[] {
  const behaviors = new Map(sets.flatMap((set) => set.serving_behaviors.map(({ id, name }) => [id, name])));
  const standsAlone = sets.some(({ serving_graph }) => serving_graph?.stands_alone);
  const graphName = ({ serving_graph }: VersionSet) => (serving_graph?.stands_alone ? serving_graph.name : NONE);
  return [
    ["Agent version", agentOf],
    ...(standsAlone ? [["Graph", graphName] satisfies Row] : []),
    ["Graph version", graphOf],
    ["Main model", (set) => modelOf(set, "main")],
    ["Explore model", (set) => modelOf(set, "explore")],
    ...[...behaviors].map(([id, name]): Row => [`Behavior: ${name}`, (set) => behaviorOf(set, id)]),
  ];
}

function behaviorOf(set: VersionSet, id: string): Text {
  const served = set.serving_behaviors.find((behavior) => behavior.id === id);
  if (!served) return NONE;
  return [served.version, !set.behaviors?.[id] && dim(" (latest)"), !served.is_active && dim(" (switched off)")];
}

function versionOf({ missing, unpinned }: VersionSet, part: SetPart, version: number | string): Text {
  return [version, missing.includes(part) && red(" (missing)"), unpinned.includes(part) && dim(" (latest)")];
}
