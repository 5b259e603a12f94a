import { sum } from "../../../numeric/sum.ts";
import { type Grid, type LoadBounds, slotAt, slotCount, slotPosition } from "../../grid.ts";
import type { CutSequence } from "./options.ts";

/** A box of slots, by its x, y and z, and the cells that must end inside it. */
export interface Region {
  readonly low: readonly number[];
  readonly size: readonly number[];
  readonly cells: Int32Array;
}

/** How many slots a region has. */
export function regionSlots({ size }: Region): number {
  return size[0] * size[1] * size[2];
}

/** How many halvings leave a length at 1. */
function halvings(length: number): number {
  return 32 - Math.clz32(length - 1);
}

/** The axis (0 is x, 2 is z) that each level cuts. An axis drops out of the sequence once it is fully cut. */
export function cutAxes(grid: Grid, sequence: CutSequence): number[] {
  const lengths = [grid.x, grid.y, grid.z];
  const inTurn = (axes: number[]): number[] =>
    Array.from({ length: halvings(Math.max(...lengths)) }, (_, round) =>
      axes.filter((axis) => round < halvings(lengths[axis])),
    ).flat();
  if (sequence === "interleaved") return inTurn([2, 0, 1]);
  return sequence === "z-first" ? [...inTurn([2]), ...inTurn([0, 1])] : [...inTurn([0, 1]), ...inTurn([2])];
}

/** The two boxes that a cut leaves, still without cells. Of an odd length, the upper one gets more. */
export function halves({ low, size }: Region, axis: number): [Region, Region] {
  const lower = size[axis] >> 1;
  const cells = new Int32Array(0);
  return [
    { low, size: size.with(axis, lower), cells },
    { low: low.with(axis, low[axis] + lower), size: size.with(axis, size[axis] - lower), cells },
  ];
}

/**
 * The most area that each half may take. A half gets its share by slots, give or take an equal part of the slack for
 * this cut and each still to come, so that the last cuts are as free as the first and the slots end within bounds.
 */
export function areaLimits(area: number, parts: readonly Region[], { least, most }: LoadBounds): [number, number] {
  const total = regionSlots(parts[0]) + regionSlots(parts[1]);
  const [lower, upper] = parts.map((part) => {
    const slots = regionSlots(part);
    const share = (area * slots) / total;
    const cuts = part.size.reduce((count, length) => count + halvings(length), 1);
    return {
      // Where slots may stay empty, nothing is gained by spreading the cells out.
      least: least === 0 ? 0 : Math.floor(share - Math.max(0, share - slots * least) / cuts + 1e-9),
      most: Math.ceil(share + Math.max(0, slots * most - share) / cuts - 1e-9),
    };
  });
  return [Math.min(lower.most, area - upper.least), Math.min(upper.most, area - lower.least)];
}

/** A region with the two boxes that it is, or is to be, cut into. */
export interface Halved {
  readonly region: Region;
  readonly parts: readonly [Region, Region];
}

/** The regions after a round of cuts. Each is known by the slot at its middle, which indexes these arrays. */
export interface Blocks {
  /** The least and the most area that a block may hold. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The blocks next to a block, along any axis. */
  readonly neighbours: readonly (readonly number[])[];
  /** For each axis, the coordinates of the blocks' middles, in order. */
  readonly middles: readonly (readonly number[])[];
}

/** Limits for regions that hold `area` in all. As in `areaLimits`, the cuts still to come keep their part of the slack. */
export function blocksOf(grid: Grid, regions: readonly Region[], area: number, bounds: LoadBounds): Blocks {
  const [least, most] = [0, 1].map(() => new Float64Array(slotCount(grid)));
  const neighbours: number[][] = [];
  const middles = [0, 1, 2].map((axis) =>
    [...new Set(regions.map(({ low, size }) => low[axis] + (size[axis] >> 1)))].toSorted((a, b) => a - b),
  );
  const mean = area / slotCount(grid);
  const rounds = sum([grid.x, grid.y, grid.z].map(halvings));
  for (const region of regions) {
    const [slot, slots] = [centreSlot(grid, region), regionSlots(region)];
    const spent = 1 - sum(region.size.map(halvings)) / rounds;
    least[slot] = bounds.least === 0 ? 0 : Math.floor(slots * (mean - spent * (mean - bounds.least)) + 1e-9);
    most[slot] = Math.ceil(slots * (mean + spent * (bounds.most - mean)) - 1e-9);
    const position = slotPosition(grid, slot);
    neighbours[slot] = middles.flatMap((along, axis) => {
      const index = along.indexOf(position[axis]);
      return along
        .filter((_, other) => Math.abs(other - index) === 1)
        .map((at) => slot + (at - position[axis]) * [1, grid.x, grid.x * grid.y][axis]);
    });
  }
  return { least, most, neighbours, middles };
}

/** The middle of a region: the best guess at where its cells are while the cutting goes on. */
export function centreSlot(grid: Grid, { low, size }: Region): number {
  const [x, y, z] = low.map((start, axis) => start + (size[axis] >> 1));
  return slotAt(grid, x, y, z);
}
