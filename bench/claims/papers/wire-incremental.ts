import { connectivity } from "../../../src/engine/netlist/connectivity.ts";
import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { partition } from "../../../src/engine/partition/partition.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { type RetimingGraph, withForbidden } from "../../../src/engine/timing/retiming-graph.ts";
import { type Figures, meanChange, meanOf, type Paper, publishedRows, timed } from "../paper.ts";

/** Table 1's numbers of blocks. Any other circuit gets one for every five cells. */
const BLOCKS = new Map(
  Object.entries({
    s386: 50,
    s400: 50,
    s444: 40,
    s838: 130,
    s953: 110,
    s1488: 200,
    s1494: 160,
    s5378: 500,
    s13207: 1000,
    s35932: 2000,
    s38584: 2000,
  }),
);

function compare(graph: RetimingGraph, suffix: string): Figures {
  const [period, seconds] = timed(() => retimeGraph(graph, { method: "wire-incremental" }).period);
  const searched = retimeGraph(graph, { method: "wire" }).period;
  return { [`Period${suffix}`]: period, [`By binary search${suffix}`]: searched, [`s${suffix}`]: seconds };
}

function measure(netlist: Netlist, name: string): Figures {
  const { graph: plain, cellOf } = circuitGraph(netlist);
  const random = new Random(1);
  const graph = {
    ...plain,
    delays: plain.delays.map((delay) => delay * (1 + random.fraction())),
    wireDelays: plain.wireDelays.map(() => 0.2 + 4.8 * random.fraction()),
  };
  const count = BLOCKS.get(name) ?? Math.max(2, Math.min(2000, Math.floor(netlist.cellKinds.length / 5)));
  const { parts } = partition(connectivity(netlist), { parts: count, imbalance: 25, effort: "fast" });
  const inside = Uint8Array.from(graph.from, (from, edge) =>
    Number(graph.registers[edge] === 0 && parts[cellOf[from]] === parts[cellOf[graph.to[edge]]]),
  );
  return { ...compare(graph, ""), ...compare(withForbidden(graph, inside), ", blocks") };
}

/** Tables 1 and 2. */
export const wireIncremental: Paper = {
  id: "wire-incremental",
  citation: "Lin and Zhou, Optimal Wire Retiming Without Binary Search",
  setup:
    "Random delays in the paper's ranges: gates from 1 to 2, and wires from 0.2 to 5. For blocks, the circuit is cut " +
    "into the paper's number of parts by our partitioner, and the edges without registers inside a part are forbidden. " +
    "The binary search is `wire`, not the authors' earlier ones. Times include removing registers.",
  circuits: [...BLOCKS.keys()],
  measure,
  published: publishedRows(["Period", "s", "Period, blocks", "s, blocks"], {
    s386: [51.1, 0, 55, 0],
    s400: [32.2, 0.03, 50.6, 0],
    s444: [35.2, 0.09, 63.2, 0],
    s838: [76, 0, 84, 0],
    s953: [60.6, 0.02, 69.5, 0],
    s1488: [70.6, 0.08, 73.3, 0],
    s1494: [76.9, 0.06, 79.9, 0],
    s5378: [111.2, 0.31, 115.3, 0],
    s13207: [239.5, 3.46, 292.8, 0.02],
    s35932: [148.3, 7.55, 163.2, 0.19],
    s38584: [204, 30.17, 264, 0.19],
  }),
  claims: [
    {
      what: "Period, against binary search",
      claimed: 0,
      unit: "change",
      kind: "price",
      ours: meanChange("Period", "By binary search"),
    },
    {
      what: "Period with blocks, against binary search",
      claimed: 0,
      unit: "change",
      kind: "price",
      ours: meanChange("Period, blocks", "By binary search, blocks"),
    },
    {
      what: "Period with blocks, against without",
      claimed: 22,
      unit: "change",
      kind: "context",
      ours: meanChange("Period, blocks", "Period"),
    },
    { what: "Mean time without blocks", claimed: 3.8, unit: "s", kind: "context", ours: meanOf((row) => row.s) },
  ],
};
