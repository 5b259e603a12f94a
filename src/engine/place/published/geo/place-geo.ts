import type { Job } from "../../../jobs/job.ts";
import { connectivity } from "../../../netlist/connectivity.ts";
import { withCriticalCycle } from "../../critical-cycle.ts";
import { cutRecursively } from "../cutting/recursive.ts";
import type { PlacementProblem, PlacementProgress } from "../../method.ts";
import { GeoPartitioner, type GeoPolicy } from "./partitioner.ts";

/**
 * Recursive bisection under a policy of net weights, with k-way refinement after every round from four regions on.
 *
 * At each level of clustering it times the circuit, weights the nets, moves clusters by FM while that gains, and
 * starts again with new weights. It departs from the papers in these ways.
 *
 * - It cuts between dies too, in turn with x and y, and uses terminal propagation.
 * - Weights are renewed at most three times in a run, and the best partition on the way is kept, not the last.
 * - In a large circuit, a renewal within any cut but the first times just that cut's region, against the times last
 *   found for the rest, and A-GEO ranks its runs by the region's least slack. The effort `high` always times it all.
 * - Slack is taken at the shortest feasible period rather than a given one, and from the critical cycle as well as
 *   from the ports. Clusters that tie with the last critical one are critical too.
 * - The greatest slack is the region's, as in GEO-PD's equation 1; A-GEO's has the circuit's.
 * - A net always weighs 1 besides, as in A-GEO's figure and GEO-PD's text; GEO-PD's figure leaves that out.
 * - The papers do not give the k-way moves. Ours lower the weighted wirelength, in one run a level, and a level's
 *   result stands only if the period does not grow. A-GEO's refinement is always clustered.
 * - ESC does not rank its edges again within a level, and FM is that of `Fm`.
 * - `placementJob` sees to fixed cells and pinned ports afterwards.
 */
export function placeGeo(problem: PlacementProblem, policy: GeoPolicy): Job<PlacementProgress, Uint16Array> {
  const circuit = connectivity(problem.design.netlist);
  const partitioner = new GeoPartitioner(circuit, problem, policy);
  const job = cutRecursively(circuit, problem, {
    sequence: "interleaved",
    bisector: (cut, random) => partitioner.bisect(cut, random),
    refiner: (slots, blocks, random) => partitioner.refine(slots, blocks, random),
  });
  return policy.delay ? withCriticalCycle(job, problem) : job;
}
