import * as z from "zod";
import { simplify } from "../../hypergraph/contract.ts";
import { connectivity } from "../../netlist/connectivity.ts";
import { annealPlacement } from "../anneal/engine.ts";
import type { PlacementMethod } from "../method.ts";

export const wire: PlacementMethod = {
  id: "wire",
  label: "Shortest wires",
  summary: "The least wirelength and vias, by multilevel annealing.",
  citation: null,
  options: z.strictObject({}),
  run: ({ design, grid, bounds, viaCost, ...run }) =>
    annealPlacement({ graph: simplify(connectivity(design.netlist)), grid, bounds, axisCosts: [1, 1, viaCost] }, run),
};
