import { cellX, cellY, dotStyle, drawnCells } from "../geometry/cells.ts";
import { type DieFrame, dieOfSlot, type Layout, toScreen } from "../geometry/layout.ts";
import { fieldImage, slotInk } from "./field-image.ts";
import { gridOpacity } from "./palette.ts";
import type { StackData } from "./stack-data.ts";

const scratch = new Map<string, OffscreenCanvas>();
let dots: ImageData | undefined;

/** Only a canvas can be scaled and blended onto another. One is kept for each use, to spare the collector. */
export function asCanvas(use: "field" | "dots" | "wires", image: ImageData): OffscreenCanvas {
  let canvas = scratch.get(use);
  if (canvas?.width !== image.width || canvas.height !== image.height) {
    canvas = new OffscreenCanvas(image.width, image.height);
    scratch.set(use, canvas);
  }
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas;
}

function paintDie(context: CanvasRenderingContext2D, layout: Layout, frame: DieFrame, data: StackData): void {
  const { grid } = layout;
  const { bytes, width, height, smooth } = fieldImage(grid, data.field, frame.z, data.theme);
  context.save();
  context.transform(...frame.xAxis, ...frame.yAxis, ...frame.origin);
  context.imageSmoothingEnabled = smooth;
  context.drawImage(asCanvas("field", new ImageData(bytes, width, height)), 0, 0, grid.x, grid.y);
  context.restore();

  const [left, top] = toScreen(frame, 0, grid.y);
  const [right, bottom] = toScreen(frame, grid.x, 0);
  const ink = data.field ? "255 255 255" : slotInk(null, 0, data.theme).join(" ");
  context.fillStyle = `rgb(${ink} / ${gridOpacity(layout.slotPixels)})`;
  for (let x = 1; x < grid.x; x++) context.fillRect(Math.round(toScreen(frame, x, 0)[0] - 0.5), top, 1, bottom - top);
  for (let y = 1; y < grid.y; y++) context.fillRect(left, Math.round(toScreen(frame, 0, y)[1] - 0.5), right - left, 1);
}

/** A soft-edged disc. `colour` is r, g, b and the alpha at its centre. */
function stamp({ data, width, height }: ImageData, x: number, y: number, radius: number, colour: Uint8Array): void {
  const lastRow = Math.min(height - 1, Math.floor(y + radius));
  const lastColumn = Math.min(width - 1, Math.floor(x + radius));
  for (let row = Math.max(0, Math.floor(y - radius)); row <= lastRow; row++) {
    for (let column = Math.max(0, Math.floor(x - radius)); column <= lastColumn; column++) {
      const right = column + 0.5 - x;
      const down = row + 0.5 - y;
      const alpha = colour[3] * Math.min(1, radius + 0.5 - Math.sqrt(right * right + down * down));
      const at = 4 * (row * width + column);
      if (alpha <= data[at + 3]) continue;
      for (let channel = 0; channel < 3; channel++) data[at + channel] = colour[channel];
      data[at + 3] = alpha;
    }
  }
}

/** Rasterised here, since tens of thousands of canvas arcs would stall the page. */
function paintCells(context: CanvasRenderingContext2D, layout: Layout, data: StackData): void {
  const { slots, cellColours } = data;
  if (!slots) return;
  const { grid, slotPixels } = layout;
  const ratio = context.getTransform().a;
  const [width, height] = [Math.ceil(layout.width * ratio), Math.ceil(layout.height * ratio)];
  if (dots?.width === width && dots.height === height) dots.data.fill(0);
  else dots = new ImageData(width, height);

  const { stride, diameter, opacity } = dotStyle(layout, slots.length);
  const origins = new Map(layout.dies.map(({ z, origin }) => [z, origin]));
  const colour = Uint8Array.of(0, 0, 0, cellColours ? 255 : 255 * opacity);
  for (const cell of drawnCells(slots.length, stride)) {
    const slot = slots[cell];
    const origin = origins.get(dieOfSlot(grid, slot));
    if (!origin) continue;
    const ink = slotInk(data.field, slot, data.theme);
    for (let channel = 0; channel < 3; channel++) colour[channel] = cellColours?.[3 * cell + channel] ?? ink[channel];
    const x = origin[0] + slotPixels * cellX(grid, cell, slot);
    const y = origin[1] - slotPixels * cellY(grid, cell, slot);
    stamp(dots, x * ratio, y * ratio, (diameter * ratio) / 2, colour);
  }
  context.drawImage(asCanvas("dots", dots), 0, 0, width / ratio, height / ratio);
}

/** Paints the dies of a flat layout with their field, grid and cells, on a context scaled to CSS pixels. */
export function paintFlat(context: CanvasRenderingContext2D, layout: Layout, data: StackData): void {
  for (const frame of layout.dies) paintDie(context, layout, frame, data);
  paintCells(context, layout, data);
}
