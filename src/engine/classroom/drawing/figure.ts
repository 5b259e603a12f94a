import { drawnPortRoles } from "../../timing/ports.ts";
import type { PortRole, RetimingGraph } from "../../timing/retiming-graph.ts";
import {
  across,
  distance,
  lineLength,
  plus,
  type Point,
  rounded,
  sampled,
  stationAt,
  trimmed,
  VERTEX_RADIUS,
} from "./geometry.ts";
import type { GraphLayout } from "./layout.ts";
import { type GateSymbol, PORT_OUTLINE, SYMBOL_OUTLINES } from "./symbols.ts";

/** A rectangle in the picture. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Where one vertex and its label are drawn. */
export interface VertexFigure {
  readonly vertex: number;
  readonly at: Point;
  /** A gate symbol's or a port's closed outlines. Without them the vertex is a circle. */
  readonly outlines?: readonly (readonly Point[])[];
  readonly port?: PortRole;
  /** The middle of the name and the note under it, and 1 or −1 as they grow downward or upward from there. */
  readonly labelAt: Point;
  readonly labelGrows: number;
}

/** Where one edge, its arrowhead and its label are drawn. */
export interface EdgeFigure {
  readonly line: readonly Point[];
  readonly length: number;
  readonly arrow: readonly Point[];
  /** Whether its registers are D boxes, as in a graph with adders or multipliers, rather than bars. */
  readonly boxed: boolean;
  /** How far along it its D box stands, if not in the middle. */
  readonly boxPlace?: number;
  /** Whether it has a wire delay. That comes after its registers, so they are drawn at its start. */
  readonly wired: boolean;
  readonly labelAt: Point;
}

/** All of a drawing that stays put while registers move. The page, SVG and TikZ all draw this. */
export interface Figure {
  readonly box: Box;
  readonly vertices: readonly VertexFigure[];
  readonly edges: readonly EdgeFigure[];
}

/** The distance between two lines of a label. */
export const LINE_HEIGHT = 20;
const ARROW = 13;
/** What half of a name's line grows by when its lag is written after it. */
const LAG_REACH = 42;
/** Where a label may stand, best first. */
const LABEL_PLACES = [
  [0, -45],
  [0, 46],
  [-54, -36],
  [54, -36],
  [-54, 37],
  [54, 37],
  [-74, -8],
  [74, -8],
];

/** A gate's edges leave its tip and enter its back, top pin first, so that they cross as little as may be. */
function gateRoute(graph: RetimingGraph, { positions, bends }: GraphLayout, edge: number): Point[] {
  const { start, items } = graph.incoming;
  const [source, target] = [positions[graph.from[edge]], positions[graph.to[edge]]];
  const height = (other: number): number => (bends[other].at(-1) ?? positions[graph.from[other]]).y;
  const pins = [...items.subarray(start[graph.to[edge]], start[graph.to[edge] + 1])].toSorted(
    (a, b) => height(a) - height(b),
  );
  const y = target.y + (pins.indexOf(edge) - (pins.length - 1) / 2) * Math.min(20, 44 / pins.length);
  const [out, into] = [
    { x: source.x + 58, y: source.y },
    { x: target.x - 66, y },
  ];
  if (target.x > source.x) {
    // Between neighbouring layers a lone corner would only make a hump.
    const corners = bends[edge].length === 1 && target.x - source.x < 290 ? [] : bends[edge];
    const inner = corners.filter(({ x }) => x > out.x + 30 && x < into.x - 30);
    return [{ x: source.x + VERTEX_RADIUS, y: source.y }, out, ...inner, into, { x: target.x - 24, y }];
  }
  // An edge that runs back must get round both of its gates.
  const clear = (gate: Point, toward: Point): number => gate.y + (toward.y < gate.y ? -48 : 48);
  const first = clear(source, bends[edge][0] ?? target);
  const last = clear(target, bends[edge].at(-1) ?? target);
  const inner = bends[edge].filter(({ x }) => x < source.x - 90 && x > target.x + 90);
  const leave = [out, { x: out.x, y: first }, { x: source.x - 50, y: first }];
  const enter = [{ x: Math.min(target.x + 50, source.x - 50), y: last }, { x: into.x, y: last }, into];
  return [{ x: source.x + VERTEX_RADIUS, y: source.y }, ...leave, ...inner, ...enter, { x: target.x - 24, y }];
}

function edgeFigure(graph: RetimingGraph, layout: GraphLayout, edge: number, gates: boolean): EdgeFigure {
  const { positions, bends } = layout;
  const whole = gates
    ? rounded(gateRoute(graph, layout, edge))
    : trimmed(
        rounded([positions[graph.from[edge]], ...bends[edge], positions[graph.to[edge]]]),
        VERTEX_RADIUS,
        VERTEX_RADIUS + 2,
      );
  const length = lineLength(whole) - ARROW;
  const [base, tip, middle] = [length, length + ARROW, length / 2].map((at) => stationAt(whole, at));
  const clearance = (at: Point): number => positions.reduce((least, other) => Math.min(least, distance(at, other)), 60);
  const [left, right] = [30, -30].map((side) => plus(middle, across(middle.along), side));
  return {
    line: trimmed(whole, 0, ARROW - 1),
    length,
    boxed: graph.kinds !== undefined,
    wired: graph.wireDelays[edge] > 0,
    arrow: [tip, plus(base, across(base.along), 6), plus(base, across(base.along), -6)],
    labelAt: clearance(right) > clearance(left) ? right : left,
  };
}

