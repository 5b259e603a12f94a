import { createDesign } from "../../../src/engine/netlist/design.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place } from "../../../src/engine/place/place.ts";
import { type Claim, type Paper, publishedRows, totalChange } from "../paper.ts";

const grid = "8x8x4";

const claim = (what: string, column: string, claimed: number): Claim => ({
  what: `${what}, against the wire-driven flavour`,
  claimed,
  unit: "change",
  kind: claimed < 0 ? "gain" : "price",
  ours: totalChange(`${column} (all)`, `${column} (wire)`),
});

/** Tables I and II. Local congestion comes from the first, since block swaps leave it alone. */
export const lcCut: Paper = {
  id: "lc-cut",
  citation: "Balakrishnan and others, Wire Congestion and Thermal Aware Global Placement for 3D VLSI Circuits",
  setup:
    "8x8x4 slots, cut in the order z, x, y. As in the paper's Table II, `block-anneal` with the cost `all` is held " +
    "against `block-anneal` with the cost `wire`, by totals over the circuits. The paper gives neither its weights " +
    "nor its stack, so these are Diestack's defaults.",
  circuits: "s5378 s9234 b14_opt b15_opt s13207 b20_opt b21_opt b22_opt s35932 s38584 s38417".split(" "),
  measure(netlist) {
    const design = createDesign(netlist);
    const columns = ["wire", "all"].flatMap((swapCost) => {
      const placement = place(design, { grid, method: "block-anneal", methodOptions: { swapCost } });
      const { metrics } = evaluatePlacement(design, placement);
      return Object.entries({
        Wire: metrics.wirelength,
        Vias: metrics.vias,
        Local: metrics.localCongestion,
        Global: metrics.globalCongestion,
        Gradient: metrics.thermalGradient,
      }).map(([name, value]) => [`${name} (${swapCost})`, value] as const);
    });
    return Object.fromEntries(columns);
  },
  published: publishedRows(
    ["wire", "all"].flatMap((cost) =>
      ["Wire", "Vias", "Local", "Global", "Gradient"].map((name) => `${name} (${cost})`),
    ),
    {
      s5378: [2095, 257, 26, 27, 13.4, 2235, 278, 19, 27, 11.13],
      s9234: [2068, 244, 59, 30, 33.18, 2106, 255, 36, 38, 17.54],
      s13207: [2357, 215, 77, 31, 12.85, 2587, 233, 63, 29, 24.91],
      b14_opt: [5071, 649, 40, 57, 37.34, 5548, 688, 22, 66, 32.09],
      b15_opt: [7491, 942, 40, 100, 25.39, 7698, 1054, 39, 98, 24.17],
      b20_opt: [8883, 945, 70, 88, 22.28, 9056, 956, 49, 72, 21.63],
      b21_opt: [9189, 1034, 86, 95, 30.15, 9312, 1154, 56, 71, 15.39],
      b22_opt: [10146, 1242, 93, 102, 29.58, 12454, 1465, 73, 103, 19.21],
      s38417: [3615, 464, 144, 49, 10.3, 3945, 497, 110, 28, 18.31],
      s35932: [3059, 325, 72, 38, 49.98, 3264, 377, 72, 29, 12.23],
      s38584: [4628, 566, 120, 54, 19.71, 4956, 604, 84, 66, 15.7],
    },
  ),
  claims: [
    claim("Thermal gradient", "Gradient", -25),
    claim("Local congestion", "Local", -25),
    claim("Global congestion", "Global", -7),
    claim("Wire", "Wire", 8),
    claim("Vias", "Vias", 10),
  ],
};
