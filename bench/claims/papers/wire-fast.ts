import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { meanChange, meanOf, type Paper, publishedRows, timed } from "../paper.ts";
import { placedGraph } from "../placed-graph.ts";

/** Table 1. */
export const wireFast: Paper = {
  id: "wire-fast",
  citation: "Chu, Young, Tong and Dechu, Retiming with Interconnect and Gate Delay",
  setup:
    "The paper extracts delays from a 0.25 µm layout. Ours is a placement on 8x8 slots, where a gate takes 1 and so " +
    "does a slot of wire, so periods do not compare and the least gap is coarser. The error bound is the paper's 1%. " +
    "Times include removing registers, which the paper does not do.",
  circuits: "s1488 s1494 s3271 s3330 s3384 s4863 s5378 s6669 s9234 s13207 s15850 s35932 s38584 s38417".split(" "),
  measure(netlist) {
    const graph = placedGraph(netlist);
    const [[fast, fastSeconds], [exact, seconds]] = ["wire-fast", "wire"].map((method) =>
      timed(() => retimeGraph(graph, { method }).period),
    );
    return { Fast: fast, Optimal: exact, "s, fast": fastSeconds, "s, optimal": seconds };
  },
  published: publishedRows(["Fast", "Optimal", "s, fast", "s, optimal"], {
    s1488: [18.85, 18.82, 0.28, 5.62],
    s1494: [20.78, 20.78, 0.25, 4.37],
    s3271: [10.24, 10.24, 1.09, 33.7],
    s3330: [27.05, 27.05, 0.5, 43.14],
    s3384: [24.21, 24.16, 0.74, 25.19],
    s4863: [23.58, 23.58, 3.12, 87.75],
    s5378: [27.27, 27.25, 1.16, 138.68],
    s6669: [23.07, 22.96, 1.91, 177.59],
    s9234: [42.73, 42.73, 4.08, 512.86],
    s13207: [72.34, 72.34, 8.11, 1161.07],
    s15850: [67.82, 67.82, 24.02, 1545.59],
    s35932: [29.59, 29.54, 61.25, 8644.27],
    s38417: [36.53, 36.52, 83.56, 7680.79],
    s38584: [94.26, null, 445.63, null],
  }),
  claims: [
    {
      what: "Period of the fast approach, against the optimum",
      claimed: 0.13,
      unit: "change",
      kind: "price",
      ours: meanChange("Fast", "Optimal"),
    },
    {
      what: "Circuits on which the fast approach is optimal",
      claimed: 54,
      unit: "%",
      kind: "gain",
      ours: meanOf(({ Fast, Optimal }) => (Fast && Optimal ? 100 * Number(Fast < Optimal * (1 + 1e-6)) : null)),
    },
    {
      what: "Time of the optimal approach, against the fast one",
      claimed: 77,
      unit: "×",
      kind: "gain",
      ours: meanOf((row) => (row["s, optimal"] ?? NaN) / (row["s, fast"] ?? NaN)),
    },
  ],
};
