import type { Grid } from "../../../engine/place/grid.ts";
import type { Size } from "../../ui/use-size.ts";
import type { Camera } from "./camera.ts";
import { type DieFrame, type DieLabel, type Layout, toScreen } from "./layout.ts";

const MARGIN = 16;
const GAP = 16;
const LABEL_HEIGHT = 20;

function slotPixelsIn(grid: Grid, { width, height }: Size, columns: number, rows: number): number {
  const dieWidth = (width - 2 * MARGIN - (columns - 1) * GAP) / columns;
  const dieHeight = (height - 2 * MARGIN - (rows - 1) * GAP) / rows - LABEL_HEIGHT;
  return Math.min(dieWidth / grid.x, dieHeight / grid.y);
}

/** The dies side by side with y upward, wrapped into whichever number of columns draws them largest. */
export function flatLayout(
  grid: Grid,
  shown: readonly number[],
  size: Size,
  camera: Camera,
  dieNames?: readonly string[],
): Layout {
  const fit = (count: number): number => slotPixelsIn(grid, size, count, Math.ceil(shown.length / count));
  let columns = 1;
  for (let count = 2; count <= shown.length; count++) if (fit(count) > fit(columns)) columns = count;
  const rows = Math.ceil(shown.length / columns);

  const slotPixels = Math.max(0.5, fit(columns)) * camera.zoom;
  const gap = GAP * camera.zoom;
  const stepX = grid.x * slotPixels + gap;
  const stepY = grid.y * slotPixels + gap + LABEL_HEIGHT * camera.zoom;
  const left = size.width * (0.5 + camera.panX) - (columns * stepX - gap) / 2;
  const top = size.height * (0.5 + camera.panY) - (rows * stepY - gap) / 2;
  const dies = shown.map((z, index): DieFrame => ({
    z,
    origin: [left + (index % columns) * stepX, top + (Math.floor(index / columns) + 1) * stepY - gap],
    xAxis: [slotPixels, 0],
    yAxis: [0, -slotPixels],
    sidePixels: 0,
  }));
  return { grid, ...size, slotPixels, dies, labels: dies.map((die) => labelAbove(grid, die, dieNames?.[die.z])) };
}

function labelAbove(grid: Grid, die: DieFrame, text = `Die ${die.z}`): DieLabel {
  return { text, at: toScreen(die, 0, grid.y), place: "above" };
}
