import type { Grid } from "../../../engine/place/grid.ts";
import type { Size } from "../../ui/use-size.ts";
import type { Camera } from "./camera.ts";
import type { DieFrame, DieLabel, Layout, Point } from "./layout.ts";
import { type Box, boxCorners, type PackageOutline, type StackShape, stackShape, type Vector } from "./stack-shape.ts";

/** A parallel projection, so that every die has the same scale and lengths can be compared by eye. */
export interface Projection {
  /** The directions in the stack of the screen's axes. */
  readonly right: Vector;
  readonly up: Vector;
  /** A point of the stack, and the pixel it falls on. */
  readonly target: Vector;
  readonly centre: Point;
  readonly slotPixels: number;
}

export interface StackLayout extends Layout {
  readonly shape: StackShape;
  readonly projection: Projection;
}

export interface StackPose {
  readonly explode: number;
  readonly camera: Camera;
  /** The stack is framed for this camera, so that its scale holds still while `camera` orbits. */
  readonly home: Camera;
  /** For a phone: the labels are short, and only their side has a margin to speak of. */
  readonly compact?: boolean;
  readonly packageOutline?: PackageOutline;
  readonly dieNames?: readonly string[];
}

/** The labels stand on the left. Where there is room, the right margin matches theirs, which centres the stack. */
const MARGINS = { left: 92, right: 92, vertical: 24 };
const COMPACT_MARGINS = { left: 50, right: 8, vertical: 16 };
/** How many letters of a die's own name fit in the margin. */
const NAME_LENGTHS = { full: 12, compact: 7 };
const LABEL_SPACING = 15;
/** Each plate's label, and its short one. */
const PLATE_LABELS = { spreader: ["Spreader", "Spr."], interface: ["Interface", "TIM"] };

export function project({ right, up, target, centre, slotPixels }: Projection, point: Vector): Point {
  const along = (axis: Vector): number => axis.reduce((sum, part, at) => sum + part * (point[at] - target[at]), 0);
  return [centre[0] + slotPixels * along(right), centre[1] - slotPixels * along(up)];
}

function screenAxes({ azimuth, elevation }: Camera): { right: Vector; up: Vector } {
  const [sine, cosine, tilt] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation)];
  return { right: [cosine, sine, 0], up: [-sine * tilt, cosine * tilt, Math.cos(elevation)] };
}

function framing(grid: Grid, shape: StackShape, size: Size, { camera, home, compact }: StackPose): Projection {
  const { left, right, vertical } = compact ? COMPACT_MARGINS : MARGINS;
  const margin: Point = [(left + right) / 2, vertical];
  // The shift grows with the zoom, as all else does, so that a pinch holds its point still.
  const shift = ((left - right) / 2) * camera.zoom;
  const corners = [...shape.slabs, ...shape.sink].flatMap(boxCorners);
  const heights = [0, ...corners.map((corner) => corner[2])];
  const target: Vector = [grid.x / 2, grid.y / 2, (Math.min(...heights) + Math.max(...heights)) / 2];
  const atHome = corners.map((corner) =>
    project({ ...screenAxes(home), target, centre: [0, 0], slotPixels: 1 }, corner),
  );
  const fit = (pixels: number, axis: number): number =>
    Math.max(pixels / 4, pixels / 2 - margin[axis]) / Math.max(0.5, ...atHome.map((point) => Math.abs(point[axis])));
  return {
    ...screenAxes(camera),
    target,
    centre: [size.width * (0.5 + camera.panX) + shift, size.height * (0.5 + camera.panY)],
    slotPixels: Math.min(fit(size.width, 0), fit(size.height, 1)) * camera.zoom,
  };
}

/** Beside the box's leftmost upright edge; of two that are level, the nearer. */
function labelBeside(text: string, box: Box, projection: Projection): DieLabel {
  const middle: Box = {
    corner: [box.corner[0], box.corner[1], box.corner[2] + box.size[2] / 2],
    size: [box.size[0], box.size[1], 0],
  };
  const points = boxCorners(middle).map((corner) => project(projection, corner));
  return { text, at: points.reduce((best, point) => (point[0] < best[0] - 0.01 ? point : best)), place: "left" };
}

function dieLabel(z: number, { dieNames, compact }: StackPose): string {
  const name = dieNames?.[z];
  if (name === undefined) return `Die ${z}`;
  const most = NAME_LENGTHS[compact ? "compact" : "full"];
  return name.length > most ? `${name.slice(0, most - 1)}…` : name;
}

/** From the top down, leaving out any label that would run into the one above. */
function sideLabels(shown: readonly number[], shape: StackShape, projection: Projection, pose: StackPose): DieLabel[] {
  const { compact = false } = pose;
  const labels = shape.slabs
    .map((slab, level) => labelBeside(dieLabel(shown[level], pose), slab, projection))
    .toReversed();
  const parts: DieLabel[] = shape.plates
    .map(({ part, box }) => ({ ...labelBeside(PLATE_LABELS[part][Number(compact)], box, projection), part }))
    .toReversed();
  if (shape.sink.length > 0) {
    const [{ corner, size }, fin] = shape.sink;
    const foot: Box = { corner: [corner[0], corner[1], fin.corner[2]], size };
    const label = labelBeside(compact ? "Sink" : "Heat sink", foot, projection);
    parts.push(parts.length > 0 ? { ...label, part: "sink" } : label);
  }
  const kept = labels.slice(0, 1);
  for (const label of labels) if (label.at[1] - kept[kept.length - 1].at[1] >= LABEL_SPACING) kept.push(label);
  // A package's parts are too thin for a label each, so theirs form a key beside the sink. From above there is none.
  const keyed = shape.plates.length > 0 && projection.up[2] > 0.5;
  for (const label of parts) {
    const clear = kept[kept.length - 1].at[1] + LABEL_SPACING;
    if (keyed) kept.push({ ...label, at: [parts[parts.length - 1].at[0], Math.max(label.at[1], clear)] });
    else if (label.at[1] >= clear) kept.push(label);
  }
  return kept;
}

export function stackLayout(grid: Grid, shown: readonly number[], size: Size, pose: StackPose): StackLayout {
  const shape = stackShape(grid, shown, pose.explode, pose.packageOutline);
  const projection = framing(grid, shape, size, pose);
  const { right, up, slotPixels } = projection;
  const dies = shown.map((z, level): DieFrame => ({
    z,
    origin: project(projection, [0, 0, level * shape.pitch]),
    xAxis: [slotPixels * right[0], -slotPixels * up[0]],
    yAxis: [slotPixels * right[1], -slotPixels * up[1]],
    sidePixels: slotPixels * up[2] * shape.slabs[level].size[2],
  }));
  return {
    grid,
    ...size,
    slotPixels,
    dies,
    labels: sideLabels(shown, shape, projection, pose),
    shape,
    projection,
  };
}
