import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { type Box, figureOf } from "./figure.ts";
import type { Point } from "./geometry.ts";
import { layOutGraph } from "./layered-layout.ts";
import { type GraphLayout, layoutAt, scaleToSpacing } from "./layout.ts";
import { type Annotations, barAt, barPlaces, delayBoxAt, figureMarks, type TextMark, type Tone } from "./marks.ts";

/** Where a graph's vertices go in a drawing, and what is marked on it. */
export interface PictureOptions extends Annotations {
  readonly lags?: Lags;
  /** By vertex, in any unit. Without these or a `layout`, the graph is laid out in layers. */
  readonly positions?: readonly Point[];
  readonly layout?: GraphLayout;
}

/** A `vertex` of one point is a circle round it. */
export interface Shape {
  readonly kind: "edge" | "arrow" | "register" | "box" | "vertex";
  readonly points: readonly Point[];
  readonly tone?: Tone;
}

/** Colours for paper, as hexadecimal RGB. */
export const INKS = {
  plain: "1A1F29",
  register: "2B5FD9",
  critical: "D9480F",
  focus: "9A4BD6",
  good: "17803D",
  bad: "C2262E",
  held: "935A00",
} as const;

/** A still drawing, back to front, for a file to write out. */
export function graphPicture(
  graph: RetimingGraph,
  options: PictureOptions,
): { box: Box; shapes: Shape[]; texts: readonly TextMark[] } {
  const { lags = new Int32Array(graph.ids.length), positions, symbols } = options;
  const layout = options.layout ?? (positions ? layoutAt(graph, scaleToSpacing(positions)) : layOutGraph(graph));
  const figure = figureOf(graph, layout, symbols);
  const { counts, vertexTones, edgeTones, texts } = figureMarks(graph, lags, figure, options);
  const boxes = figure.edges.flatMap((drawn, edge) =>
    drawn.boxed ? barPlaces(drawn, counts[edge]).map((place) => delayBoxAt(drawn, place, counts[edge])) : [],
  );
  const shapes = [
    ...figure.edges.flatMap(({ line, arrow }, edge): Shape[] => [
      { kind: "edge", points: line, tone: edgeTones.get(edge) },
      { kind: "arrow", points: arrow, tone: edgeTones.get(edge) },
    ]),
    ...figure.edges.flatMap((drawn, edge) =>
      barPlaces(drawn, drawn.boxed ? 0 : counts[edge]).map((place): Shape => ({
        kind: "register",
        points: barAt(drawn, place),
      })),
    ),
    ...boxes.map(({ corners }): Shape => ({ kind: "box", points: corners })),
    ...figure.vertices.flatMap(({ vertex, at, outlines = [[at]] }) =>
      outlines.map((points): Shape => ({ kind: "vertex", points, tone: vertexTones.get(vertex) })),
    ),
  ];
  return { box: figure.box, shapes, texts: [...texts, ...boxes.map(({ label }) => label)] };
}
