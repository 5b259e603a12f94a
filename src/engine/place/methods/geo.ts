import * as z from "zod";
import { flagOption, numberOption } from "../../options.ts";
import type { DelayWeighting } from "../published/geo/net-weights.ts";
import { delayOptions, fixedWeighting, powerOptions, runsOption } from "../published/geo/options.ts";
import type { Stage } from "../published/geo/partitioner.ts";
import { placeGeo } from "../published/geo/place-geo.ts";
import type { PlacementMethod } from "../method.ts";

const A_GEO_PAPER = "Ekpanyapong and Lim, Performance-driven Global Placement via Adaptive Network Characterization";
const GEO_PD_PAPER =
  "Ekpanyapong, Balakrishnan, Nanda and Lim, Simultaneous Delay and Power Optimization in Global Placement";

const geoOptions = z.strictObject({ ...delayOptions(20, 5), runs: runsOption });

/** Cong and Lim's GEO, as the A-GEO paper describes it. See `placeGeo` for where it departs. */
export const geo: PlacementMethod<typeof geoOptions> = {
  id: "geo",
  label: "GEO",
  summary: "Min-cut placement that weights the nets with the least sequential slack.",
  citation: A_GEO_PAPER,
  options: geoOptions,
  run: (problem, { alpha, criticalPercent, runs }) =>
    placeGeo(problem, {
      delay: fixedWeighting({ alpha, criticalShare: criticalPercent / 100, filter: "any", exponent: 1 }),
      runs: () => runs,
      clusterAbove: 0,
    }),
};

const cells = (label: string, help: string, initial: number): z.ZodDefault<z.ZodNumber> =>
  numberOption({ label, help, unit: "cells", min: 0, max: 2_000_000, integer: true, initial });

const adaptiveOptions = z.strictObject({
  ...delayOptions(20, 5),
  byPeriod: flagOption({
    label: "Choose by period",
    help: "Keep the run with the shortest retimed period, not the least weighted cut.",
    initial: true,
  }),
  clusterAbove: cells("Cluster above", "Regions of more cells than this are clustered.", 7000),
  strictAbove: cells(
    "Strict filter above",
    "In larger regions a net counts only if all its cells are critical, not just two.",
    5000,
  ),
});

/** The paper's bounds on the share of clusters at the least slack, between a slow, a medium and a fast start. */
const MEDIUM_START = 0.15;
const FAST_START = 0.35;

/**
 * A-GEO's delay weights for one cut, from its clusters' sorted slacks. There are none if too many clusters share the
 * least slack, or in the second half of the last round.
 */
export function adaptiveWeighting(
  { cells: { length }, isLastRound, regionIndex, regionCount }: Stage,
  slacks: Float64Array,
  { alpha, criticalPercent, strictAbove }: z.output<typeof adaptiveOptions>,
): DelayWeighting | null {
  const tightest = slacks.filter((slack) => slack === slacks[0]).length / slacks.length;
  if ((isLastRound && regionCount > 1 && 2 * regionIndex >= regionCount) || tightest > FAST_START) return null;
  const criticalShare = tightest >= MEDIUM_START ? 0 : criticalPercent / 100;
  return { alpha, criticalShare, filter: length < strictAbove ? "two" : "all", exponent: 1 };
}

/**
 * GEO with all six of the paper's adaptations. Where its text and its Fig. 4.1 differ, on the share of tightest
 * clusters above which delay is left out, it follows the text's 35%. See `placeGeo` for where it departs.
 */
export const adaptiveGeo: PlacementMethod<typeof adaptiveOptions> = {
  id: "a-geo",
  label: "A-GEO",
  summary: "GEO that adapts its weights, filters, runs and clustering to each cut.",
  citation: A_GEO_PAPER,
  options: adaptiveOptions,
  run: (problem, options) =>
    placeGeo(problem, {
      delay: (cut, slacks) => adaptiveWeighting(cut, slacks, options),
      runs: ({ round }) => (round < 3 ? 20 : 3),
      choosesByPeriod: options.byPeriod,
      clusterAbove: options.clusterAbove,
    }),
};

const powerOnly = z.strictObject({ ...powerOptions, runs: runsOption });

/** GEO's bisection with net weights for power alone. See `placeGeo` for where it departs. */
export const geoP: PlacementMethod<typeof powerOnly> = {
  id: "geo-p",
  weights: () => ({ powerWeight: 0.39 }),
  label: "GEO-P",
  summary: "Min-cut placement that weights the nets that burn the most power.",
  citation: GEO_PD_PAPER,
  options: powerOnly,
  run: (problem, { beta, powerExponent, runs }) =>
    placeGeo(problem, { power: { beta, exponent: powerExponent }, runs: () => runs, clusterAbove: 0 }),
};

const both = z.strictObject({
  ...delayOptions(25, 3),
  delayExponent: numberOption({
    label: "Delay exponent",
    help: "p1: higher puts the weight on the most critical nets.",
    min: 0.01,
    max: 10,
    initial: 1,
  }),
  ...powerOnly.shape,
});

/** GEO's bisection with net weights for both delay and power. See `placeGeo` for where it departs. */
export const geoPd: PlacementMethod<typeof both> = {
  id: "geo-pd",
  weights: () => ({ powerWeight: 0.39 }),
  label: "GEO-PD",
  summary: "Min-cut placement that weights nets for both retimed period and power.",
  citation: GEO_PD_PAPER,
  options: both,
  run: (problem, { alpha, criticalPercent, delayExponent, beta, powerExponent, runs }) =>
    placeGeo(problem, {
      delay: fixedWeighting({ alpha, criticalShare: criticalPercent / 100, filter: "all", exponent: delayExponent }),
      power: { beta, exponent: powerExponent },
      runs: () => runs,
      clusterAbove: 0,
    }),
};
