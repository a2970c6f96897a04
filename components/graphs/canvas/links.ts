import { keyOf } from "../document/loose";
import type { Sketch, SketchExit, SketchState } from "../document/sketch";

/** An exit, between two boxes. */
export interface Link {
  id: string;
  source: string;
  target: string;
  from: SketchState;
  exit: SketchExit;
  /** Named on its state rather than drawn as an arrow. */
  isJump: boolean;
}

/** A state with this many ways in is a common destination, such as a goodbye. */
const HUB = 3;

export function boxIdOf({ index }: SketchState): string {
  return `state-${index}`;
}

/**
 * With an arrow for every exit, ten states already make a tangle. So arrows carry the flow downwards,
 * and exits that go back, or across the graph to a common destination, are jumps.
 */
export function linksOf({ states }: Sketch): Link[] {
  const ids = new Map(states.toReversed().map((state) => [state.name, boxIdOf(state)]));
  const links = states.flatMap((from) =>
    from.exits
      .filter(({ to }) => to)
      .map((exit) => {
        const target = ids.get(exit.to) ?? `missing-${exit.to}`;
        return { id: keyOf(exit.path), source: boxIdOf(from), target, from, exit, isJump: true };
      }),
  );
  const [outOf, into] = [groupBy(links, "source"), groupBy(links, "target")];
  const { depths, firstWaysIn } = explore(states, outOf);
  const depthOf = ({ source }: Link): number => depths.get(source) ?? 0;

  const mainWaysIn = new Map(firstWaysIn);
  for (const [target, ways] of into) {
    // An ending hangs from the longest way to it, so that it comes last.
    if (!outOf.has(target))
      mainWaysIn.set(
        target,
        ways.reduce((a, b) => (depthOf(b) > depthOf(a) ? b : a)),
      );
  }
  for (const link of mainWaysIn.values()) link.isJump = false;

  for (const link of links.filter(({ isJump }) => isJump)) {
    const main = mainWaysIn.get(link.target);
    const crossesToHub = (into.get(link.target)?.length ?? 0) >= HUB && main && depthOf(main) !== depthOf(link);
    // A state's only way on stays an arrow, even to a state that has a short cut from the start.
    const goesBack = (depths.get(link.target) ?? 0) < depthOf(link) && link.from.exits.length > 1;
    link.isJump = Boolean(crossesToHub) || goesBack || arrowsLead(link.target, link.source, outOf);
  }
  return links;
}

/** Breadth first from the start, then from each state that is still unreached. */
function explore(
  states: SketchState[],
  outOf: Map<string, Link[]>,
): { depths: Map<string, number>; firstWaysIn: Map<string, Link> } {
  const depths = new Map<string, number>();
  const firstWaysIn = new Map<string, Link>();
  for (const root of [...states.filter(({ isStart }) => isStart), ...states].map(boxIdOf)) {
    if (depths.has(root)) continue;
    depths.set(root, 0);
    const queue = [root];
    for (const id of queue) {
      for (const link of outOf.get(id) ?? []) {
        if (depths.has(link.target)) continue;
        depths.set(link.target, (depths.get(id) ?? 0) + 1);
        firstWaysIn.set(link.target, link);
        queue.push(link.target);
      }
    }
  }
  return { depths, firstWaysIn };
}

function arrowsLead(from: string, to: string, outOf: Map<string, Link[]>): boolean {
  const reached = new Set([from]);
  for (const id of reached) {
    for (const { target, isJump } of outOf.get(id) ?? []) if (!isJump) reached.add(target);
  }
  return reached.has(to);
}

export function groupBy<Item extends Pick<Link, "source" | "target">>(
  items: Item[],
  end: "source" | "target",
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(item[end], [...(groups.get(item[end]) ?? []), item]);
  return groups;
}