/** Where a D box may stand, as shares of its edge, best first. */
const BOX_PLACES = [0.5, 0.38, 0.62, 0.28, 0.72, 0.2, 0.8];
/** A box this far from every other edge is plainly on its own. */
const BOX_ROOM = 34;
/** With more edges than this, the boxes stay in the middle, as the search would hold up the page. */
const MOST_CLEARED = 100;

/** The edges, with each D box moved off any crossing, where it could be taken for another edge's. O(E²). */
function withClearBoxes(edges: readonly EdgeFigure[]): EdgeFigure[] {
  const points = edges.map(({ line }) => sampled(line, 20));
  return edges.map((edge, index) => {
    const others = points.toSpliced(index, 1).flat();
    let best = { place: edge.length / 2, room: 0 };
    for (const place of BOX_PLACES.map((share) => share * edge.length)) {
      if (best.room === BOX_ROOM || Math.min(place, edge.length - place) < BOX_ROOM) continue;
      const at = stationAt(edge.line, place);
      const room = others.reduce((least, other) => Math.min(least, distance(at, other)), BOX_ROOM);
      if (room > best.room) best = { place, room };
    }
    return { ...edge, boxPlace: best.place };
  });
}

/** The geometry of a laid-out graph: all of the picture that does not change with the lags. */
export function figureOf(graph: RetimingGraph, layout: GraphLayout, symbols?: readonly GateSymbol[]): Figure {
  const lines = Array.from(graph.from, (_, edge) => edgeFigure(graph, layout, edge, symbols !== undefined));
  const edges = graph.kinds && lines.length <= MOST_CLEARED ? withClearBoxes(lines) : lines;
  const obstacles = [...edges.flatMap(({ line }) => sampled(line, 16)), ...layout.positions];
  const corners: Point[] = edges.flatMap(({ line }) =>
    line.flatMap((point) => [plus(point, { x: 18, y: 18 }), plus(point, { x: 18, y: 18 }, -1)]),
  );
  for (const { labelAt, wired } of edges) {
    const reach = { x: wired ? 48 : 0, y: 6 };
    corners.push(plus(labelAt, reach, -1), plus(labelAt, reach));
  }
  const roles = drawnPortRoles(graph);
  const vertices = layout.positions.flatMap((at, vertex): VertexFigure[] => {
    const symbol = symbols?.[vertex];
    if (symbol === "hidden") return [];
    const letters = shortName(graph.ids[vertex]).length + (graph.kinds?.[vertex] ? 5 : 0);
    const near = obstacles.filter((point) => point !== at && distance(point, at) < 220);
    const places = LABEL_PLACES.map(([side, y]) => {
      // A long name beside its vertex stands further out, or it would run into it.
      const isBeside = Math.abs(y) < VERTEX_RADIUS;
      const x = isBeside ? Math.sign(side) * Math.max(Math.abs(side), VERTEX_RADIUS + 5.5 * letters) : side;
      const [labelAt, labelGrows] = [plus(at, { x, y }), y < -10 ? -1 : 1];
      const middle = labelAt.y + (labelGrows * LINE_HEIGHT) / 2;
      const within = (halfWidth: number): number =>
        near.filter((point) => Math.abs(point.x - labelAt.x) < halfWidth && Math.abs(point.y - middle) < 23).length;
      // Of places that are equally clear, a long name takes one with room for the lag too.
      const nearMisses = graph.kinds || letters > 4 ? within(5.5 * letters + LAG_REACH) : 0;
      const hits = within(Math.max(42, 5.5 * letters)) + nearMisses / (near.length + 1);
      return { labelAt, labelGrows, hits };
    });
    const { labelAt, labelGrows } = places.reduce((best, place) => (place.hits < best.hits ? place : best));
    const reach = Math.max(56, 5.5 * letters);
    // Many points, so that crossing another label costs more than crossing an edge.
    for (let x = -reach; x <= reach; x += 4) obstacles.push(plus(labelAt, { x, y: 10 * labelGrows }));
    // Its outer line is in the way too, but only as far as the name reaches.
    for (let x = -5.5 * letters; x <= 5.5 * letters; x += 2) obstacles.push(plus(labelAt, { x, y: 26 * labelGrows }));
    const withLag = Math.max(reach, 5.5 * letters + LAG_REACH);
    corners.push(plus(labelAt, { x: withLag, y: 34 * labelGrows }), plus(labelAt, { x: -withLag, y: 0 }));
    corners.push(plus(at, { x: 40, y: 40 }), plus(at, { x: -40, y: -40 }));
    const port = roles[vertex];
    const shape = port ? [PORT_OUTLINE] : symbol && SYMBOL_OUTLINES[symbol];
    const outlines = shape?.map((outline) => outline.map((point) => plus(point, at)));
    return [{ vertex, at, outlines, port, labelAt, labelGrows }];
  });
  return { box: boxRound(corners), vertices, edges };
}

/** A name cut in the middle if it is too long for a label. */
export function shortName(name: string): string {
  const letters = Array.from(name);
  return letters.length > 18 ? `${letters.slice(0, 8).join("")}…${letters.slice(-8).join("")}` : name;
}

function boxRound(points: readonly Point[]): Box {
  const { x, y } = points[0] ?? { x: 0, y: 0 };
  let [left, top, right, bottom] = [x, y, x, y];
  for (const point of points) {
    [left, right] = [Math.min(left, point.x), Math.max(right, point.x)];
    [top, bottom] = [Math.min(top, point.y), Math.max(bottom, point.y)];
  }
  return { x: left - 6, y: top - 6, width: right - left + 12, height: bottom - top + 12 };
}
