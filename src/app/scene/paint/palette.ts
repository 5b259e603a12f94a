import type { HighlightRole, StackViewProps } from "../stack-view-props.ts";

export type Theme = StackViewProps["theme"];
export type Rgb = readonly [red: number, green: number, blue: number];

/** The same in both themes, as marks lie on the field and have a dark casing of their own. */
export const ROLE_COLOURS: Readonly<Record<HighlightRole, string>> = {
  selected: "#ffffff",
  fanin: "#22d3ee",
  fanout: "#4ade80",
};

export const ROUTE_COLOUR = "#ff2d9b";
export const HELD_COLOUR = "#bfdbfe";

export const SOLID_COLOURS: Readonly<Record<Theme, { readonly bareDie: Rgb; readonly sink: Rgb }>> = {
  light: { bareDie: [214, 220, 230], sink: [208, 216, 230] },
  dark: { bareDie: [54, 62, 77], sink: [78, 87, 104] },
};

/** Cells and grid lines turn from light to dark where the field's luma, from 0 to 1, passes this. */
export const DARK_INK_FROM_LUMA = 0.62;
export const LIGHT_INK: Rgb = [255, 255, 255];
export const DARK_INK: Rgb = [28, 20, 36];

export function inkOn(red: number, green: number, blue: number): Rgb {
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255 > DARK_INK_FROM_LUMA ? DARK_INK : LIGHT_INK;
}

/** The grid fades as it gets fine, where its lines would tint the field. */
export function gridOpacity(slotPixels: number): number {
  return Math.min(0.24, slotPixels / 110);
}
