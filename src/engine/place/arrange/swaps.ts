import { rowLength } from "../../numeric/adjacency.ts";
import type { Random } from "../../numeric/random.ts";
import { EXPONENTIAL, nextState } from "../anneal/annealer.ts";
import { slotCoordinates } from "../grid.ts";
import type { Arrangement } from "./arrangement.ts";

/** The share of swaps that should be accepted. The range shrinks while fewer are. */
const ACCEPTED = 0.15;

/** Metropolis swaps of two whole slots, within a range that follows the share accepted, as in Betz and Rose's VPR. */
export class SlotSwaps {
  /** The groups that have nets. The others move only to make room. */
  readonly wired: Uint16Array;
  private readonly arrangement: Arrangement;
  private readonly coordinates: readonly Uint8Array[];
  private readonly lengths: readonly number[];
  /** What one step along each axis costs. */
  private readonly stepCosts: readonly number[];
  /** How far a swap reaches along each axis, in wire cost. It always reaches the next slot. */
  private range: number;
  private offered = 0;
  private accepted = 0;

  constructor(arrangement: Arrangement, temperature: number) {
    const { grid, planeCosts, firstPlane, stepCost } = arrangement.lattice;
    this.arrangement = arrangement;
    this.wired = arrangement.groups.filter((group) => rowLength(arrangement.graph.incidence, group) > 0);
    this.coordinates = slotCoordinates(grid);
    this.lengths = [grid.x, grid.y, grid.z];
    this.stepCosts = this.lengths.map((length, axis) => (length > 1 && planeCosts[firstPlane[axis]]) || stepCost);
    this.range = stepCost * Math.max(1, 2 * temperature);
  }

  /** Widens or narrows the range by the sweeps since the last call. */
  adapt(): void {
    if (this.offered === 0) return;
    const widest = Math.max(...this.lengths.map((length, axis) => length * this.stepCosts[axis]));
    const range = this.range * (1 + 2 * (this.accepted / this.offered - ACCEPTED));
    this.range = Math.max(this.arrangement.lattice.stepCost, Math.min(widest, range));
    this.offered = 0;
    this.accepted = 0;
  }

  /** Offers each wired group one swap. Most are refused on the two groups' slopes alone, in O(planes crossed). */
  sweep(temperature: number, random: Random): void {
    const { arrangement, wired } = this;
    const { groups, slots, wire } = arrangement;
    const [xs, ys, zs] = this.coordinates;
    const [width, depth, height] = this.lengths;
    const [reachX, reachY, reachZ] = this.stepCosts.map((cost) => Math.max(1, Math.round(this.range / cost)));
    let state = random.bits();
    for (let turn = 0; turn < wired.length; turn++) {
      const first = wired[turn];
      const from = slots[first];
      state = nextState(state);
      const x = near(xs[from], reachX, width, state >>> 22);
      const y = near(ys[from], reachY, depth, (state >>> 12) & 1023);
      state = nextState(state);
      const z = near(zs[from], reachZ, height, (state >>> 12) & 1023);
      const to = x + width * (y + depth * z);
      if (to === from) continue;
      const second = groups[to];
      const spare = temperature * EXPONENTIAL[state >>> 22] - wire.delta(first, to) - wire.delta(second, from);
      if (spare <= 0 || spare <= arrangement.sharedCost(first, second)) continue;
      if (!arrangement.admits(first, to) || !arrangement.admits(second, from)) continue;
      arrangement.move(first, to);
      arrangement.move(second, from);
      this.accepted++;
    }
    this.offered += wired.length;
  }
}

/** A coordinate within `reach` of `at` on an axis of `length`, picked by a draw from 0 to 1023. */
function near(at: number, reach: number, length: number, draw: number): number {
  const low = Math.max(0, at - reach);
  return low + ((draw * (Math.min(length - 1, at + reach) - low + 1)) >> 10);
}
