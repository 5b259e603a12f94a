import type * as z from "zod";
import { numberOption } from "../../../options.ts";
import type { DelayWeighting } from "./net-weights.ts";

/** The options α and ε, with a method's own defaults. */
export function delayOptions(
  alpha: number,
  criticalPercent: number,
): Record<"alpha" | "criticalPercent", z.ZodDefault<z.ZodNumber>> {
  return {
    alpha: numberOption({
      label: "Delay weight",
      help: "α: the extra weight of a net with no slack.",
      min: 0,
      max: 1000,
      initial: alpha,
    }),
    criticalPercent: numberOption({
      label: "Critical cells",
      help: "ε: the share of a region's cells or clusters that count as critical.",
      unit: "%",
      min: 0,
      max: 100,
      initial: criticalPercent,
    }),
  };
}

/** The same weighting at every renewal or, if α is 0, none: the circuit then need not be timed. */
export function fixedWeighting(weighting: DelayWeighting): (() => DelayWeighting) | undefined {
  return weighting.alpha > 0 ? () => weighting : undefined;
}

/** The options of the methods that weight nets by power. */
export const powerOptions = {
  beta: numberOption({
    label: "Power weight",
    help: "β: the extra weight of the net that burns most.",
    min: 0,
    max: 1000,
    initial: 25,
  }),
  powerExponent: numberOption({
    label: "Power exponent",
    help: "p2: higher puts the weight on the hungriest nets.",
    min: 0.01,
    max: 10,
    initial: 0.3,
  }),
};

/** The option that sets the FM runs at each level. */
export const runsOption = numberOption({
  label: "Runs",
  help: "FM runs at each level of each cut, of which the best is kept.",
  min: 1,
  max: 200,
  integer: true,
  initial: 5,
});
