import { type ReactNode, useState } from "react";
import type { Figure } from "../../../../engine/classroom/drawing/figure.ts";
import { distance, lineLength, type Point, pointList } from "../../../../engine/classroom/drawing/geometry.ts";
import { crosses } from "../../../../engine/classroom/pipelining/contours.ts";
import { pointOf } from "../drawing/use-gestures.ts";

/** In the drawing's units: a shorter stroke is a tap, and a tap this near a vertex picks it. */
const [TAP, REACH] = [18, 44];
/** The pad reaches this far beyond the drawing, so that a stroke can start in the margin. */
const MARGIN = 3000;

interface ContourPadProps {
  readonly figure: Figure;
  /** The stroke that was drawn last, and whether it added a stage. */
  readonly last?: { readonly stroke?: readonly Point[]; readonly refused: boolean };
  readonly onStroke: (stroke: readonly Point[], crossedEdges: number[]) => void;
  readonly onVertex: (vertex: number) => void;
}

/** A clear sheet over the drawing, on which a mouse, pen or finger draws a line. */
export function ContourPad({ figure, last, onStroke, onVertex }: ContourPadProps): ReactNode {
  const [stroke, setStroke] = useState<readonly Point[] | null>(null);
  const { box, vertices, edges } = figure;
  const finish = (points: readonly Point[]): void => {
    if (lineLength(points) < TAP) {
      const [nearest] = vertices.toSorted((a, b) => distance(a.at, points[0]) - distance(b.at, points[0]));
      if (distance(nearest.at, points[0]) < REACH) onVertex(nearest.vertex);
      return;
    }
    // An edge's line stops short of its arrowhead, and a stroke through that crosses the edge too.
    const isCrossed = (edge: number): boolean => crosses(points, [...edges[edge].line, edges[edge].arrow[0]]);
    onStroke(points, [...edges.keys()].filter(isCrossed));
  };
  const shown = stroke ?? last?.stroke;
  return (
    <>
      {shown && (
        <polyline
          className="contour-line"
          data-tone={stroke ? "focus" : last?.refused ? "bad" : "good"}
          points={pointList(shown)}
        />
      )}
      <rect
        className="contour-pad"
        x={box.x - MARGIN}
        y={box.y - MARGIN}
        width={box.width + 2 * MARGIN}
        height={box.height + 2 * MARGIN}
        onPointerDown={(event) => {
          event.stopPropagation();
          if (event.button !== 0 || !event.isPrimary) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setStroke([pointOf(event)]);
        }}
        onPointerMove={(event) => {
          const at = pointOf(event);
          if (event.isPrimary) setStroke((points) => points && [...points, at]);
        }}
        onPointerUp={(event) => {
          if (!stroke || !event.isPrimary) return;
          finish([...stroke, pointOf(event)]);
          setStroke(null);
        }}
        onPointerCancel={() => setStroke(null)}
      />
    </>
  );
}
