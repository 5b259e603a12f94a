import { createDesign, type Design } from "../../../src/engine/netlist/design.ts";
import type { Netlist } from "../../../src/engine/netlist/netlist.ts";
import type { Placement } from "../../../src/engine/place/grid.ts";
import { place } from "../../../src/engine/place/place.ts";
import type { RouteOptions } from "../../../src/engine/route/options.ts";
import { relocate } from "../../../src/engine/route/relocate/relocate.ts";
import { evaluateRouting } from "../../../src/engine/route/report.ts";
import { route } from "../../../src/engine/route/route.ts";
import type { Routing } from "../../../src/engine/route/routing.ts";
import { type Claim, type Figures, meanChange, type Paper, publishedRows } from "../paper.ts";

/** Table II: the routing nodes along a side of a die. */
const NODES: Readonly<Record<string, number | undefined>> = { s9234: 20, b21_opt: 60, b22_opt: 60 };
const USUAL_NODES = 40;
const SLOTS = 10;
/** So thin that a die hardly conducts sideways, as the paper's compact model assumes. */
const THIN_DIE_UM = 0.1;
const AS_PUBLISHED = { detourWire: 0, columnHeat: "vertical" } as const;

function router(design: Design, placement: Placement, name: string) {
  const subdivision = (NODES[name] ?? USUAL_NODES) / SLOTS;
  return (options: RouteOptions, dieThicknessUm?: number): Routing => {
    // A via costs as much as one step of wire.
    const placed = { viaCost: 1 / subdivision, technology: { dieThicknessUm } };
    return route(design, placement, placed, { stack: "pathak-lim", subdivision, timingPasses: 0, ...options });
  };
}

async function measure(netlist: Netlist, name: string): Promise<Figures> {
  const design = createDesign(netlist);
  const placement = place(design, { grid: { x: SLOTS, y: SLOTS, z: 4 }, viaCost: 0, effort: "fast" });
  const routed = router(design, placement, name);
  const routings = {
    maze: routed({ router: "maze" }),
    "A-tree": routed({ router: "a-tree" }),
    Elmore: routed({ router: "elmore" }),
  };
  const trees = Object.entries(routings).flatMap(([label, routing]) => {
    const { maxDelay, wirelength, tsvs } = evaluateRouting(design, routing);
    return Object.entries({ [`Delay, ${label}`]: maxDelay, [`Wire, ${label}`]: wirelength, [`Vias, ${label}`]: tsvs });
  });
  const peak = (routing: Routing): number => evaluateRouting(design, routing).peakRise;
  const thin = routed({ router: "elmore" }, THIN_DIE_UM);
  return {
    ...Object.fromEntries(trees),
    Peak: peak(routings.Elmore),
    "Peak, LP": peak((await relocate(design, routings.Elmore, AS_PUBLISHED)).routing),
    "Peak, thin": peak(thin),
    "Peak, thin, LP": peak((await relocate(design, thin, AS_PUBLISHED)).routing),
  };
}

const change = (what: string, claimed: number, column: string, baseline: string): Claim => ({
  what,
  claimed,
  unit: "change",
  kind: claimed < 0 ? "gain" : "price",
  ours: meanChange(column, baseline),
});

/** Tables III and V. The programme is repeated, so the paper's figure is that of its "multiple ILP". */
export const steiner: Paper = {
  id: "steiner",
  citation: "Pathak and Lim, Performance and Thermal-Aware Steiner Routing for 3-D Stacked ICs",
  setup:
    "Four dies with the paper's wires, vias, epoxy bonds and routing grids, and no timing passes or detours. The " +
    "paper's placements need about a via for each net, so ours put no price on vias. Capacities follow its rule of " +
    "rerouting a tenth of the nets. It gives no thickness for the dies: relocation is run on dies of 50 µm, and on " +
    "dies of 0.1 µm, which like its compact model hardly conduct sideways. Peaks are K above the ambient. Its five " +
    "ISPD'98 circuits are left out, as their public files have no signal directions.",
  circuits: ["s9234", "b14_opt", "s13207", "s15850", "b20_opt", "b21_opt", "b22_opt"],
  measure,
  published: publishedRows(
    [
      ...["maze", "A-tree", "Elmore"].flatMap((label) => [`Wire, ${label}`, `Delay, ${label}`, `Vias, ${label}`]),
      "Peak",
      "Peak, LP",
    ],
    {
      s9234: [0.167, 0.072, 5700, 0.169, 0.047, 5734, 0.18, 0.023, 5613, 92.6, 83.1],
      b14_opt: [0.19, 0.086, 7366, 0.21, 0.071, 7818, 0.23, 0.072, 6937, 114.5, 105.8],
      s13207: [0.39, 0.091, 9707, 0.41, 0.077, 10342, 0.43, 0.064, 9595, 112.1, 101.1],
      s15850: [0.49, 0.11, 11763, 0.51, 0.11, 12924, 0.56, 0.092, 11516, 115.1, 102.6],
      b20_opt: [0.947, 0.31, 18423, 1.04, 0.25, 21730, 1.19, 0.22, 18703, 108.3, 96.4],
      b21_opt: [0.97, 0.29, 18627, 1.06, 0.138, 21688, 1.2, 0.145, 19314, 114.1, 108.4],
      b22_opt: [2.15, 0.48, 27116, 2.33, 0.32, 31255, 2.64, 0.24, 29090, 114.5, 104.5],
    },
  ),
  claims: [
    change("Delay of the Elmore router, against maze routing", -52, "Delay, Elmore", "Delay, maze"),
    change("Its wire", 15, "Wire, Elmore", "Wire, maze"),
    change("Its vias", 6, "Vias, Elmore", "Vias, maze"),
    change("Delay of the A-tree router, against maze routing", -41, "Delay, A-tree", "Delay, maze"),
    change("Peak after via relocation, dies of 50 µm", -10, "Peak, LP", "Peak"),
    change("Peak after via relocation, dies of 0.1 µm", -10, "Peak, thin, LP", "Peak, thin"),
  ],
};
