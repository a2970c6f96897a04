import type { Rect, XYPosition as Point } from "@xyflow/react";
import { groupBy, type Link } from "./links";

interface Span extends Link {
  start: Rect;
  end: Rect;
}

interface Plan extends Span {
  /** The layout's points between the two states: by turns in a gap between rows, and level with a row. */
  via: Point[];
  label: (Point & { height: number }) | undefined;
}

export interface Route {
  line: string;
  head: string;
  labelAt?: Point;
}

const HEAD = 6;
const MOST_PORT_GAP = 32;

/** Arrows leave and arrive upright, each at a place of its own, and bend only between rows. */
export function routeArrows(plans: Plan[], boxes: Rect[]): (Link & Route)[] {
  const bottoms = new Map<number, number>();
  for (const { y, height } of boxes) bottoms.set(y, Math.max(y + height, bottoms.get(y) ?? 0));
  const rows = [...bottoms].sort(([a], [b]) => a - b);
  const leaving = groupBy(
    plans.toSorted((a, b) => (a.via[0]?.x ?? 0) - (b.via[0]?.x ?? 0)),
    "source",
  );
  const arriving = groupBy(
    plans.toSorted((a, b) => (a.via.at(-1)?.x ?? 0) - (b.via.at(-1)?.x ?? 0)),
    "target",
  );

  return plans.map((plan) => {
    const { start, end, via, label } = plan;
    const first = { x: portOf(start, plan, leaving.get(plan.source)), y: start.y + start.height };
    const tip = { x: portOf(end, plan, arriving.get(plan.target)), y: end.y };
    const passes = rows
      .filter(([top]) => top > start.y && top < end.y)
      .flatMap((row, index) => row.map((y) => ({ x: via[2 * index + 1]?.x ?? tip.x, y })));
    const throughLabel = label ? [-1, 1].map((side) => ({ x: label.x, y: label.y + (side * label.height) / 4 })) : [];
    const points = [{ x: first.x, y: bottoms.get(start.y) ?? first.y }, ...passes, ...throughLabel];

    let previous = first;
    let line = `M${first.x},${first.y}`;
    for (const point of [...points.sort((a, b) => a.y - b.y), { x: tip.x, y: tip.y - HEAD }]) {
      const middle = (previous.y + point.y) / 2;
      line += ` C${previous.x},${middle} ${point.x},${middle} ${point.x},${point.y}`;
      previous = point;
    }
    return { ...plan, line, head: headAt(tip, { x: 0, y: 1 }), labelAt: label };
  });
}

function portOf({ x, width }: Rect, plan: Plan, neighbours: Plan[] = []): number {
  const gap = Math.min(MOST_PORT_GAP, width / (neighbours.length + 1));
  return x + width / 2 + (neighbours.indexOf(plan) - (neighbours.length - 1) / 2) * gap;
}

/** From side to side: straight across where there is room between the two states, and otherwise round their right. */
export function routeJump(span: Span): Link & Route {
  const { start, end } = span;
  const isApart = Math.abs(end.x - start.x) > start.width + 2 * HEAD;
  const leaves = isApart ? Math.sign(end.x - start.x) : 1;
  const arrives = isApart ? -leaves : 1;
  const from = { x: start.x + (leaves > 0 ? start.width : 0), y: start.y + start.height - 14 };
  const tip = { x: end.x + (arrives > 0 ? end.width : 0), y: end.y + 14 };

  const swing = Math.min(110, 30 + Math.abs(tip.y - from.y) / 5);
  const bendX = isApart ? (from.x + tip.x) / 2 : Math.max(from.x, tip.x) + swing;
  const neckX = tip.x + arrives * HEAD;
  const line = `M${from.x},${from.y} C${bendX},${from.y} ${bendX},${tip.y} ${neckX},${tip.y}`;
  return { ...span, line, head: headAt(tip, { x: -arrives, y: 0 }) };
}

function headAt(tip: Point, heading: Point): string {
  const corner = (side: number): string =>
    `${tip.x - HEAD * (heading.x + side * heading.y)},${tip.y - HEAD * (heading.y + side * heading.x)}`;
  return `M${tip.x},${tip.y} L${corner(0.6)} L${corner(-0.6)} Z`;
}
