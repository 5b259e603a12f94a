import type { Figure } from "./figure.ts";
import { across, plus, type Point, sampled, stationAt } from "./geometry.ts";

/** An upright rectangle about its centre. */
export interface Room extends Point {
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** How far along its edge a label may stand, best first. */
const SHARES = [0.5, 0.38, 0.62, 0.26, 0.74];
/** From an edge to the nearest side of its label, which leaves room for a register's bar. */
const GAP = 21;
/** With more edges than this, a label does not look for a place that the other edges leave free. */
const MOST_AVOIDED = 40;

/** Whether two rectangles overlap. */
export function overlap(a: Room, b: Room): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}

/**
 * Where a label of this size stands beside its edge: inside the figure, off what is `taken`, and then off other edges,
 * as far as may be. It tries ten places, each in time linear in what it must avoid.
 */
export function placeEdgeLabel({ edges, box }: Figure, edge: number, size: Room, taken: readonly Room[]): Room {
  const { line, length, labelAt } = edges[edge];
  const middle = stationAt(line, length / 2);
  const [offset, normal] = [plus(labelAt, middle, -1), across(middle.along)];
  const usualSide = offset.x * normal.x + offset.y * normal.y < 0 ? -1 : 1;
  // A label that stands as near to another edge as to its own could belong to either.
  const lines = (edges.length > MOST_AVOIDED ? [] : edges).flatMap((other, at) => {
    const margin = at === edge ? 4 : GAP;
    return sampled(other.line, 12).map(({ x, y }): Room => ({ x, y, halfWidth: margin, halfHeight: margin }));
  });
  let best = { room: size, cost: Infinity };
  for (const share of SHARES) {
    for (const side of [usualSide, -usualSide]) {
      const station = stationAt(line, length * share);
      const outward = across(station.along);
      const reach = GAP + Math.abs(outward.x) * size.halfWidth + Math.abs(outward.y) * size.halfHeight;
      const room = { ...size, ...plus(station, outward, side * reach) };
      const inside =
        Math.abs(room.x - box.x - box.width / 2) + room.halfWidth <= box.width / 2 &&
        Math.abs(room.y - box.y - box.height / 2) + room.halfHeight <= box.height / 2;
      const crossed = lines.some((point) => overlap(room, point));
      const cost = (inside ? 0 : 4) + 2 * taken.filter((other) => overlap(room, other)).length + Number(crossed);
      if (cost === 0) return room;
      if (cost < best.cost) best = { room, cost };
    }
  }
  return best.room;
}
