import { pow } from "../../numeric/portable-math.ts";
import { formatGrid, slotCount } from "../grid.ts";
import type { Effort } from "../method.ts";
import { blockSequence, createLattice, type Lattice } from "./lattice.ts";
import { CLUSTERS_PER_SLOT, type Cooling } from "./multilevel.ts";
import type { AnnealModel, Pass } from "./passes.ts";

/** Passes that do not depend on each other, each starting from one of the best candidates so far. */
export interface Round extends Pick<Pass, "block" | "cycles" | "quenches" | "arrange" | "routes"> {
  readonly stage: string;
  readonly passCount: number;
}

/** An amount of work. The figures here and the temperatures below were fitted by stochastic descent on cost and time. */
interface Budget {
  /** Passes in the first round, whose results differ most, and in each later one. */
  readonly starts: number;
  readonly width: number;
  /** Sweeps over the coarsest clusters after a split, and over the cells. */
  readonly topSweeps: number;
  readonly sweeps: number;
  /** Further V-cycles on each coarse lattice. */
  readonly coarseCycles: number;
  /** Rounds on the real grid, and V-cycles in each. */
  readonly rounds: number;
  readonly cycles: number;
  /** More cycles in every round, where the period counts. */
  readonly learning: number;
}

/** The work that each effort stands for. */
const BUDGETS: Record<Effort, Budget> = {
  fast: { starts: 1, width: 1, topSweeps: 500, sweeps: 24, coarseCycles: 0, rounds: 1, cycles: 1, learning: 1 },
  default: { starts: 4, width: 2, topSweeps: 1200, sweeps: 50, coarseCycles: 1, rounds: 3, cycles: 2, learning: 2 },
  high: { starts: 16, width: 6, topSweeps: 3000, sweeps: 100, coarseCycles: 2, rounds: 6, cycles: 2, learning: 3 },
};

/** No cooling of a given start begins above this. Hotter moves cells further for little gain; much colder gains nothing. */
const HOTTEST_FROM_START = 0.2;
/** The size that the budgets are meant for. Smaller circuits get more sweeps, and larger ones fewer. */
const USUAL_CELLS = 24_000;

/**
 * The rounds of a run. Single clusters cannot carry a module of many slots across the stack, so the first rounds work
 * on coarse lattices, where a module is a few clusters, and split the slots one axis at a time. The rest refine.
 * With `fromStart` there is an arrangement to keep, so there are only those, and they are kept cool.
 */
export function planRounds(
  { grid, bounds, axisCosts, cells: { graph }, netWeighting }: AnnealModel,
  effort: Effort,
  fromStart: boolean = false,
): Round[] {
  const cells = graph.vertexWeights.length;
  const given = BUDGETS[effort];
  const scale = Math.min(4, pow(USUAL_CELLS / cells, 0.25));
  // The period's weights are learnt between cycles, so it needs more of them.
  const learning = (netWeighting?.paths ?? netWeighting?.library) ? given.learning : 0;
  const budget = {
    ...given,
    coarseCycles: given.coarseCycles + learning,
    cycles: given.cycles + learning,
    sweeps: given.sweeps * scale,
    topSweeps: given.topSweeps * Math.max(1, scale),
  };
  const blocks = blockSequence(grid, axisCosts, Math.min(32, slotCount(grid) / 4));
  const lattices = blocks.map((block) => createLattice(grid, bounds, axisCosts, block));
  const topSweeps = ({ most }: Lattice): number => {
    const clusters = Math.min(cells, CLUSTERS_PER_SLOT * most.length);
    return budget.topSweeps * Math.min(1, pow(Math.max(cells, USUAL_CELLS) / 24 / clusters, 0.7));
  };
  const rest = (hot: number): Cooling => ({ hot, cold: 0.3 * hot, steps: 8, sweeps: budget.sweeps });
  const reheat = (hot: number, lattice: Lattice): Cooling => ({
    hot,
    cold: 0.25,
    steps: 20,
    sweeps: 0.12 * topSweeps(lattice),
  });

  const arrange = { hot: 0.6, cold: 0.15, sweeps: 60, mostSweeps: budget.topSweeps };

  const arranging = lattices.map((lattice, index): Round => {
    const first = index === 0;
    const hot = first ? meltingPoint(lattice) : 0.9;
    const top = { hot, cold: 0.31, steps: 50, sweeps: topSweeps(lattice) * (first ? 2 : 1) };
    const extra = index < lattices.length - 1 ? budget.coarseCycles : 0;
    // Net weights are unknown until there is a placement, so with them the first cooling is done over.
    const again = first && netWeighting ? [top] : [];
    const tops = [top, ...again, ...Array.from({ length: extra }, () => reheat(0.8, lattice))];
    return {
      stage: `Arranging on ${formatGrid(lattice.grid).replaceAll("x", "×")}`,
      block: lattice.block,
      passCount: first ? budget.starts * Math.floor(Math.max(1, scale)) : budget.width,
      cycles: tops.map((cooling) => ({ top: cooling, rest: rest(0.25), arrange })),
      quenches: [],
    };
  });
  const real = lattices[lattices.length - 1];
  const cooled = (cooling: Cooling): Cooling => (fromStart ? noHotterThan(HOTTEST_FROM_START, cooling) : cooling);
  const quench = cooled(quenchFor(real, cells, budget.sweeps));
  const requench = { ...quench, steps: 6, sweeps: quench.sweeps / 4 };
  const refining = Array.from({ length: budget.rounds }, (_, round): Round => ({
    stage: `Refining, round ${round + 1} of ${budget.rounds}`,
    block: real.block,
    passCount: budget.width,
    cycles: Array.from({ length: budget.cycles }, (__, cycle) => {
      const along = (round * budget.cycles + cycle + 1) / (budget.rounds * budget.cycles);
      return {
        top: cooled(reheat(0.65 * pow(0.5, along), real)),
        rest: cooled(rest(0.3 * pow(0.65, along))),
        arrange: fromStart || cycle > 0 ? undefined : arrange,
      };
    }),
    arrange: fromStart ? undefined : arrange,
    routes: round === budget.rounds - 1,
    quenches: round === budget.rounds - 1 ? [quench, ...Array.from({ length: 8 * learning }, () => requench)] : [],
  }));
  return fromStart ? refining : [...arranging, ...refining];
}

/** The same cooling, scaled down if it begins above `most`. */
export function noHotterThan(most: number, cooling: Cooling): Cooling {
  const scale = Math.min(1, most / cooling.hot);
  return { ...cooling, hot: scale * cooling.hot, cold: scale * cooling.cold };
}

/** The temperature at which even the dearest step is taken freely. */
function meltingPoint({ planeCosts, stepCost }: Lattice): number {
  return Math.max(...planeCosts, stepCost) / stepCost;
}

/**
 * The last cooling, while the load bounds harden. Where a slot holds only a few cells, soft bounds leave much to put
 * right, so it starts warmer; and a handful of cells can afford to start over.
 */
function quenchFor(lattice: Lattice, cells: number, sweeps: number): Cooling {
  const cooling = { hot: 0.15, cold: 0.08, steps: 20, sweeps, tightening: 40 };
  if (cells <= 32) return { ...cooling, hot: 2 * meltingPoint(lattice), steps: 100, sweeps: 100 * sweeps };
  return cells <= 4 * lattice.most.length ? { ...cooling, hot: 0.5, sweeps: 4 * sweeps } : cooling;
}
