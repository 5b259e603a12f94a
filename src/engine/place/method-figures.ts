import type { Design } from "../netlist/design.ts";
import type { Placement } from "./grid.ts";
import type { MethodFigure } from "./method.ts";
import { placementMethod, type PlaceOptions, resolvePlaceOptions } from "./place.ts";

/** The figures that the method in `options` defines for itself, such as TPO's windows. Any placement can be measured. */
export function methodFigures(design: Design, placement: Placement, options: PlaceOptions = {}): MethodFigure[] {
  const { method, methodOptions } = resolvePlaceOptions({ ...options, grid: placement.grid });
  return placementMethod(method).report?.(design, placement, methodOptions) ?? [];
}
