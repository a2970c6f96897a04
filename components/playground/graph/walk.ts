import type { Schemas } from "@/components/api/client";
import { eventsOfType } from "@/components/turns/outcome";
import type { EventOf, Turn } from "@/components/turns/use-turns";
import type { LiveTurn } from "../live-turn";

export type GraphRef = NonNullable<Turn["graph"]>;

/** A conversation's way through its graph. */
export interface Walk {
  /** Absent before the first turn. */
  current: string | undefined;
  visited: Set<string>;
  /** The running turn, or else the selected one, or else the latest. */
  turn?: { title: string; steps: EventOf<"state.entered">[]; stayedIn: string | null };
}

export function walkOf(turns: Turn[], live: LiveTurn | null, selectedTurnId: string | null): Walk {
  const settled = turns.filter(({ id }) => id !== live?.id);
  const liveSteps = eventsOfType(live?.events ?? [], "state.entered");
  // A turn that left the history left the conversation where it was.
  const keptSteps = settled.flatMap(({ kept, events }) => (kept ? eventsOfType(events, "state.entered") : []));
  const names = [...keptSteps, ...liveSteps].map(({ state }) => state);
  const walk = { current: names.at(-1), visited: new Set(names) };

  const selected = settled.find(({ id }) => id === selectedTurnId);
  if (live && !selected) return { ...walk, turn: { title: "Now", steps: liveSteps, stayedIn: walk.current ?? null } };
  const turn = selected ?? settled.at(-1);
  if (!turn) return walk;
  const title = turn.kept ? `Turn ${turn.number}` : `Turn ${turn.number}, undone`;
  return { ...walk, turn: { title, steps: eventsOfType(turn.events, "state.entered"), stayedIn: turn.state } };
}

/** The turn whose versions the conversation keeps, if it has a graph. */
export function pinningTurnOf(turns: Turn[]): Turn | undefined {
  return turns.findLast(({ graph, kept }) => graph && kept);
}

export function servedGraphOf(set: Schemas["VersionSet"] | undefined): GraphRef | undefined {
  const graph = set?.serving_graph;
  return graph?.id && !set?.missing.includes("graph") ? { id: graph.id, version: graph.version } : undefined;
}

/** What a new conversation on `set` would get in place of what `turn` ran on, as in "agent version 3". */
export function newsSince(turn: Turn, set: Schemas["VersionSet"]): string[] {
  const graph = servedGraphOf(set);
  const news = set.serving_version === turn.agent_version ? [] : [`agent version ${set.serving_version}`];
  if (!graph) return [...news, "no graph"];
  if (graph.id !== turn.graph?.id) return [...news, `the graph ${set.serving_graph?.name}`];
  return graph.version === turn.graph.version ? news : [...news, `graph version ${graph.version}`];
}

export function hasEnded(turns: Turn[]): boolean {
  return eventsOfType(turns.at(-1)?.events ?? [], "turn.completed").some(({ ended }) => ended);
}
