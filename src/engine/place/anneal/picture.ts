import type { Clustering } from "../../hypergraph/cluster.ts";
import { formatGrid, slotCount, slotPosition } from "../grid.ts";
import type { MethodIdea, SlotBox } from "../idea.ts";
import type { PlacementProgress } from "../method.ts";
import { spreadOverBoxes } from "../scatter.ts";
import type { Lattice } from "./lattice.ts";
import type { AnnealProgress } from "./multilevel.ts";
import { formatCount } from "../../wording.ts";

/**
 * Shows a step of annealing on the real grid. A cell on a coarse lattice is drawn in its bin, at the place that the
 * scatter gave it. Before anything has been placed, a cluster is drawn in the bin that its first cell started in.
 */
export function passPicture(
  step: AnnealProgress,
  scatter: () => Uint16Array,
): Pick<PlacementProgress, "snapshot" | "idea"> {
  const { lattice } = step;
  return {
    snapshot: () => {
      const bins = step.bins?.() ?? startingBins(step.clustering(), lattice, scatter());
      return spreadOverBins(bins, lattice, scatter());
    },
    idea: () =>
      step.wholeSlots ? wholeSlotsIdea(lattice) : clusterIdea(step.clustering(), lattice, step.bins === undefined),
  };
}

/** A placement on a lattice as one on the real grid. */
export function spreadOverBins(bins: Uint16Array, { grid, real, block }: Lattice, scatter: Uint16Array): Uint16Array {
  if (slotCount(grid) === slotCount(real)) return bins.slice();
  const lengths = [real.x, real.y, real.z];
  const boxes = Array.from({ length: slotCount(grid) }, (_, bin): SlotBox => {
    const low = slotPosition(grid, bin).map((at, axis) => at * block[axis]);
    return { low, size: low.map((at, axis) => Math.min(block[axis], lengths[axis] - at)) };
  });
  return spreadOverBoxes(real, scatter, (cell) => boxes[bins[cell]]);
}

/** The idea of multilevel annealing at one level. A clustering that merges nothing stands for single cells. */
export function clusterIdea({ clusterOf, count }: Clustering, lattice: Lattice, grouping: boolean = false): MethodIdea {
  const coarse = binsOf(lattice);
  const clustered = count < clusterOf.length;
  const movers = formatCount(count, clustered ? "cluster" : "single cell");
  const places = `${formatGrid(lattice.grid).replaceAll("x", "×")} ${coarse.bins ? "bins" : "slots"}`;
  return {
    caption: grouping
      ? `Grouping ${formatCount(clusterOf.length, "connected cell")} into ${movers}`
      : `Moving ${movers} among ${places}`,
    ...(clustered && { clusters: clusterOf.slice() }),
    ...coarse,
  };
}

function wholeSlotsIdea(lattice: Lattice): MethodIdea {
  const coarse = binsOf(lattice);
  return { caption: `Swapping, mirroring and turning whole ${coarse.bins ? "bins" : "slots"}`, ...coarse };
}

/** A lattice's part of an idea: nothing, if it is the real grid. */
export function binsOf({ grid, real, block }: Lattice): Pick<MethodIdea, "bins" | "binSize"> {
  return slotCount(grid) < slotCount(real) ? { bins: grid, binSize: block } : {};
}

function startingBins({ clusterOf, count }: Clustering, { slotOfReal }: Lattice, scatter: Uint16Array): Uint16Array {
  const binOf = new Uint16Array(count);
  for (let cell = scatter.length - 1; cell >= 0; cell--) binOf[clusterOf[cell]] = slotOfReal[scatter[cell]];
  return scatter.map((_, cell) => binOf[clusterOf[cell]]);
}
