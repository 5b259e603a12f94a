import type { Point } from "../geometry/layout.ts";
import type { CellMark, Marks } from "../geometry/marks.ts";
import type { HighlightRole } from "../stack-view-props.ts";
import { ROLE_COLOURS } from "./palette.ts";

const CASING = "rgb(12 15 22 / 0.85)";
const ROLES: readonly HighlightRole[] = ["fanout", "fanin", "selected"];

function tracePolygon(context: CanvasRenderingContext2D, points: readonly Point[]): void {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.closePath();
}

/** A dark edge keeps the line readable on any colour of any ramp. */
function strokeCased(context: CanvasRenderingContext2D, colour: string, width: number): void {
  context.strokeStyle = CASING;
  context.lineWidth = width + 1.5;
  context.stroke();
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/** Fan-in is a triangle, fan-out a square and the selection a ringed dot, so colour is not the only signal. */
function paintCell(context: CanvasRenderingContext2D, { role, at: [x, y] }: CellMark, size: number): void {
  context.beginPath();
  if (role === "fanout") context.rect(x - size, y - size, 2 * size, 2 * size);
  else if (role === "selected") context.arc(x, y, 3.5, 0, 2 * Math.PI);
  else {
    tracePolygon(context, [
      [x, y - 1.6 * size],
      [x + 1.4 * size, y + size],
      [x - 1.4 * size, y + size],
    ]);
  }
  context.fillStyle = ROLE_COLOURS[role];
  context.fill();
  context.strokeStyle = CASING;
  context.lineWidth = 1.25;
  context.stroke();
  if (role !== "selected") return;
  context.beginPath();
  context.arc(x, y, 8, 0, 2 * Math.PI);
  strokeCased(context, ROLE_COLOURS.selected, 2);
}

/** Marks go over every die, so that a selection is never lost behind one. */
export function paintMarks(context: CanvasRenderingContext2D, { slotOutline, wires, cells }: Marks): void {
  context.save();
  context.lineJoin = "round";
  tracePolygon(context, slotOutline);
  strokeCased(context, ROLE_COLOURS.selected, 2);
  for (const role of ROLES) {
    // One path of many crossing lines is far slower to rasterise than the lines one by one.
    for (const { from, to } of wires.filter((wire) => wire.role === role)) {
      context.beginPath();
      context.moveTo(...from);
      context.lineTo(...to);
      if (wires.length <= 40) strokeCased(context, ROLE_COLOURS[role], 1.5);
      else strokeHairline(context, ROLE_COLOURS[role]);
    }
  }
  for (const cell of cells) paintCell(context, cell, cells.length > 40 ? 2.5 : 3.75);
  context.restore();
}

/** For a crowd of wires, which would hide the field if cased. */
function strokeHairline(context: CanvasRenderingContext2D, colour: string): void {
  context.strokeStyle = `color-mix(in srgb, ${colour} 75%, rgb(12 15 22 / 0.2))`;
  context.lineWidth = 0.75;
  context.stroke();
}
