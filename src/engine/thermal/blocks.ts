import { clamp } from "../numeric/clamp.ts";
import { sum } from "../numeric/sum.ts";
import { layerPowers, type StackDescription } from "./description.ts";
import type { FloorplanBlock } from "./floorplan.ts";

/** A block with its temperatures, in K. */
export interface BlockReading {
  /** Counted from the heat sink. */
  readonly layer: number;
  readonly block: FloorplanBlock;
  /** The mean of its trace, or null on an unpowered layer. */
  readonly powerW: number | null;
  /** By the stack's mapping. */
  readonly temperature: number;
  readonly hottest: number;
}

/** What each layer's traces are multiplied by, so that they follow an edit of the total power. */
export function traceScales(description: StackDescription): number[] {
  return layerPowers(description).map((watts, index) => {
    const { power } = description.layers[index];
    const mapped = sum(power?.values ?? []);
    return mapped === 0 ? Number(power !== undefined) : watts / mapped;
  });
}

/** The first cell that a block touches along an axis, and the one after its last. An edge within 1e-6 cells is on it. */
function span(from: number, length: number, cells: number): [first: number, end: number] {
  const first = clamp(Math.floor(from * cells + 1e-6), 0, cells - 1);
  return [first, Math.max(first + 1, Math.min(cells, Math.ceil((from + length) * cells - 1e-6)))];
}

/**
 * The temperature of one block of a layer, and its hottest cell's, from K at each node. As in HotSpot, every cell that
 * the block touches counts in full, and its centre is the mean of the one, two or four cells in the middle.
 */
export function blockTemperature(
  { cellsX: nx, cellsY: ny, floorplan }: StackDescription,
  layer: number,
  block: FloorplanBlock,
  temperature: ArrayLike<number>,
): Pick<BlockReading, "temperature" | "hottest"> {
  const [[left, right], [bottom, top]] = [span(block.left, block.width, nx), span(block.bottom, block.height, ny)];
  const at = (x: number, y: number): number => temperature[(layer * ny + y) * nx + x];
  let [min, max, total] = [Infinity, -Infinity, 0];
  for (let y = bottom; y < top; y++) {
    for (let x = left; x < right; x++) {
      min = Math.min(min, at(x, y));
      max = Math.max(max, at(x, y));
      total += at(x, y);
    }
  }
  const middle = (first: number, end: number): number[] => [(first + end - 1) >> 1, (first + end) >> 1];
  const center = sum(middle(left, right).flatMap((x) => middle(bottom, top).map((y) => at(x, y)))) / 4;
  const avg = total / ((right - left) * (top - bottom));
  return { temperature: { center, avg, min, max }[floorplan?.mapping ?? "center"], hottest: max };
}

/** Every block of every layer's floorplan with its temperatures, from the heat sink upward. It takes O(nodes + trace). */
export function blockReadings(description: StackDescription, temperature: ArrayLike<number>): BlockReading[] {
  const scales = traceScales(description);
  return description.layers.flatMap(({ blocks = [] }, layer) =>
    blocks.map((block) => ({
      layer,
      block,
      powerW: block.watts ? (scales[layer] * sum(block.watts)) / block.watts.length : null,
      ...blockTemperature(description, layer, block, temperature),
    })),
  );
}
