import type { Job } from "../../jobs/job.ts";
import type { Constraint } from "../../retime/textbook/constraints.ts";
import type { PathMatrices } from "../../retime/textbook/matrices.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { type Highlight, signed } from "../drawing/marks.ts";

/** One moment of an algorithm's run. Plain data, copied from the engine's live state. */
export interface Step {
  /** Of the pseudo-code, from 0. */
  readonly line: number;
  /** What just happened, and why. */
  readonly says: string;
  readonly lags?: Lags;
  readonly highlight?: Highlight;
  readonly showTiming?: boolean;
  /** By vertex: what to write under its name. */
  readonly notes?: readonly string[];
  /** With the entries that just changed, as first × vertices + last. */
  readonly matrices?: PathMatrices & { readonly changed: readonly number[] };
  /** The constraint graph is drawn in place of the circuit's, and `highlight` refers to it. */
  readonly constraints?: readonly Constraint[];
  /** The inequalities being solved, and the places in that list of those that this step uses. */
  readonly inequalities?: { readonly list: readonly Constraint[]; readonly inUse: readonly number[] };
  readonly range?: {
    readonly periods: readonly number[];
    readonly low: number;
    readonly high: number;
    readonly probe?: number;
  };
}

/** An algorithm that can be traced: its lines of pseudocode, and its steps on a graph. */
export interface Algorithm {
  readonly code: readonly string[];
  /** `given` is the period aimed at, or the hold time. */
  steps(graph: RetimingGraph, given: number): Step[];
}

/** Drives one of the engine's jobs to its end, adding the steps that `describe` makes of each thing it yields. */
export function record<Progress, Result>(
  steps: Step[],
  job: Job<Progress, Result>,
  describe: (progress: Progress) => Step[],
): Result {
  for (let next = job.next(); ; next = job.next()) {
    if (next.done) return next.value;
    steps.push(...describe(next.value));
  }
}

/** A constraint as it is written, such as "r(a) − r(b) ≤ −1". */
export function inequality({ ids }: RetimingGraph, { first, last, limit }: Constraint): string {
  return `r(${ids[first]}) − r(${ids[last]}) ≤ ${signed(limit)}`;
}

/** The two sources of constraints, each with its heading in a list. */
export const CONSTRAINT_GROUPS = [
  { forPeriod: false, heading: "For a legal retiming" },
  { forPeriod: true, heading: "For the period" },
] as const;

/** The names of some vertices, joined by commas. */
export function named({ ids }: RetimingGraph, vertices: Iterable<number>): string {
  return Array.from(vertices, (vertex) => ids[vertex]).join(", ");
}
