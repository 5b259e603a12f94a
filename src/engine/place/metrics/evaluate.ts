import type { Design } from "../../netlist/design.ts";
import type { Placement } from "../grid.ts";
import { type PlaceOptions, resolvePlaceOptions } from "../place.ts";
import { Evaluator } from "./evaluator.ts";
import type { Evaluation } from "./metrics.ts";
import { checkSlots, type Legality, violationsOf } from "../score/legality.ts";

export { Evaluator, type Preview } from "./evaluator.ts";

/**
 * Every metric and map of a placement, and whether it is legal. `options` are those it was placed with; the grid is the
 * placement's own.
 */
export function evaluatePlacement(
  design: Design,
  placement: Placement,
  options: PlaceOptions = {},
): Evaluation & Legality {
  const { grid, slots } = placement;
  checkSlots(design, placement);
  const settings = resolvePlaceOptions({ ...options, grid });
  const violations = violationsOf(design.netlist, placement, settings);
  return { ...new Evaluator(design, grid, settings).evaluate(slots), legal: violations.length === 0, violations };
}
