import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { graphPeriod } from "../../../src/engine/timing/arrivals.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { type Figures, meanChange, meanOf, type Paper, publishedRows, timed } from "../paper.ts";

const HOLD = 2;
const SLOWEST_GATE = 100;

function measure(netlist: Netlist): Figures {
  const { graph } = circuitGraph(netlist, { model: { delays: "fanout", minDelayShare: 1 } });
  const delays = graph.delays.map((fanout) => Math.min(SLOWEST_GATE, 2 * fanout));
  const subject = { ...graph, delays, minDelays: delays };
  const [[setupOnly, setupSeconds], [both, seconds]] = [0, HOLD].map((hold) =>
    timed(() => retimeGraph(subject, { method: "setup-hold", methodOptions: { hold, inputHold: true } })),
  );
  return {
    "As given": graphPeriod(subject),
    Setup: setupOnly.period,
    "Setup and hold": both.feasible ? both.period : null,
    "s, setup": setupSeconds,
    "s, setup and hold": seconds,
  };
}

/** Table 1. */
export const setupHold: Paper = {
  id: "setup-hold",
  citation: "Lin and Zhou, An Efficient Retiming Algorithm Under Setup and Hold Constraints",
  setup:
    "A hold time of 2, which paths from inputs meet too, and no setup time. A gate takes twice its fan-out, and at " +
    "most 100. The text says once, but twice gives its column of periods as given. Times include removing registers, " +
    "which the paper does not do.",
  circuits: "s838.1 s1238 s1423 s1494 s5378 s9234 s9234.1 s13207.1 s15850 s15850.1 s35932 s38584.1 s38417".split(" "),
  measure,
  published: publishedRows(["As given", "Setup", "Setup and hold"], {
    "s838.1": [94, 52, 80],
    s1238: [110, 110, 110],
    s1423: [332, 254, 280],
    s1494: [166, 164, 166],
    s5378: [92, 92, 92],
    s9234: [178, 162, 162],
    "s9234.1": [178, 162, 162],
    "s13207.1": [286, 270, null],
    s15850: [372, 154, 210],
    "s15850.1": [372, 290, 290],
    s35932: [138, 124, 138],
    s38417: [220, 112, 120],
    "s38584.1": [306, 290, null],
  }),
  claims: [
    {
      what: "Circuits whose shortest period breaks hold",
      claimed: 62,
      unit: "%",
      kind: "gain",
      ours: meanOf((row) => (row["Setup and hold"] === row.Setup ? 0 : 100)),
    },
    {
      what: "Period, by retiming for setup alone",
      claimed: -18,
      unit: "change",
      kind: "gain",
      ours: meanChange("Setup", "As given"),
    },
    {
      what: "Period that hold adds to that",
      claimed: 11,
      unit: "change",
      kind: "context",
      ours: meanChange("Setup and hold", "Setup"),
    },
    {
      what: "Time with hold, over time for setup alone",
      claimed: 1.01,
      unit: "×",
      kind: "price",
      ours: meanOf((row) => (row["s, setup and hold"] ?? NaN) / (row["s, setup"] ?? NaN)),
    },
  ],
};
