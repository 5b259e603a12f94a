import type { Grid } from "../../../engine/place/grid.ts";
import { homeCamera } from "./camera.ts";

export type Vector = readonly [x: number, y: number, z: number];

export interface Box {
  readonly corner: Vector;
  readonly size: Vector;
}

/** The solids of a stack, in slots, with the face of the lowest visible die at height 0. Not to scale in z. */
export interface StackShape {
  /** From the face of one visible die to that of the next. */
  readonly pitch: number;
  readonly slabs: readonly Box[];
  /** The plate and then its fins; nothing when die 0 is hidden. */
  readonly sink: readonly Box[];
}

export const SINK_FINS = 14;

function heatSink(grid: Grid, top: number, unit: number): Box[] {
  const rim = 1.5 * unit;
  const [width, depth] = [grid.x + 2 * rim, grid.y + 2 * rim];
  const [plate, fin] = [1.2 * unit, 3 * unit];
  const count = Math.max(2, Math.round((SINK_FINS * grid.x) / Math.max(grid.x, grid.y)));
  const finWidth = width / (2 * count - 1);
  const fins = Array.from({ length: count }, (_, index): Box => ({
    corner: [2 * index * finWidth - rim, -rim, top - plate - fin],
    size: [finWidth, depth, fin],
  }));
  return [{ corner: [-rim, -rim, top - plate], size: [width, depth, plate] }, ...fins];
}

export function stackShape(grid: Grid, shown: readonly number[], explode: number): StackShape {
  const thickness = 0.018 * Math.max(grid.x, grid.y);
  const { azimuth, elevation } = homeCamera("orbit", grid);
  // At this gap a die just clears the one below, seen from the home camera.
  const clearGap = Math.min(grid.x / Math.sin(azimuth), grid.y / Math.cos(azimuth)) * Math.tan(elevation);
  // Tall stacks open late, since they shrink to fit the view as they do.
  const opening = explode ** Math.max(1, shown.length / 5);
  const pitch = 1.5 * thickness + 1.3 * clearGap * opening;
  return {
    pitch,
    slabs: shown.map((_, level) => ({ corner: [0, 0, level * pitch - thickness], size: [grid.x, grid.y, thickness] })),
    sink: shown[0] === 0 ? heatSink(grid, -thickness, thickness) : [],
  };
}

export function boxCorners({ corner, size }: Box): Vector[] {
  return Array.from({ length: 8 }, (_, bits) => [
    corner[0] + (bits & 1) * size[0],
    corner[1] + ((bits >> 1) & 1) * size[1],
    corner[2] + (bits >> 2) * size[2],
  ]);
}
