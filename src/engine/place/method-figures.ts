import type { Design } from "../netlist/design.ts";
import type { MethodFigure, PlacementResult } from "./method.ts";
import { methodOf, type PlaceOptions, resolvePlaceOptions } from "./place.ts";
import { checkSlots } from "./score/legality.ts";

/** The figures that the method in `options` defines for itself, such as TPO's windows. Any placement can be measured. Those that its job found come first. */
export function methodFigures(design: Design, placement: PlacementResult, options: PlaceOptions = {}): MethodFigure[] {
  checkSlots(design, placement);
  const settings = resolvePlaceOptions({ ...options, grid: placement.grid });
  return [
    ...(placement.figures ?? []),
    ...(methodOf(settings).report?.(design, placement, settings.methodOptions) ?? []),
  ];
}
