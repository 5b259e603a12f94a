import { greatest } from "d3";
import type { Isotherm } from "../../../engine/runs/isotherms.ts";
import { type DieFrame, type Layout, outline, type Point, toScreen } from "../../scene/geometry/layout.ts";
import { inkOn } from "../../scene/paint/palette.ts";
import { type Colouring, colourOf } from "./picture.ts";

export interface Overlay {
  readonly colouring: Colouring;
  /** By die. */
  readonly isotherms: readonly (readonly Isotherm[])[];
  /** The ends of the cross-section, in slots. */
  readonly cut: readonly [Point, Point];
}

/** Below this many pixels across, a die has no room for numbers. */
const LABELLED_DIE_PIXELS = 130;
const LABEL_ROOM: Point = [34, 14];

function trace(context: CanvasRenderingContext2D, points: readonly Point[]): void {
  points.forEach(([x, y], at) => (at === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
}

/** Rubs out what was drawn on farther dies where this one's face and sides cover it. */
function occlude(context: CanvasRenderingContext2D, face: readonly Point[], sidePixels: number): void {
  context.save();
  context.globalCompositeOperation = "destination-out";
  context.fillStyle = "black";
  const lowered = face.map(([x, y]): Point => [x, y + sidePixels]);
  const sides = face.map((corner, at) => [corner, face[(at + 1) % 4], lowered[(at + 1) % 4], lowered[at]]);
  for (const polygon of [face, ...sides]) {
    context.beginPath();
    trace(context, polygon);
    context.fill();
  }
  context.restore();
}

function paintIsotherms(context: CanvasRenderingContext2D, layout: Layout, frame: DieFrame, overlay: Overlay): void {
  const { colouring } = overlay;
  const { grid, slotPixels } = layout;
  const labelled = frame.sidePixels === 0 && slotPixels * Math.min(grid.x, grid.y) >= LABELLED_DIE_PIXELS;
  const labels: { at: Point; text: string; ink: string }[] = [];
  const [[left, bottom], , [right, top]] = outline(frame, 0, 0, grid.x, grid.y);
  const hasRoom = ([x, y]: Point): boolean =>
    Math.min(x - left, right - x) > LABEL_ROOM[0] / 2 &&
    Math.min(y - top, bottom - y) > LABEL_ROOM[1] / 2 &&
    labels.every(({ at }) => Math.abs(at[0] - x) > LABEL_ROOM[0] || Math.abs(at[1] - y) > LABEL_ROOM[1]);
  for (const { level, lines } of overlay.isotherms[frame.z] ?? []) {
    const ink = inkOn(...colourOf(colouring, level)).join(" ");
    const drawn = lines.map((line) => line.map(([x, y]) => toScreen(frame, x, y)));
    context.beginPath();
    for (const line of drawn) trace(context, line);
    context.strokeStyle = `rgb(${ink} / 0.55)`;
    context.lineWidth = colouring.signed && level === 0 ? 1.5 : 0.9;
    context.stroke();
    const longest = greatest(drawn, (line) => line.length) ?? [];
    const at = labelled && longest.length > 20 ? longest.slice(longest.length / 2).find(hasRoom) : undefined;
    if (at) labels.push({ at, text: colouring.formatLevel(level), ink });
  }
  for (const { at, text, ink } of labels) {
    const width = context.measureText(text).width + 4;
    context.clearRect(at[0] - width / 2, at[1] - 5, width, 10);
    context.fillStyle = `rgb(${ink})`;
    context.fillText(text, ...at);
  }
}

/** Light dashes on a dark line, which show on any colour. */
function paintCut(context: CanvasRenderingContext2D, ends: readonly Point[]): void {
  context.beginPath();
  trace(context, ends);
  context.lineWidth = 1;
  context.strokeStyle = "rgb(0 0 0 / 0.5)";
  context.stroke();
  context.setLineDash([4, 4]);
  context.strokeStyle = "rgb(255 255 255 / 0.85)";
  context.stroke();
  context.setLineDash([]);
}

/** Isotherms, the line of the cross-section and each die's edge, over a flat or a 3D view. */
export function paintOverlay(context: CanvasRenderingContext2D, layout: Layout, overlay: Overlay): void {
  context.font = "500 9.5px Inter, sans-serif";
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  for (const frame of layout.dies) {
    const face = outline(frame, 0, 0, layout.grid.x, layout.grid.y);
    occlude(context, face, frame.sidePixels);
    paintIsotherms(context, layout, frame, overlay);
    paintCut(
      context,
      overlay.cut.map(([x, y]) => toScreen(frame, x, y)),
    );
    // Where nothing changed, a difference map is as pale as the page.
    context.beginPath();
    trace(context, [...face, face[0]]);
    context.strokeStyle = "rgb(128 134 146 / 0.6)";
    context.stroke();
  }
}
