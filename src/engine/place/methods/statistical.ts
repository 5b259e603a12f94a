import * as z from "zod";
import { variationSchema } from "../../timing/statistical/variation.ts";
import { cautiousSlacks, periodFigures } from "../published/geo/under-variation.ts";
import { delayOptions, fixedWeighting, runsOption } from "../published/geo/options.ts";
import { placeGeo } from "../published/geo/place-geo.ts";
import type { PlacementMethod } from "../method.ts";

const options = z.strictObject({ ...delayOptions(20, 5), runs: runsOption, ...variationSchema.shape });

/**
 * GEO's min-cut placement, with nets weighted by statistical slack. The source says only that critical paths are kept
 * in one part. So GEO's weight is used, on each slack's mean less three deviations, for nets that join two critical
 * clusters, and runs are chosen by their nominal period. Statistical timing is slow, so it is done once a round, and
 * between times each slack follows the changes in the nominal one. See `placeGeo` for the other departures.
 */
export const statistical: PlacementMethod<typeof options> = {
  id: "statistical",
  label: "Statistical",
  summary: "Min-cut placement that weights nets by their slack under process variation.",
  citation: "Microarchitecture-Aware Circuit Placement with Statistical Retiming (a thesis chapter)",
  options,
  run(problem, { alpha, criticalPercent, runs, ...variation }) {
    const { netlist } = problem.design;
    return placeGeo(problem, {
      slowSlacks: (slots) => cautiousSlacks(netlist, { grid: problem.grid, slots }, variation),
      delay: fixedWeighting({ alpha, criticalShare: criticalPercent / 100, filter: "two", exponent: 1 }),
      choosesByPeriod: true,
      runs: () => runs,
      clusterAbove: 0,
    });
  },
  report: ({ netlist }, placement, variation) => periodFigures(netlist, placement, variation),
};
