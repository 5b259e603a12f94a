import { createDesign, type Design, designWithActivity } from "../../../src/engine/netlist/design.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place, type PlaceOptions } from "../../../src/engine/place/place.ts";
import { type Claim, type Figures, meanChange, type Paper, publishedRows } from "../paper.ts";

/** A circuit with fewer cells than this is placed with three seeds. */
const SMALL = 1000;
const METRICS = { Wire: "wirelength", Period: "retimedPeriod", Power: "visiblePower" } as const;
const METHODS = {
  ESC: { method: "geo", methodOptions: { alpha: 0 } },
  GEO: { method: "geo" },
  "A-GEO": { method: "a-geo" },
  "GEO-P": { method: "geo-p" },
  "GEO-PD": { method: "geo-pd" },
} satisfies Record<string, PlaceOptions>;
type Metric = keyof typeof METRICS;
type Method = keyof typeof METHODS;

const headings = (methods: readonly Method[], metrics: readonly Metric[]): string[] =>
  methods.flatMap((method) => metrics.map((metric) => `${metric} (${method})`));

/** Each method's metrics at 8x8x1, as means over the seeds. */
function compare(design: Design, methods: readonly Method[], metrics: readonly Metric[]): Figures {
  const seeds = design.netlist.cellKinds.length < SMALL ? [1, 2, 3] : [1];
  const means = methods.flatMap((method) => {
    const runs = seeds.map((seed) =>
      evaluatePlacement(design, place(design, { ...METHODS[method], grid: "8x8x1", seed })),
    );
    return metrics.map((metric) => sum(runs.map((run) => run.metrics[METRICS[metric]] ?? NaN)) / seeds.length);
  });
  return Object.fromEntries(headings(methods, metrics).map((heading, at) => [heading, means[at]]));
}

const claim = (metric: Metric, method: Method, baseline: Method, claimed: number): Claim => ({
  what: `${metric} of ${method}, against ${baseline}`,
  claimed,
  unit: "change",
  kind: claimed < 0 ? "gain" : "price",
  ours: meanChange(`${metric} (${method})`, `${metric} (${baseline})`),
});

const SETUP =
  "8x8 slots on one die, gates of delay 1, and wires as slow as they are long. Figures are means of each circuit's " +
  "ratio. The paper gives no load tolerance, so it is Diestack's default, and its periods include one more gate delay.";

const TABLE_4_1 = {
  s820: [47, 599, 28, 582],
  s641: [143, 409, 97, 442],
  s1238: [77, 1128, 50, 1095],
  s1196: [74, 1032, 49, 1025],
  s1494: [55, 997, 41, 1055],
  s5378: [57, 1453, 45, 1907],
  b14_opt: [67, 3658, 64, 4114],
  s9234: [50, 1459, 48, 2132],
  b15_opt: [79, 5786, 79, 5773],
  s13207: [86, 1689, 69, 2091],
  s15850: [90, 1824, 83, 2025],
  b20_opt: [74, 6087, 64, 7158],
  b21_opt: [79, 6149, 70, 6941],
  s35932: [45, 2113, 41, 2536],
  b22_opt: [80, 7620, 63, 8774],
  s38584: [81, 3184, 59, 4450],
  s38417: [41, 2394, 41, 2610],
};

/** Table 4.1, but for its column of 200 runs. */
export const adaptiveGeo: Paper = {
  id: "a-geo",
  citation: "Ekpanyapong and Lim, Performance-driven Global Placement via Adaptive Network Characterization",
  setup: `${SETUP} Circuits of under ${SMALL} cells are placed with three seeds.`,
  circuits: Object.keys(TABLE_4_1),
  measure: (netlist) => compare(createDesign(netlist), ["GEO", "A-GEO"], ["Period", "Wire"]),
  published: publishedRows(headings(["GEO", "A-GEO"], ["Period", "Wire"]), TABLE_4_1),
  claims: [claim("Period", "A-GEO", "GEO", -18), claim("Wire", "A-GEO", "GEO", 14)],
};

const TABLE_2 = {
  s5378: [1502, 60, 384, 1462, 45, 389, 1539, 57, 234, 1597, 57, 269],
  s9234: [1425, 50, 427, 1685, 48, 476, 1510, 52, 292, 1683, 48, 296],
  s13207: [1525, 91, 747, 1925, 77, 900, 1803, 91, 536, 2367, 91, 634],
  s15850: [1587, 99, 584, 2085, 90, 814, 1720, 96, 395, 2236, 100, 517],
  b20_opt: [5772, 72, 3335, 6730, 79, 3660, 6450, 71, 3101, 7277, 72, 3145],
  b21_opt: [6357, 79, 3458, 6618, 65, 3468, 6703, 75, 2863, 7491, 70, 3235],
  b22_opt: [7243, 77, 4076, 7724, 69, 4473, 8570, 83, 3879, 8685, 76, 4211],
  s38584: [2973, 87, 1950, 3663, 68, 2091, 3061, 79, 1619, 3546, 69, 1766],
  s38417: [2032, 41, 1158, 2695, 41, 1483, 2524, 43, 963, 2819, 41, 1088],
  b17_opt: [9629, 70, 5232, 10451, 63, 5697, 9982, 63, 4604, 10468, 61, 4938],
};
const COLUMNS: [Method[], Metric[]] = [
  ["ESC", "GEO", "GEO-P", "GEO-PD"],
  ["Wire", "Period", "Power"],
];

/** Table 2, with the ratios of its last row. */
export const geoPd: Paper = {
  id: "geo-pd",
  citation: "Ekpanyapong and others, Simultaneous Delay and Power Optimization in Global Placement",
  setup: `${SETUP} Activities are random, as in the paper; ours are uniform from 0 to 1. ESC is \`geo --alpha 0\`.`,
  circuits: Object.keys(TABLE_2),
  measure(netlist) {
    const random = new Random(1);
    const activity = Float64Array.from(netlist.netNames, () => random.fraction());
    return compare(designWithActivity(netlist, activity), ...COLUMNS);
  },
  published: publishedRows(headings(...COLUMNS), TABLE_2),
  claims: [
    claim("Period", "GEO", "ESC", -10),
    claim("Wire", "GEO", "ESC", 16),
    claim("Power", "GEO-P", "ESC", -21),
    claim("Wire", "GEO-P", "ESC", 10),
    claim("Period", "GEO-PD", "ESC", -5),
    claim("Power", "GEO-PD", "ESC", -12),
    claim("Wire", "GEO-PD", "ESC", 25),
  ],
};
