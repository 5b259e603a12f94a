import type { Job } from "../../jobs/job.ts";
import { type Adjacency, indicesByKey } from "../../numeric/adjacency.ts";
import { REFERENCE } from "./ends.ts";
import type { ClockPair } from "./paths.ts";
import type { SkewRules } from "./clock-schedule.ts";
import { relaxInRounds } from "../../numeric/bellman-ford.ts";

/** Differences below this share of the longest delay are rounding. */
const ROUNDING = 1e-11;

/** latency(to) − latency(from) ≤ constant + period (for setup) − share × tolerance. */
export interface Constraint {
  readonly pair: ClockPair;
  readonly setup: boolean;
  readonly from: number;
  readonly to: number;
  readonly constant: number;
  /** Half for each end that is a register, whose clock may stray that far. */
  readonly share: number;
}

/** The period and the clock tolerance at which constraints are checked. */
export interface OperatingPoint {
  readonly period: number;
  readonly tolerance: number;
}

/** How much of the tolerance a path loses: half for each end that is a register. */
const toleranceShare = (launch: number, capture: number): number =>
  (Number(launch !== REFERENCE) + Number(capture !== REFERENCE)) / 2;

/** The right-hand side of a constraint at an operating point. */
export const boundOf = ({ constant, setup, share }: Constraint, { period, tolerance }: OperatingPoint): number =>
  constant + (setup ? period : 0) - share * tolerance;

/** Fishburn's setup and hold constraints, as a graph of differences between latencies. */
export class SkewConstraints {
  readonly all: Constraint[] = [];
  readonly rounding: number;
  private readonly clockCount: number;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private readonly leaving: Adjacency;

  constructor(clockCount: number, pairs: readonly ClockPair[], { setup, hold, period, tolerance }: SkewRules) {
    let scale = Math.max(setup, hold, period, tolerance);
    for (const pair of pairs) {
      const { launch, capture, longest, shortest } = pair;
      const share = toleranceShare(launch, capture);
      scale = Math.max(scale, longest);
      this.all.push({ pair, setup: true, from: capture, to: launch, constant: -longest - setup, share });
      if (shortest === Infinity) continue;
      this.all.push({ pair, setup: false, from: launch, to: capture, constant: shortest - hold, share });
    }
    this.rounding = ROUNDING * scale;
    this.clockCount = clockCount;
    this.tails = new Int32Array(this.all.map(({ from }) => from));
    this.heads = new Int32Array(this.all.map(({ to }) => to));
    this.leaving = indicesByKey(this.tails, clockCount);
  }

  /**
   * Bellman and Ford: lowers `times` until every constraint holds, and returns no cycles, or else returns some cycles
   * that cannot hold. With `reversed`, the times are latencies negated.
   */
  *relax(times: Float64Array, point: OperatingPoint, reversed = false): Job<undefined, Constraint[][]> {
    const { all, clockCount, rounding } = this;
    const leaving = reversed ? indicesByKey(this.heads, clockCount) : this.leaving;
    const ends = reversed ? this.tails : this.heads;
    // Shortest paths are the longest paths of the negated problem.
    const lengths = new Float64Array(all.length).map((_, index) => -boundOf(all[index], point));
    const negated = times.map((time) => -time);
    const cycles = yield* relaxInRounds({ leaving, ends, lengths, leastGain: rounding }, negated);
    times.set(negated.map((time) => -time));
    return cycles.map((cycle) => cycle.map((index) => all[index]));
  }

  /** Latencies that meet a feasible point. Each starts as near 0 as the ports allow, and moves only if it must. */
  *latencies(point: OperatingPoint): Job<undefined, Float64Array> {
    const [latest, negatedEarliest] = [0, 1].map(() => new Float64Array(this.clockCount).fill(Infinity, 1));
    yield* this.relax(latest, point);
    yield* this.relax(negatedEarliest, point, true);
    const times = latest.map((most, clock) => Math.min(most, Math.max(0, -negatedEarliest[clock])));
    yield* this.relax(times, point);
    return times.map((time) => (Math.abs(time) <= this.rounding ? 0 : time));
  }
}
