import { placedGraph } from "../../../src/engine/flow/placed-graph.ts";
import { finish } from "../../../src/engine/jobs/job.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import { place } from "../../../src/engine/place/place.ts";
import { NO_CHANGE } from "../../../src/engine/timing/statistical/bellman-ford.ts";
import { periodByCycles } from "../../../src/engine/timing/statistical/cycles.ts";
import { samplePeriods } from "../../../src/engine/timing/statistical/monte-carlo.ts";
import { periodByBellmanFord } from "../../../src/engine/timing/statistical/srta.ts";
import { variationModel } from "../../../src/engine/timing/statistical/variation.ts";
import { yieldSchema } from "../../../src/engine/timing/statistical/yield.ts";
import { changeIn, type Claim, type Figures, meanOf, type Paper, publishedRows, timed, totalChange } from "../paper.ts";

const CHIPS = 10_000;

function measure(netlist: Netlist): Figures {
  const options = yieldSchema.parse({});
  const placement = place(createDesign(netlist), { grid: "8x8x1", method: "mincut" });
  const model = variationModel(placedGraph(netlist, placement), options);
  const columns = Object.entries({
    "Monte Carlo": samplePeriods(model, CHIPS, options.seed),
    kSBF: periodByBellmanFord(model, NO_CHANGE, options.risk),
    eSBF: periodByBellmanFord(model, options.errorBound, options.risk),
    cycles: periodByCycles(model),
  }).flatMap(([method, job]) => {
    const [{ mean, deviation }, seconds] = timed(() => finish<unknown, { mean: number; deviation: number }>(job));
    return Object.entries({
      [`Mean, ${method}`]: mean,
      [`Deviation, ${method}`]: deviation,
      [`s, ${method}`]: seconds,
    });
  });
  return Object.fromEntries(columns);
}

const error = (figure: "Mean" | "Deviation", method: string, claimed: number): Claim => ({
  what: `Error of ${method}'s ${figure.toLowerCase()}, against Monte Carlo`,
  claimed,
  unit: "%",
  kind: "price",
  ours: meanOf((row) => Math.abs(changeIn(row, `${figure}, ${method}`, `${figure}, Monte Carlo`))),
});

/** Table 18, whose rows give the mean errors. The chapter has no table for its placer. */
export const sbf: Paper = {
  id: "sbf",
  citation: "The thesis chapter Microarchitecture-Aware Circuit Placement with Statistical Retiming",
  setup:
    "Min-cut placement on 8x8 slots of one die, 10% variation of gates and wires, and 10,000 chips of Monte Carlo. " +
    "Wires have Diestack's delay by distance, not Elmore's. `cycles` is Diestack's own estimate.",
  circuits: "s5378 b14_opt s9234 b15_opt s13207 s15850 b20_opt b21_opt b22_opt s38584 s38417".split(" "),
  measure,
  published: publishedRows(
    ["Monte Carlo", "eSBF", "kSBF"].flatMap((method) => [`Mean, ${method}`, `Deviation, ${method}`]),
    {
      s5378: [179.65, 6.27, 163.29, 5.49, 179.47, 6.51],
      s9234: [229.24, 16.18, 164.58, 7.14, 225.53, 10.51],
      s13207: [304.93, 13.27, 279.47, 8.72, 305.76, 13.05],
      s15850: [363.16, 15.83, 317.32, 7.57, 363.37, 15.72],
      s38417: [187.11, 4.53, 184.95, 5.28, 189, 8.41],
      s38584: [437.02, 19.41, 399.62, 10.45, 436.75, 19.33],
      b14_opt: [161.19, 10.7, 117.42, 5.37, 160.43, 5.31],
      b15_opt: [247, 10, 212.72, 18.45, 247.88, 10.23],
      b20_opt: [259.68, 9.03, 229.16, 6.12, 267.13, 9.33],
      b21_opt: [267.57, 6.18, 240.01, 4.08, 267.98, 9.24],
      b22_opt: [286.63, 18.92, 300.49, 25.17, 320.62, 15.26],
    },
  ),
  claims: [
    error("Mean", "kSBF", 1.7),
    error("Mean", "eSBF", 12.4),
    error("Deviation", "kSBF", 23),
    {
      what: "Time of Monte Carlo, against kSBF",
      claimed: 136,
      unit: "×",
      kind: "gain",
      ours: (rows) => 1 + totalChange("s, Monte Carlo", "s, kSBF")(rows) / 100,
    },
  ],
};
