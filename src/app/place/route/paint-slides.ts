import type { Grid } from "../../../engine/place/grid.ts";
import type { ViaSlide } from "../../../engine/route/relocate/relocate.ts";
import type { Layout, Point } from "../../scene/geometry/layout.ts";
import { CASING } from "../../scene/paint/paint-marks.ts";
import { isStacked, nodePoint } from "./node-points.ts";

export const SLIDE_COLOURS = { range: "#cbd5e1", trail: "#4ade80", via: "#22d3ee" } as const;

/** More would be a tangle, and slow to stroke. Vias that move are drawn first. */
const MOST_SLIDES = 1500;

/** Along its range, or straight if it ends on a detour. */
function wayOf({ from, to, range }: ViaSlide): readonly number[] {
  const [start, end] = [range.indexOf(from), range.indexOf(to)];
  if (end < 0) return [from, to];
  return end >= start ? range.slice(start, end + 1) : range.slice(end, start + 1).toReversed();
}

/** The first `share` of a polyline, counted in points. */
function stretch(points: readonly Point[], share: number): Point[] {
  const at = share * (points.length - 1);
  const [last, next, part] = [points[Math.floor(at)], points[Math.ceil(at)], at % 1];
  const head: Point = [last[0] + part * (next[0] - last[0]), last[1] + part * (next[1] - last[1])];
  return [...points.slice(0, Math.floor(at) + 1), head];
}

/** Each via `moment` of the way, from 0 to 1, from where it was to where it went. Its range lies on the lower die. */
export function paintSlides(
  context: CanvasRenderingContext2D,
  layout: Layout,
  grid: Grid,
  slides: readonly ViaSlide[],
  moment: number,
): void {
  const stroke = (points: readonly Point[], colour: string, width: number): void => {
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.strokeStyle = colour;
    context.lineWidth = width;
    context.stroke();
  };
  const pointsOf = (nodes: readonly number[]): Point[] =>
    nodes.map((node) => nodePoint(layout, grid, node)).filter((point) => point !== undefined);
  const chosen = slides.toSorted((a, b) => Number(a.from === a.to) - Number(b.from === b.to)).slice(0, MOST_SLIDES);
  const drawn = chosen.toReversed().flatMap((slide) => {
    const way = pointsOf(wayOf(slide));
    if (way.length === 0) return [];
    const top = isStacked(layout) ? nodePoint(layout, grid, slide.from + grid.x * grid.y) : undefined;
    const trail = stretch(way, moment);
    const height = top ? way[0][1] - top[1] : 0;
    return { range: pointsOf(slide.range), trail, at: trail[trail.length - 1], height, moves: way.length > 1 };
  });
  context.save();
  context.lineCap = context.lineJoin = "round";
  context.globalAlpha = 0.6;
  for (const { range } of drawn) stroke(range, SLIDE_COLOURS.range, 1);
  context.globalAlpha = 1;
  for (const { trail, moves } of drawn) if (moves) stroke(trail, SLIDE_COLOURS.trail, 1.5);
  for (const { at, height, moves } of drawn) {
    context.globalAlpha = 0.35;
    if (moves && height > 0) stroke([at, [at[0], at[1] - height]], SLIDE_COLOURS.via, 1);
    context.globalAlpha = 1;
    context.beginPath();
    context.arc(...at, moves ? 3 : 1.75, 0, 2 * Math.PI);
    context.fillStyle = SLIDE_COLOURS.via;
    context.fill();
    context.strokeStyle = CASING;
    context.lineWidth = 1;
    context.stroke();
  }
  context.restore();
}
