import type { Lags, RetimingGraph } from "../timing/retiming-graph.ts";

/** r(from) − r(to) ≤ limit. */
export type LagLimit = readonly [from: number, to: number, limit: number];

/** A graph's edges and ties as limits on its lags, to which a search adds its own, last in, first out. */
export class LagLimits {
  private readonly leaving: LagLimit[][];

  constructor({ ids, from, to, registers, ties }: RetimingGraph) {
    this.leaving = ids.map(() => []);
    from.forEach((vertex, edge) => this.push([vertex, to[edge], registers[edge]]));
    ties.from.forEach((vertex, tie) => this.push([vertex, ties.to[tie], ties.limits[tie]]));
  }

  push(limit: LagLimit): void {
    this.leaving[limit[0]].push(limit);
  }

  pop(limit: LagLimit): void {
    this.leaving[limit[0]].pop();
  }

  /**
   * Raises lags until the limits that leave `pending` hold, and all that follow. False if `anchor` would have to rise:
   * for the start of the one limit just added, that proves a contradiction.
   */
  settle(lags: Lags, pending: number[], anchor = -1): boolean {
    for (let turn = 0; turn < pending.length; turn++) {
      for (const limit of this.leaving[pending[turn]]) {
        // Destructuring would take most of this loop's time.
        const to = limit[1];
        const least = lags[limit[0]] - limit[2];
        if (lags[to] >= least) continue;
        if (to === anchor) return false;
        lags[to] = least;
        pending.push(to);
      }
    }
    return true;
  }
}
