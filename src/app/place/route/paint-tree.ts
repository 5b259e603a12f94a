import type { Layout, Point } from "../../scene/geometry/layout.ts";
import { CASING, paintCell, strokeCased } from "../../scene/paint/paint-marks.ts";
import { ROLE_COLOURS, ROUTE_COLOUR } from "../../scene/paint/palette.ts";
import { formatSignificant } from "../../ui/format.ts";
import type { NetStudy } from "./net-study.ts";
import { isStacked, nodePoint } from "./node-points.ts";

export const TREE_VIA_COLOUR = "#fbbf24";

const LABEL_HEIGHT = 15;
/** More would not find room, and the list has them all. */
const MOST_LABELS = 150;

/** Delays beside their sinks, the worst first, leaving out any that would cover another. */
function paintDelays(context: CanvasRenderingContext2D, sinks: readonly { at: Point; delay: number }[]): void {
  context.font = "500 11px Inter, system-ui, sans-serif";
  context.textBaseline = "middle";
  const taken: { x: number; y: number; width: number }[] = [];
  for (const { at, delay } of sinks.toSorted((a, b) => b.delay - a.delay).slice(0, MOST_LABELS)) {
    const text = `${formatSignificant(delay)} ps`;
    const width = context.measureText(text).width + 8;
    const places = [-LABEL_HEIGHT - 4, 4].flatMap((down) =>
      [6, -width - 6].map((right) => ({ x: at[0] + right, y: at[1] + down, width })),
    );
    const box = places.find(({ x, y }) =>
      taken.every((other) => x > other.x + other.width || other.x > x + width || Math.abs(y - other.y) > LABEL_HEIGHT),
    );
    if (!box) continue;
    taken.push(box);
    context.fillStyle = CASING;
    context.beginPath();
    context.roundRect(box.x, box.y, width, LABEL_HEIGHT, 4);
    context.fill();
    context.fillStyle = "#ffffff";
    context.fillText(text, box.x + 4, box.y + LABEL_HEIGHT / 2 + 0.5);
  }
}

/** One tree, over every die so that none of it is lost behind one. */
export function paintTree(context: CanvasRenderingContext2D, layout: Layout, { wiring, shown }: NetStudy): void {
  const { grid } = wiring.routing;
  const { nodes, parents } = shown.tree;
  const points = Array.from(nodes, (node) => nodePoint(layout, grid, node));
  const isVia = (point: number): boolean => Math.abs(nodes[point] - nodes[parents[point]]) === grid.x * grid.y;
  const stroke = (wanted: (point: number) => boolean, colour: string, width: number): void => {
    context.beginPath();
    for (let point = 1; point < nodes.length; point++) {
      if (!wanted(point)) continue;
      const ends = [points[parents[point]], points[point]].filter((end) => end !== undefined);
      const joined = ends.length === 2 && (!isVia(point) || isStacked(layout));
      for (const [index, [x, y]] of ends.entries()) {
        if (index === 0 || !joined) context.moveTo(x, y);
        context.lineTo(x + 0.01, y);
      }
    }
    strokeCased(context, colour, width);
  };
  context.save();
  context.lineCap = "round";
  stroke(isVia, TREE_VIA_COLOUR, isStacked(layout) ? 3 : 8);
  stroke((point) => !isVia(point), ROLE_COLOURS.selected, 2);
  stroke((point) => point >= shown.newest, ROUTE_COLOUR, 2.5);
  const sinks = shown.sinks.flatMap(({ node, delay }) => {
    const at = nodePoint(layout, grid, node);
    return at ? { at, delay } : [];
  });
  for (const { at, delay } of sinks) {
    context.globalAlpha = delay === null ? 0.35 : 1;
    paintCell(context, { role: "fanout", at }, sinks.length > 40 ? 2.5 : 3.5);
  }
  context.globalAlpha = 1;
  paintDelays(
    context,
    sinks.flatMap(({ at, delay }) => (delay === null ? [] : { at, delay })),
  );
  if (points[0]) paintCell(context, { role: "fanin", at: points[0] }, 4.5);
  context.restore();
}
