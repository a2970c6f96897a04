import type { Rect, XYPosition as Point } from "@xyflow/react";

export interface Link {
  source: string;
  target: string;
  from: Rect;
  to: Rect;
  /** The points between the two states that keep the arrow clear of all others. */
  via: Point[];
  labelAt: Point | undefined;
}

export interface Route {
  line: string;
  head: string;
  labelAt: Point;
}

interface End {
  /** The top or the bottom of one state. */
  side: string;
  rect: Rect;
  y: number;
  towardsX: number;
}

const HEAD = 6;
const MOST_PORT_GAP = 28;

/** Arrows leave and arrive upright, each at a place of its own along the state's edge. */
export function routeArrows(links: Link[]): Route[] {
  const ends = links.map((link) => (link.source === link.target ? [] : endsOf(link)));
  const sides = new Map<string, End[]>();
  for (const end of ends.flat().sort((a, b) => a.towardsX - b.towardsX)) {
    sides.set(end.side, [...(sides.get(end.side) ?? []), end]);
  }

  function portOf(end: End): Point {
    const neighbours = sides.get(end.side) ?? [];
    const gap = Math.min(MOST_PORT_GAP, end.rect.width / (neighbours.length + 1));
    const offset = (neighbours.indexOf(end) - (neighbours.length - 1) / 2) * gap;
    return { x: end.rect.x + end.rect.width / 2 + offset, y: end.y };
  }

  return links.map((link, index) => {
    const [start, tip] = (ends[index] ?? []).map(portOf);
    return start && tip ? curve(link, start, tip) : loop(link);
  });
}

function endsOf({ source, target, from, to, via }: Link): End[] {
  const goesDown = to.y > from.y;
  const end = (id: string, rect: Rect, isBottom: boolean, towards: Point | undefined): End => ({
    side: `${id} ${isBottom}`,
    rect,
    y: isBottom ? rect.y + rect.height : rect.y,
    towardsX: towards?.x ?? rect.x,
  });
  return [end(source, from, goesDown, via[0]), end(target, to, !goesDown, via.at(-1))];
}

function curve({ via, labelAt, from }: Link, start: Point, tip: Point): Route {
  const direction = Math.sign(tip.y - start.y);
  const neck = { x: tip.x, y: tip.y - direction * HEAD };
  // Every second point lies level with a row of states, and the arrow must pass that whole row upright.
  const reach = (direction * from.height) / 2;
  const passes = via.flatMap((point, index) => {
    if (index % 2 === 1) return [-reach, reach].map((shift) => ({ x: point.x, y: point.y + shift }));
    return labelAt && point.x === labelAt.x && point.y === labelAt.y ? [point] : [];
  });

  let previous = start;
  let line = `M${start.x},${start.y}`;
  for (const point of [...passes, neck]) {
    const middle = (previous.y + point.y) / 2;
    line += ` C${previous.x},${middle} ${point.x},${middle} ${point.x},${point.y}`;
    previous = point;
  }
  const head = `M${tip.x},${tip.y} L${neck.x - HEAD / 1.6},${neck.y} L${neck.x + HEAD / 1.6},${neck.y} Z`;
  return { line, head, labelAt: labelAt ?? start };
}

/** From a state back to itself, on its right. */
function loop({ from, labelAt }: Link): Route {
  const x = from.x + from.width;
  const y = from.y + from.height / 2;
  const far = Math.max(x + 24, labelAt?.x ?? 0);
  const [top, bottom] = [y - from.height / 3, y + from.height / 3];
  return {
    line: `M${x},${top} Q${far},${top} ${far},${y} Q${far},${bottom} ${x + HEAD},${bottom}`,
    head: `M${x},${bottom} L${x + HEAD},${bottom - HEAD / 1.6} L${x + HEAD},${bottom + HEAD / 1.6} Z`,
    labelAt: { x: far, y },
  };
}
