import { clamp } from "../../../engine/numeric/clamp.ts";
import { upsample } from "../../../engine/numeric/upsample.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import type { SlotField } from "../stack-view-props.ts";
import { inkOn, type Rgb, SOLID_COLOURS, type Theme } from "./palette.ts";

/** A die's face as r, g, b, a bytes, with row 0 at y = 0. */
export interface FieldImage {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8ClampedArray<ArrayBuffer>;
  readonly smooth: boolean;
}

/** For a smooth field, about this many texels span a die. */
const TEXELS_ACROSS = 96;

/** Where the value's colour starts in the ramp. A field with no range takes the middle colour. */
function rampOffset({ domain }: SlotField, value: number): number {
  const share = domain[1] > domain[0] ? (value - domain[0]) / (domain[1] - domain[0]) : 0.5;
  return 3 * Math.round(255 * clamp(share, 0, 1));
}

export function solidImage(colour: Rgb): FieldImage {
  return { width: 1, height: 1, bytes: Uint8ClampedArray.of(...colour, 255), smooth: false };
}

/** Interpolates values and only then looks up colours, so that every texel has a colour of the legend. */
export function fieldImage(slotGrid: Grid, field: SlotField | null, z: number, theme: Theme): FieldImage {
  if (!field) return solidImage(SOLID_COLOURS[theme].bareDie);
  const grid = field.grid ?? slotGrid;
  const slotsADie = grid.x * grid.y;
  // Odd, so that one texel lies on each slot's centre and shows its very value.
  const factor = field.smooth ? Math.floor(TEXELS_ACROSS / Math.max(grid.x, grid.y)) | 1 : 1;
  const ofDie = Float64Array.from({ length: slotsADie }, (_, slot) => field.values[z * slotsADie + slot]);
  const values = upsample(ofDie, grid.x, factor);
  const bytes = new Uint8ClampedArray(4 * values.length).fill(255);
  for (let texel = 0; texel < values.length; texel++) {
    const offset = rampOffset(field, values[texel]);
    for (let channel = 0; channel < 3; channel++) bytes[4 * texel + channel] = field.ramp[offset + channel];
  }
  return { width: grid.x * factor, height: grid.y * factor, bytes, smooth: field.smooth };
}

/** The neutral colour that stands out on a slot. */
export function slotInk(field: SlotField | null, slot: number, theme: Theme): Rgb {
  if (!field) return inkOn(...SOLID_COLOURS[theme].bareDie);
  const offset = rampOffset(field, field.values[slot]);
  return inkOn(field.ramp[offset], field.ramp[offset + 1], field.ramp[offset + 2]);
}
