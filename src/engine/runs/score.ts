import type { Diagnostic } from "../diagnostics.ts";
import { circuitName } from "../io/source-file.ts";
import type { Design } from "../netlist/design.ts";
import type { Placement } from "../place/grid.ts";
import { Evaluator } from "../place/metrics/evaluator.ts";
import type { Evaluation } from "../place/metrics/metrics.ts";
import { type PlaceOptions, resolvePlaceOptions } from "../place/place.ts";
import { type Legality, violationsOf } from "../place/score/legality.ts";
import { type GivenPlacement, takePlacement } from "../place/score/take-placement.ts";
import { NO_RECIPE, UNNAMED } from "../place/score/verdict.ts";
import { createRun, type Run, type RunOrigin } from "./run.ts";

/** The rules and the stack that a placement is judged by, as for `place`, and what to record in its run. */
export interface ScoreOptions extends Omit<PlaceOptions, "grid"> {
  /** Unless given, the grid that the placement states, or else the smallest that holds it. */
  readonly grid?: PlaceOptions["grid"];
  /** Unless given, the name of the placement's file. */
  readonly name?: string;
  readonly origin?: RunOrigin;
  /** Milliseconds since 1970; 0 unless given. */
  readonly createdAt?: number;
}

/** The verdict on a placement made elsewhere, with its metrics and maps. */
export interface Score extends Evaluation, Legality {
  /** What was measured: every cell in a slot of the grid. It can be the `start` of a goal. */
  readonly placement: Placement;
  /** What had to be assumed, such as the grid. */
  readonly warnings: readonly Diagnostic[];
  /** For comparisons, heat maps and exports. */
  readonly run: Run;
}

/**
 * Checks and scores a placement made elsewhere. An illegal one is scored too, and its run is marked. Throws an
 * `InputError` for one that cannot be read, or has most cells missing or off the grid.
 */
export function scorePlacement(design: Design, given: GivenPlacement, options: ScoreOptions = {}): Score {
  const { name, origin, createdAt = 0, ...rules } = options;
  const { placement, gridFrom, absent, warnings, ...taken } = takePlacement(design.netlist, given, rules.grid);
  const { grid, slots } = placement;
  const checked = resolvePlaceOptions({ ...rules, ...NO_RECIPE, grid });
  const violations = [...taken.violations, ...violationsOf(design.netlist, placement, checked, absent)];
  const file = "slots" in given ? undefined : given.name;
  const title = name?.trim() || (file === undefined ? UNNAMED : circuitName(file));
  const settings = { ...checked, scored: { name: title, file, gridFrom, violations } };
  const { metrics, maps } = new Evaluator(design, grid, settings).evaluate(slots);
  const run = createRun({ design, settings, slots, metrics, origin, createdAt });
  return { legal: violations.length === 0, violations, metrics, maps, placement, warnings, run };
}
