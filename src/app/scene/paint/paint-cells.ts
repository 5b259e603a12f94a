import { type CellPlaces, cellStyle, type CellStyle, type CellWeight, drawnCells } from "../geometry/cells.ts";
import { type DieFrame, dieOfSlot, type Layout, toDie } from "../geometry/layout.ts";
import { slotInk } from "./field-image.ts";
import { packColour } from "./palette.ts";
import { Raster } from "./raster.ts";
import type { StackData } from "./stack-data.ts";

/** Cells on their way to their places. */
export interface Glide {
  /** x, y and z in turn for each cell: where it set out from. z is fractional for a cell caught between dies. */
  readonly from: Float32Array;
  /** From 0 at `from` to 1 on arrival. */
  readonly progress: number;
}

/** The pixels of one cell's shape, as offsets from the pixel of its centre, each with the share of it that is covered. */
interface Stamp {
  readonly rights: Int16Array;
  readonly downs: Int16Array;
  readonly shares: Float32Array;
}

/** A small shape is stamped at this many offsets within a pixel along each axis, or rows of cells would look uneven. */
const PHASES = 4;
const LARGEST_PHASED_REACH = 12;
/** Cells turn from dots into tiles this far into the glide to their seats. */
const SEATED_FROM = 0.7;

const raster = new Raster();

function cellWeight({ cellColours, field }: Pick<StackData, "cellColours" | "field">): CellWeight {
  if (!cellColours) return "faint";
  return field ? "light" : "bold";
}

/** A shape about the origin. `depth` is how far inside it a point is, in pixels. */
interface Shape {
  readonly reach: readonly [right: number, down: number];
  depth(right: number, down: number): number;
}

function dot(diameter: number): Shape {
  const radius = diameter / 2;
  return { reach: [radius, radius], depth: (right, down) => radius - Math.hypot(right, down) };
}

/** A square that lies on the die, and so is a parallelogram on the screen. */
function tile(frame: DieFrame, side: number, ratio: number): Shape {
  const { xAxis, yAxis } = frame;
  const atOrigin: DieFrame = { ...frame, origin: [0, 0] };
  const area = ratio * Math.abs(xAxis[0] * yAxis[1] - xAxis[1] * yAxis[0]);
  const pixelsAcross = [area / Math.hypot(...yAxis), area / Math.hypot(...xAxis)];
  const reach = (axis: number): number => (ratio * side * (Math.abs(xAxis[axis]) + Math.abs(yAxis[axis]))) / 2;
  return {
    reach: [reach(0), reach(1)],
    depth(right, down) {
      const [x, y] = toDie(atOrigin, [right / ratio, down / ratio]);
      return Math.min((side / 2 - Math.abs(x)) * pixelsAcross[0], (side / 2 - Math.abs(y)) * pixelsAcross[1]);
    },
  };
}

function stampOf(shape: Shape, centreX: number, centreY: number, opacity: number): Stamp {
  const [reachX, reachY] = shape.reach.map((pixels) => Math.ceil(pixels) + 1);
  const [rights, downs, shares]: number[][] = [[], [], []];
  for (let down = -reachY; down <= reachY; down++) {
    for (let right = -reachX; right <= reachX; right++) {
      const share = opacity * Math.min(1, 0.5 + shape.depth(right + 0.5 - centreX, down + 0.5 - centreY));
      if (share < 0.04) continue;
      rights.push(right);
      downs.push(down);
      shares.push(share);
    }
  }
  return { rights: Int16Array.from(rights), downs: Int16Array.from(downs), shares: Float32Array.from(shares) };
}

/** A tile wider than this would cost more to stamp than it adds, so it stops growing as the view zooms. */
const LARGEST_TILE_PIXELS = 110;

function shapeOf(layout: Layout, style: CellStyle, asTile: boolean): Shape {
  if (!asTile || style.tileSide === 0) return dot(style.diameter * raster.ratio);
  // Small tiles touch, so that a region reads as one colour. Large ones part, so that each reads as a cell.
  const pixels = Math.min(style.tileSide * layout.slotPixels, LARGEST_TILE_PIXELS);
  const gap = 0.14 * Math.max(0, pixels - 8);
  return tile(layout.dies[0], (pixels - gap) / layout.slotPixels, raster.ratio);
}

function stamp({ rights, downs, shares }: Stamp, column: number, row: number, z: number, colour: number): void {
  const { width, height, cover } = raster;
  for (let index = 0; index < shares.length; index++) {
    const x = column + rights[index];
    const y = row + downs[index];
    if (x < 0 || y < 0 || x >= width || y >= height || cover[y * width + x] > z) continue;
    raster.blend(y * width + x, colour, shares[index]);
  }
}

/** Paints the cells over the dies: dots while they are loose, tiles once seated. O(cells + pixels covered). */
export function paintCells(
  context: CanvasRenderingContext2D,
  layout: Layout,
  data: StackData & { readonly cells: CellPlaces },
  glide?: Glide,
): void {
  if (layout.dies.length === 0) return;
  const { grid } = layout;
  const { cells, cellColours, field, theme } = data;
  const { slots, spots } = cells;
  raster.clear(layout, context.getTransform().a);
  const { ratio, width, height } = raster;

  const style = cellStyle(layout, slots.length, cellWeight(data));
  const shape = shapeOf(layout, style, cells.seated && (glide?.progress ?? 1) >= SEATED_FROM);
  const [reachX, reachY] = shape.reach;
  const phases = reachX > LARGEST_PHASED_REACH ? 1 : PHASES;
  const stamps = Array.from({ length: phases * phases }, (_, phase) =>
    stampOf(shape, ((phase % phases) + 0.5) / phases, (Math.floor(phase / phases) + 0.5) / phases, style.opacity),
  );
  // Just below 0, the part of a pixel rounds up to 1.
  const phaseOf = (part: number): number => Math.min(phases - 1, Math.floor(part * phases));

  // Every die has the same axes on the screen, so a cell's pixel is its die's origin plus an offset.
  const [{ xAxis, yAxis }] = layout.dies;
  const origins = Array.from({ length: grid.z }, (_, z) => layout.dies.find((die) => die.z === z)?.origin);
  for (const cell of drawnCells(slots.length, style.stride)) {
    let x = spots[2 * cell];
    let y = spots[2 * cell + 1];
    let z = dieOfSlot(grid, slots[cell]);
    const home = origins[z];
    if (!home) continue;
    if (glide) {
      const toGo = 1 - glide.progress;
      x += toGo * (glide.from[3 * cell] - x);
      y += toGo * (glide.from[3 * cell + 1] - y);
      z += toGo * (glide.from[3 * cell + 2] - z);
    }
    const below = origins[Math.floor(z)] ?? home;
    const above = origins[Math.ceil(z)] ?? home;
    const rise = z - Math.floor(z);
    const left = ratio * (below[0] + rise * (above[0] - below[0]) + x * xAxis[0] + y * yAxis[0]);
    const top = ratio * (below[1] + rise * (above[1] - below[1]) + x * xAxis[1] + y * yAxis[1]);
    // A stage that has no size yet can give positions that are no numbers, which fail this too.
    const isInView = left >= -reachX && top >= -reachY && left <= width + reachX && top <= height + reachY;
    if (!isInView) continue;

    const column = Math.floor(left);
    const row = Math.floor(top);
    const phase = phaseOf(top - row) * phases + phaseOf(left - column);
    const colour = cellColours ? packColour(cellColours, 3 * cell) : packColour(slotInk(field, slots[cell], theme));
    stamp(stamps[phase], column, row, Math.ceil(z), colour);
  }
  raster.drawOn(context);
}
