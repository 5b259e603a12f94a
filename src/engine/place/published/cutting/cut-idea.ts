import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import { type Grid, slotCoordinates } from "../../grid.ts";
import type { CutPlane, MethodIdea, SlotBox } from "../../idea.ts";
import type { Region } from "./regions.ts";
import { formatCount } from "../../../wording.ts";

/** A cut that has been made, or is being looked for. */
export interface ShownCut {
  readonly region: Region;
  readonly axis: number;
  /** The coordinate of the first slot above the plane. */
  readonly at: number;
  readonly state: "sought" | "made";
  /** Which cut it is, as "3 of 8". */
  readonly ordinal: string;
  readonly round: number;
}

/** The most nets that a cut lists for drawing. */
const MOST_PAIRS = 200;

/** The idea of recursive bisection: the regions so far, and one cut with the nets that cross it in `slots`. */
export function cutIdea(
  graph: Hypergraph,
  { grid, slots }: { readonly grid: Grid; readonly slots: Uint16Array },
  regionOf: readonly Region[],
  shown: ShownCut,
): MethodIdea {
  const { region, axis, at, state, ordinal, round } = shown;
  const coordinates = slotCoordinates(grid)[axis];
  const crossing = crossingNets(graph, region.cells, (cell) => coordinates[slots[cell]] >= at);
  const nets = formatCount(crossing.netCount, "net");
  const captions = {
    sought: `Round ${round + 1}, seeking cut ${ordinal}: ${nets} across so far`,
    made: `Round ${round + 1}, cut ${ordinal}: ${nets} left across the plane`,
  };
  return {
    caption: captions[state],
    regions: [...new Set(regionOf)].map(boxOf),
    cut: { region: boxOf(region), axis, at, ...crossing },
  };
}

/** The idea of k-way refinement, in which clusters, or at last single cells, move between all the regions. */
export function refinementIdea(
  regions: readonly Region[],
  round: number,
  clusterCount: number,
  cellCount: number,
): MethodIdea {
  const movers = formatCount(clusterCount, clusterCount < cellCount ? "cluster" : "cell");
  return {
    caption: `Round ${round + 1}, refining ${formatCount(regions.length, "region")} with ${movers}`,
    regions: regions.map(boxOf),
  };
}

/** The nets that have some of `cells` on each side, with an even sample of them. */
export function crossingNets(
  { incidence, netWeights }: Hypergraph,
  cells: Int32Array,
  isAbove: (cell: number) => boolean,
): Pick<CutPlane, "netCount" | "cellPairs"> {
  // For each net, a cell below the plane and a cell above it.
  const ends = new Int32Array(2 * netWeights.length).fill(-1);
  const crossing: number[] = [];
  for (const cell of cells) {
    const side = Number(isAbove(cell));
    for (let at = incidence.start[cell]; at < incidence.start[cell + 1]; at++) {
      const net = incidence.items[at];
      if (ends[2 * net + side] >= 0) continue;
      ends[2 * net + side] = cell;
      if (ends[2 * net + 1 - side] >= 0) crossing.push(net);
    }
  }
  const pairCount = Math.min(MOST_PAIRS, crossing.length);
  const cellPairs = new Int32Array(2 * pairCount).map((_, index) => {
    const net = crossing[Math.floor(((index >> 1) * crossing.length) / pairCount)];
    return ends[2 * net + (index & 1)];
  });
  return { netCount: crossing.length, cellPairs };
}

function boxOf({ low, size }: Region): SlotBox {
  return { low, size };
}
