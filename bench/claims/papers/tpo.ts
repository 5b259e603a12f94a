import { createDesign, type Design, designWithActivity } from "../../../src/engine/netlist/design.ts";
import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place, placementMethod, resolvePlaceOptions } from "../../../src/engine/place/place.ts";
import { type Figures, meanChange, meanOf, type Paper, publishedRows, type Summary } from "../paper.ts";

/** The circuits that were too large for the paper's power estimator. */
const RANDOM_ACTIVITY = ["s13207", "s15850", "s35932", "s38584", "s38417"];

function withRandomActivity(netlist: Netlist): Design {
  const random = new Random(1);
  const draw = (): number => (random.fraction() < 0.8 ? 0 : 0.5) + 0.5 * random.fraction();
  return designWithActivity(netlist, Float64Array.from(netlist.netNames, draw));
}

function figuresOf(design: Design, grid: string, methodOptions: Record<string, unknown>): Record<string, number> {
  const options = { grid, method: "tpo", methodOptions };
  const placement = place(design, options);
  const own = placementMethod("tpo").report?.(design, placement, resolvePlaceOptions(options).methodOptions) ?? [];
  const { visiblePower } = evaluatePlacement(design, placement).metrics;
  return { visiblePower, ...Object.fromEntries(own.map(({ key, value }) => [key, value])) };
}

function measure(netlist: Netlist, name: string): Figures {
  const design = RANDOM_ACTIVITY.includes(name) ? withRandomActivity(netlist) : createDesign(netlist);
  const [plain, tight] = [100, 1].map((thermalSkew) => figuresOf(design, "8x8x1", { thermalSkew, powerSwaps: false }));
  const baseline = figuresOf(design, "16x16x1", { thermalSkew: 100, powerSwaps: false });
  const whole = figuresOf(design, "16x16x1", { thermalSkew: 10, window: 2 });
  return {
    Power: whole.visiblePower / baseline.visiblePower,
    "Window deviation": whole.windowDeviation / baseline.windowDeviation,
    "Hottest window": whole.hottestWindow / baseline.hottestWindow,
    "Cut, skew 100": plain.cutNets,
    "Cut, skew 1": tight.cutNets,
    "Block deviation, skew 100": plain.blockDeviation,
    "Block deviation, skew 1": tight.blockDeviation,
  };
}

const ratio = (column: string): Summary => meanOf((row) => 100 * ((row[column] ?? NaN) - 1));

/** Tables 1 and 3. */
export const tpo: Paper = {
  id: "tpo",
  citation: "Lee, Paradise and Lim, Thermal-driven Circuit Partitioning and Floorplanning with Power Optimization",
  setup:
    "One die of 256 blocks, windows of 2 and a thermal skew of 10, as ratios to FM + A1; and 64 blocks for the " +
    "partitioner alone. The ISCAS'89 circuits get the paper's random activities, 80% below 0.5 and 20% above, and the " +
    "others are simulated. The paper's misex3, seq and pdc are multilevel netlists, for which we take their mappings " +
    "to four-input tables, in files such as misex3.lut4.blif.",
  circuits: ["seq.lut4", "misex3.lut4", "pdc.lut4", ...RANDOM_ACTIVITY],
  measure,
  published: publishedRows(
    [
      "Power",
      "Window deviation",
      "Hottest window",
      "Cut, skew 100",
      "Cut, skew 1",
      "Block deviation, skew 100",
      "Block deviation, skew 1",
    ],
    {
      "misex3.lut4": [0.95, 0.46, 0.65, 824, 2647, 3.58, 0.23],
      "seq.lut4": [0.94, 0.64, 0.79, 931, 2221, 3, 0.24],
      "pdc.lut4": [0.97, 0.18, 0.18, 2038, 6815, 4.31, 0.5],
      s13207: [0.81, 0.85, 0.95, 393, 444, 10.62, 1.8],
      s15850: [0.84, 0.98, 0.96, 561, 631, 20.84, 2.32],
      s35932: [0.93, 0.68, 0.94, 718, 838, 29.14, 4.18],
      s38417: [0.9, 0.95, 0.97, 820, 845, 32.32, 5.54],
      s38584: [0.83, 0.84, 0.96, 1169, 1137, 31.27, 4.75],
    },
  ),
  claims: [
    { what: "Visible power, against FM + A1", claimed: -10, unit: "change", kind: "gain", ours: ratio("Power") },
    { what: "Hottest window", claimed: -20, unit: "change", kind: "gain", ours: ratio("Hottest window") },
    { what: "Deviation of the windows", claimed: -30, unit: "change", kind: "gain", ours: ratio("Window deviation") },
    {
      what: "Deviation of the blocks at a skew of 1, against plain FM",
      claimed: -87,
      unit: "change",
      kind: "gain",
      ours: meanChange("Block deviation, skew 1", "Block deviation, skew 100"),
    },
    {
      what: "Cut at a skew of 1",
      claimed: 80,
      unit: "change",
      kind: "price",
      ours: meanChange("Cut, skew 1", "Cut, skew 100"),
    },
  ],
};
