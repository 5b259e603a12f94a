import type { GraphPlaces } from "../../timing/files/graph-json.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { across, between, distance, heading, plus, type Point, rounded, sampled, VERTEX_RADIUS } from "./geometry.ts";

/** All that a layout depends on. */
export type GraphShape = Pick<RetimingGraph, "ids" | "from" | "to">;

/** Where a drawing puts each vertex, and how its edges bend. */
export interface GraphLayout {
  readonly positions: readonly Point[];
  /** By edge: the corners that it bends round between its ends. */
  readonly bends: readonly (readonly Point[])[];
}

/** Room between neighbours for a few registers and an arrowhead. */
export const SPACING = 150;
const BOWS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 6, -6].map((steps) => steps * 52);

/** Positions in any unit, scaled so that the closest two are `SPACING` apart. */
export function scaleToSpacing(positions: readonly Point[]): Point[] {
  const closest = closestDistance(positions);
  const scale = closest === Infinity ? 1 : SPACING / closest;
  return positions.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

/** Between any two points that do not coincide. It takes quadratic time. */
function closestDistance(positions: readonly Point[]): number {
  let closest = Infinity;
  positions.forEach((a, at) => {
    for (const b of positions.slice(0, at)) closest = Math.min(closest, distance(a, b) || Infinity);
  });
  return closest;
}

/** The corners of the `nth` loop from a vertex to itself. */
export function loopBends({ x, y }: Point, nth: number): Point[] {
  const [wide, high] = [62 + 24 * nth, 92 + 34 * nth];
  return [
    { x: x + wide, y: y - high },
    { x: x - wide, y: y - high },
  ];
}

/** Edges between given positions: straight, unless they must bow round a vertex or one another. Some may be `kept`. */
export function layoutAt(
  { from, to }: GraphShape,
  positions: readonly Point[],
  kept: readonly (readonly Point[] | undefined)[] = [],
): GraphLayout {
  const pair = (edge: number): string => `${Math.min(from[edge], to[edge])} ${Math.max(from[edge], to[edge])}`;
  const counts = new Map<string, number>();
  from.forEach((_, edge) => counts.set(pair(edge), (counts.get(pair(edge)) ?? 0) + 1));
  const taken = new Map<string, number[]>();
  const middles: Point[] = [];
  const bends = Array.from(from, (source, edge) => {
    const used = taken.get(pair(edge)) ?? [];
    taken.set(pair(edge), used);
    if (source === to[edge]) return loopBends(positions[source], used.push(0) - 1);
    const old = kept.at(edge);
    if (old) {
      used.push(0);
      return old;
    }
    const [a, b] = [positions[Math.min(source, to[edge])], positions[Math.max(source, to[edge])]];
    const corner = (bow: number): Point => plus(between(a, b, 0.5), across(heading(a, b)), bow);
    const middle = (bow: number): Point => corner(0.75 * bow);
    const isClear = (bow: number): boolean =>
      middles.every((other) => distance(other, middle(bow)) > 20) &&
      sampled(rounded([a, corner(bow), b], 2), 20).every((point) =>
        positions.every((at) => at === a || at === b || distance(at, point) > VERTEX_RADIUS + 16),
      );
    const free = BOWS.filter((bow) => !used.includes(bow) && (bow !== 0 || counts.get(pair(edge)) !== 2));
    const bow = free.find(isClear) ?? free[0] ?? 0;
    used.push(bow);
    middles.push(middle(bow));
    return bow === 0 ? [] : [corner(bow)];
  });
  return { positions, bends };
}

/**
 * The layout that a file gives. One that we saved comes back as it was. Positions from elsewhere, in inches or in
 * Graphviz's points, are spread out until the vertices have room. Undefined if two of them coincide.
 */
export function layoutFrom(graph: GraphShape, { positions, bends }: GraphPlaces): GraphLayout | undefined {
  if (new Set(positions.map(({ x, y }) => `${x} ${y}`)).size < positions.length) return undefined;
  if (bends) return layoutAt(graph, positions, bends);
  return layoutAt(graph, closestDistance(positions) < 4 * VERTEX_RADIUS ? scaleToSpacing(positions) : positions);
}
