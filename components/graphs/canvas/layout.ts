import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from "@dagrejs/dagre";
import type { Rect } from "@xyflow/react";
import { keyOf } from "../document/loose";
import type { Sketch, SketchExit, SketchState } from "../document/sketch";
import { routeArrows, type Route } from "./routes";

export const SIZES = {
  full: { node: { width: 236, height: 84 }, label: { width: 164, height: 36 }, ranksep: 40, nodesep: 36 },
  compact: { node: { width: 164, height: 36 }, label: { width: 0, height: 0 }, ranksep: 30, nodesep: 18 },
};
export type Density = keyof typeof SIZES;

export interface Box extends Rect {
  id: string;
  name: string;
  /** Absent for a name that an exit leads to, but that no state has. */
  state?: SketchState;
}

export interface Arrow extends Route {
  id: string;
  source: string;
  target: string;
  from: SketchState;
  exit: SketchExit;
}

export interface Drawing {
  boxes: Box[];
  arrows: Arrow[];
  bounds: Rect;
}

export function boxIdOf({ index }: Pick<SketchState, "index">): string {
  return `state-${index}`;
}

/** Top to bottom from the start. Positions are never stored, so the same graph always looks the same. */
export function layOut({ states }: Sketch, density: Density): Drawing {
  const { node, label, ranksep, nodesep } = SIZES[density];
  const present = states.map((state) => ({ id: boxIdOf(state), name: state.name, state }));
  const exits = states.flatMap((from) => from.exits.filter(({ to }) => to).map((exit) => ({ from, exit })));
  const idOf = (name: string): string => present.find((item) => item.name === name)?.id ?? `missing-${name}`;
  const missing = [...new Set(exits.map(({ exit }) => exit.to))]
    .filter((name) => !present.some((item) => item.name === name))
    .map((name) => ({ id: idOf(name), name, state: undefined }));
  const items = [...present, ...missing];
  const links = exits.map((link) => ({
    ...link,
    id: keyOf(link.exit.path),
    source: boxIdOf(link.from),
    target: idOf(link.exit.to),
  }));

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ ranksep, nodesep, edgesep: 16 });
  // Loops are broken by a walk that begins at the first node, so the start goes in first and comes out on top.
  const startsFirst = items.toSorted((a, b) => Number(b.state?.isStart ?? false) - Number(a.state?.isStart ?? false));
  for (const { id } of startsFirst) graph.setNode(id, { ...node });
  for (const { id, source, target, exit } of links) {
    const size = exit.condition === null ? { width: 0, height: 0 } : label;
    graph.setEdge(source, target, { ...size, labelpos: "c" }, id);
  }
  layout(graph, { useDynamic: false });

  const rectOf = (id: string): Rect => {
    const { x = 0, y = 0 } = graph.node(id);
    return { x: x - node.width / 2, y: y - node.height / 2, ...node };
  };
  const routes = routeArrows(
    links.map(({ id, source, target }) => {
      const { points = [], x, y } = graph.edge(source, target, id);
      const via: Point[] = points.slice(1, -1);
      const labelAt = x === undefined || y === undefined ? undefined : { x, y };
      return { source, target, from: rectOf(source), to: rectOf(target), via, labelAt };
    }),
  );

  const { width = 0, height = 0 } = graph.graph();
  return {
    boxes: items.map((item) => ({ ...item, ...rectOf(item.id) })),
    arrows: links.flatMap((link, index) => (routes[index] ? { ...link, ...routes[index] } : [])),
    bounds: items.length > 0 ? { x: 0, y: 0, width, height } : { x: 0, y: 0, ...node },
  };
}
