import { type ReactNode, useEffect, useState } from "react";
import type { EdgeFigure, Figure } from "../../../../engine/classroom/drawing/figure.ts";
import { pointList, VERTEX_RADIUS } from "../../../../engine/classroom/drawing/geometry.ts";
import { barAt, barPlaces, delayBoxAt, fontSize } from "../../../../engine/classroom/drawing/marks.ts";
import type { Lags, RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";

const SLIDE_MS = 650;

/** A register in the user's hand, `shift` along its edge from where it belongs. */
export interface Held {
  readonly edge: number;
  readonly shift: number;
}

interface Slide {
  readonly ids: readonly string[];
  readonly before: Lags;
  readonly after: Lags;
  readonly progress: number;
}

function useSlide({ ids }: RetimingGraph, lags: Lags): Slide {
  const [slide, setSlide] = useState<Slide>({ ids, before: lags, after: lags, progress: 1 });
  const sameGraph = ids.length === slide.ids.length && ids.every((id, vertex) => id === slide.ids[vertex]);
  const current = sameGraph && lags.every((lag, vertex) => lag === slide.after[vertex]);
  const slides = (): boolean => sameGraph && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const next = current
    ? slide
    : { ids, before: slides() ? slide.after : lags, after: lags, progress: slides() ? 0 : 1 };
  if (!current) setSlide(next);
  const { before, after } = next;
  useEffect(() => {
    if (before === after) return undefined;
    const start = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const progress = Math.min(1, (performance.now() - start) / SLIDE_MS);
      setSlide((old) => (old.after === after ? { ...old, progress } : old));
      if (progress < 1) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [before, after]);
  return next;
}

/**
 * A register keeps its age, its index plus the driver's lag, through a move. One too young for the edge is inside the
 * driver, and one too old inside the reader. Those that leave go first, so each seems to pass through its vertex.
 */
function slidingPlaces(
  graph: RetimingGraph,
  edge: number,
  drawn: EdgeFigure,
  { before, after, progress }: Slide,
): number[] {
  const [old, now] = [before, after].map((lags) => {
    const first = lags[graph.from[edge]];
    const count = graph.registers[edge] + lags[graph.to[edge]] - first;
    return { first, count, places: barPlaces(drawn, count) };
  });
  if (progress === 1 || old.places.length !== old.count || now.places.length !== now.count) return now.places;
  const ages = new Set([old, now].flatMap(({ first, places }) => places.map((_, index) => first + index)));
  return [...ages].flatMap((age) => {
    const [start, end] = [old, now].map(({ first, places }) => places[age - first] as number | undefined);
    const inside = (first: number): number => (age < first ? -VERTEX_RADIUS : drawn.length + 1.5 * VERTEX_RADIUS);
    const share = start === undefined ? 2 * progress - 1 : end === undefined ? 2 * progress : progress;
    const [a, b] = [start ?? inside(old.first), end ?? inside(now.first)];
    return share < 0 || share > 1 ? [] : [a + (b - a) * share];
  });
}

interface RegistersProps {
  readonly graph: RetimingGraph;
  readonly lags: Lags;
  readonly figure: Figure;
  readonly held: Held | null;
}

export function Registers({ graph, lags, figure, held }: RegistersProps): ReactNode {
  const slide = useSlide(graph, lags);
  return figure.edges.map((drawn, edge) =>
    slidingPlaces(graph, edge, drawn, slide).map((place, index, places) => {
      const shift = held?.edge === edge && index === (held.shift > 0 ? places.length - 1 : 0) ? held.shift : 0;
      if (drawn.boxed) {
        const count = graph.registers[edge] + lags[graph.to[edge]] - lags[graph.from[edge]];
        const { corners, label } = delayBoxAt(drawn, place + shift, count);
        return (
          <g key={`${edge} ${index}`}>
            <polygon className="graph-register" data-register={edge} points={pointList(corners)} />
            <text className="graph-box" x={label.x} y={label.y} fontSize={fontSize(label)}>
              {label.text}
            </text>
          </g>
        );
      }
      const points = pointList(barAt(drawn, place + shift));
      return <polygon key={`${edge} ${index}`} className="graph-register" data-register={edge} points={points} />;
    }),
  );
}
