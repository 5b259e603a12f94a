import { pow } from "../../numeric/portable-math.ts";
import { slotCount } from "../grid.ts";
import type { Effort } from "../method.ts";
import { blockSequence } from "./lattice.ts";
import type { Cooling } from "./multilevel.ts";
import type { AnnealModel, Pass } from "./passes.ts";

/** Several passes that do not depend on each other, each from one of the best candidates so far. */
export interface Round extends Pick<Pass, "block" | "cycles" | "quench"> {
  readonly stage: string;
  readonly passCount: number;
  /** How many of the previous round's candidates go on. */
  readonly parentCount: number;
}

export const B = {
  fast: { first: 2, wide: 2, top: 250, sweeps: 12, mid: 0, rounds: 1, cycles: 1, re: 50, fin: 40 },
  default: { first: 4, wide: 2, top: 1000, sweeps: 30, mid: 1, rounds: 3, cycles: 2, re: 400, fin: 100 },
  high: { first: 16, wide: 6, top: 2500, sweeps: 50, mid: 2, rounds: 6, cycles: 2, re: 1000, fin: 200 },
};
export const T = { T0: 3, T3: 1, T4: 0.4, Tc: 0.55, Ta: 0.5, Tb: 0.25, T2: 1, coarsest: 32, lo: 0.5, keep: 0.5, mate: 1, gw: 0 };

export function planRounds({ grid, axisCosts, graph }: AnnealModel, effort: Effort): Round[] {
  const budget = B[effort];
  const blocks = blockSequence(grid, axisCosts, Math.min(T.coarsest, slotCount(grid) / 4));
  const rest = (hot: number): Cooling => ({ hot, cold: hot * T.lo, steps: budget.sweeps < 20 ? 4 : 6, sweeps: budget.sweeps });
  const reheat = (hot: number): Cooling => ({ hot, cold: 0.7 * T.T4, steps: 20, sweeps: budget.re });
  const rounds = blocks.map((block, index): Round => {
    const sizes = [grid.x, grid.y, grid.z].map((size, axis) => Math.ceil(size / block[axis]));
    const share = sizes[0] * sizes[1] * sizes[2] / 256;
    const top = { hot: index === 0 ? T.T0 : T.T3, cold: T.T4, steps: 50, sweeps: budget.top * (index === 0 ? 2 : 1) * pow(share, -T.gw) };
    const hot = index === blocks.length - 1 ? T.Ta : T.Tc;
    return {
      stage: `Arranging clusters on ${sizes.join("×")} blocks`,
      block,
      passCount: index === 0 ? budget.first : budget.wide,
      parentCount: Math.ceil(budget.wide * T.keep),
      cycles: [{ top, rest: rest(hot) }, ...Array.from({ length: index === blocks.length - 1 ? 0 : budget.mid }, () => ({ top: reheat(T.T2 * 0.7), rest: rest(hot) }))],
    };
  });
  for (let round = 0; round < budget.rounds; round++) {
    const cycles = Array.from({ length: budget.cycles }, (_, cycle) => {
      const along = (round * budget.cycles + cycle + 1) / (budget.rounds * budget.cycles);
      return { top: reheat(T.T2 * pow(T.T4 / T.T2, along)), rest: rest(T.Ta * pow(T.Tb / T.Ta, along)) };
    });
    const last = round === budget.rounds - 1;
    rounds.push({
      stage: `Refining, round ${round + 1} of ${budget.rounds}`,
      block: [1, 1, 1],
      passCount: budget.wide,
      parentCount: Math.ceil(budget.wide * T.keep),
      cycles,
      quench: last ? { hot: 1.2 * T.Tb, cold: 0.08, steps: 20, sweeps: budget.fin, tightening: 15 } : undefined,
    });
  }
  return rounds;
}
