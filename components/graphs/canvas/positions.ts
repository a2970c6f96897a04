import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from "@dagrejs/dagre";

/** All that positions depend on. It holds no text. */
export interface Shape {
  spacing: GraphLabel;
  nodes: { id: string; width: number; height: number }[];
  edges: { id: string; source: string; target: string; width: number; height: number }[];
}

type Positions = Graph<GraphLabel, NodeLabel, EdgeLabel>;

let last: { key: string; positions: Positions } | undefined;

/** The layout is the slowest part of an edit, and typing leaves the shape as it was, so the last one is kept. */
export function positionsOf(shape: Shape): Positions {
  const key = JSON.stringify(shape);
  if (last?.key === key) return last.positions;

  const positions: Positions = new Graph({ multigraph: true });
  positions.setGraph({ ...shape.spacing, edgesep: 16, rankalign: "top" });
  for (const { id, ...size } of shape.nodes) positions.setNode(id, size);
  for (const { id, source, target, ...size } of shape.edges) {
    positions.setEdge(source, target, { ...size, labelpos: "c" }, id);
  }
  layout(positions, { useDynamic: false });
  last = { key, positions };
  return positions;
}
