import type { Rect } from "@xyflow/react";
import type { Sketch, SketchState } from "../document/sketch";
import { boxIdOf, linksOf, type Link } from "./links";
import { positionsOf } from "./positions";
import { routeArrows, routeJump, type Route } from "./routes";

const NO_LABEL = { width: 0, height: 0 };

export const SIZES = {
  full: { width: 248, height: 80, jumpRow: 22, label: { width: 184, height: 34 }, ranksep: 48, nodesep: 32 },
  compact: { width: 164, height: 34, jumpRow: 0, label: NO_LABEL, ranksep: 30, nodesep: 26 },
};
export type Density = keyof typeof SIZES;

const JUMPS_IN_A_ROW = 2;

export interface Box extends Rect {
  id: string;
  name: string;
  /** Absent for a name that an exit leads to, but that no state has. */
  state?: SketchState;
  jumps: Link[];
}

export type Arrow = Link & Route;

export interface Drawing {
  boxes: Box[];
  arrows: Arrow[];
  bounds: Rect;
}

/** Top to bottom from the start. Positions are never stored, so the same graph always looks the same. */
export function layOut(sketch: Sketch, density: Density): Drawing {
  const { width, height, jumpRow, label, ranksep, nodesep } = SIZES[density];
  const links = linksOf(sketch);
  const arrows = links.filter(({ isJump }) => !isJump);
  const jumps = links.filter(({ isJump }) => isJump);

  const boxes = new Map<string, Box>();
  function addBox(id: string, name: string, state?: SketchState): void {
    const own = jumps.filter(({ source }) => source === id);
    const footer = Math.ceil(own.length / JUMPS_IN_A_ROW) * jumpRow;
    boxes.set(id, { id, name, state, jumps: own, x: 0, y: 0, width, height: height + footer });
  }
  for (const state of sketch.states) addBox(boxIdOf(state), state.name, state);
  for (const { target, exit } of links) if (!boxes.has(target)) addBox(target, exit.to);

  const graph = positionsOf({
    spacing: { ranksep, nodesep },
    nodes: [...boxes.values()].map(({ id, height }) => ({ id, width, height })),
    edges: arrows.map(({ id, source, target, exit }) => ({
      id,
      source,
      target,
      ...(exit.condition === null ? NO_LABEL : label),
    })),
  });

  for (const box of boxes.values()) {
    const { x = 0, y = 0 } = graph.node(box.id);
    Object.assign(box, { x: x - width / 2, y: Math.round(y - box.height / 2) });
  }
  const withEnds = (link: Link) => ({
    ...link,
    start: boxes.get(link.source) as Box,
    end: boxes.get(link.target) as Box,
  });
  const plans = arrows.map((link) => {
    const { points = [], x, y } = graph.edge(link.source, link.target, link.id);
    const labelBox = x === undefined || y === undefined ? undefined : { x, y, height: label.height };
    return { ...withEnds(link), via: points.slice(1, -1), label: labelBox };
  });

  return {
    boxes: [...boxes.values()],
    arrows: [...routeArrows(plans, [...boxes.values()]), ...jumps.map(withEnds).map(routeJump)],
    bounds: { x: 0, y: 0, width: graph.graph().width ?? width, height: graph.graph().height ?? height },
  };
}
