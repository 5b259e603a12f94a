import * as z from "zod";
import { connectivity } from "../../netlist/connectivity.ts";
import { cutSequenceOption } from "../published/cutting/options.ts";
import { cutRecursively, minCutBisector } from "../published/cutting/recursive.ts";
import type { PlacementMethod } from "../method.ts";
import { LC_CUT_PAPER } from "./lc-cut.ts";

const options = z.strictObject({ cutSequence: cutSequenceOption });

/**
 * The paper's baseline: recursive multilevel bisection, here with terminal propagation. The via cost plays no part; the
 * cut sequence sets the balance between wire and vias. Fixed cells, pinned ports and bounds that coarse cell areas make
 * it miss are left to the legaliser of `placementJob`.
 */
export const mincut: PlacementMethod<typeof options> = {
  id: "mincut",
  label: "Min-cut",
  summary: "Recursive bisection that cuts the fewest nets each time.",
  citation: LC_CUT_PAPER,
  options,
  run: (problem, { cutSequence }) =>
    cutRecursively(connectivity(problem.design.netlist), problem, {
      sequence: cutSequence,
      bisector: minCutBisector(problem.effort),
    }),
};
