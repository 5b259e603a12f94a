import * as z from "zod";
import type { Job } from "../../jobs/job.ts";
import { connectivity } from "../../netlist/connectivity.ts";
import { choiceOption, numberOption } from "../../options.ts";
import { lcBisector } from "../published/cutting/lc-bisector.ts";
import { cutSequenceOption, STARTS } from "../published/cutting/options.ts";
import { cutRecursively } from "../published/cutting/recursive.ts";
import type { PlacementMethod, PlacementProblem, PlacementProgress } from "../method.ts";

/** The citation that min-cut, LC-CUT and block annealing share. */
export const LC_CUT_PAPER =
  "Balakrishnan, Nanda, Easwar and Lim, “Wire Congestion and Thermal Aware Global Placement for 3D VLSI Circuits”";

/** Beside a weight of 1 on the cut gain. The paper gives none, so these are ours. */
const GAIN_WEIGHTS = {
  all: { congestionWeight: 0.15, powerWeight: 0.1 },
  wire: { congestionWeight: 0, powerWeight: 0 },
  congestion: { congestionWeight: 2, powerWeight: 0 },
  power: { congestionWeight: 0, powerWeight: 0.5 },
};

/** LC-CUT's options, which block annealing takes too. */
export const lcCutOptions = z.strictObject({
  gain: choiceOption({
    label: "Gain",
    help: "What each cut evens out between its sides, at the price of wire: local congestion, power, both or neither.",
    choices: ["all", "wire", "congestion", "power"],
    initial: "all",
  }),
  cutSequence: cutSequenceOption,
  thresholdMode: choiceOption({
    label: "Threshold mode",
    help: "Whether balance steers the moves only while the sides differ by more than the threshold, or always.",
    choices: ["switched", "always"],
    initial: "switched",
  }),
  threshold: numberOption({
    label: "Threshold",
    help: "How far the sides may differ, beyond one cell's worth, as a fraction of their sum.",
    min: 0,
    max: 1,
    initial: 0.04,
  }),
});

/** Runs LC-CUT, as a method of its own or as the start of block annealing. */
export function placeByLcCut(
  problem: PlacementProblem,
  { gain, cutSequence, thresholdMode, threshold }: z.output<typeof lcCutOptions>,
): Job<PlacementProgress, Uint16Array> {
  const { netlist, powerShares } = problem.design;
  const bisector = lcBisector({
    ...GAIN_WEIGHTS[gain],
    threshold: thresholdMode === "always" ? null : threshold,
    powers: powerShares.map((share) => share * powerShares.length),
    starts: STARTS[problem.effort],
  });
  return cutRecursively(connectivity(netlist), problem, { sequence: cutSequence, bisector });
}

/**
 * LC-CUT: recursive bisection whose gain also evens out local congestion while the sides differ by more than a
 * threshold. Departures: the paper never defines its power gain, so ours is the congestion gain with cell power for
 * wires; a pass climbs through negative gains and returns to its best point, as in Fig. 4 and FM, where the prose stops
 * at the first; and sides of unequal size are compared slot for slot. Fixed cells, pinned ports and bounds that coarse
 * cell areas make it miss are left to the legaliser of `placementJob`.
 */
export const lcCut: PlacementMethod<typeof lcCutOptions> = {
  id: "lc-cut",
  weights: () => ({ localWeight: 0.1 }),
  label: "LC-CUT",
  summary: "Recursive min-cut that also evens out local congestion and power across each cut.",
  citation: LC_CUT_PAPER,
  options: lcCutOptions,
  run: placeByLcCut,
};
