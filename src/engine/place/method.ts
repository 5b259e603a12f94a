import type * as z from "zod";
import type { Job, MayWait } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import type { Design } from "../netlist/design.ts";
import { describeOptions } from "../options.ts";
import type { Technology } from "../thermal/technology.ts";
import type { Weights } from "./goals/weights.ts";
import type { Grid, LoadBounds, Placement } from "./grid.ts";
import type { MethodIdea } from "./idea.ts";
import type { MetricInfo } from "./metrics/metrics.ts";
import type { TrueScale } from "./scale/wires.ts";

/** The amounts of work that a user can ask for, from least to most. */
export const EFFORTS = ["fast", "default", "high"] as const;
/** How much work a method does. It sets an amount of work, never a time. */
export type Effort = (typeof EFFORTS)[number];

/** What every placement method is given. */
export interface PlacementProblem {
  readonly design: Design;
  readonly grid: Grid;
  readonly bounds: LoadBounds;
  /** Each cell's `Zone`, unless all are free. A method may ignore them: they are enforced after it has run. */
  readonly zones?: Uint16Array;
  /** At true scale, with the true die size and power. */
  readonly technology: Technology;
  /** Absent in the abstract model. */
  readonly trueScale?: TrueScale;
  /** The cost of one via, in slots of wire. */
  readonly viaCost: number;
  readonly effort: Effort;
  readonly seed: number;
  /** Other threads to share the work with. The result must not depend on it. */
  readonly pool?: TaskPool;
  /** Takes figures that only the run itself can know, such as what a goal spent of its budget. */
  readonly onFigures?: (figures: readonly MethodFigure[]) => void;
}

/** One moment of a placement job, with the means to look at the cells. */
export interface PlacementProgress extends MayWait {
  /** How much of the work is done, from 0 to 1. */
  readonly fraction: number;
  /** What is happening, in a few words for users. */
  readonly stage: string;
  /** The clustering level being worked on; 0 is single cells. */
  readonly level: number;
  /** In units of cost, or null while nothing is being annealed. */
  readonly annealingTemperature: number | null;
  /** A copy of every cell's slot, not necessarily legal yet. Call it before resuming the job. */
  snapshot(): Uint16Array;
  /** What the method is doing now. Like `snapshot`, it costs nothing unless called, and never changes the result. */
  idea?(): MethodIdea;
}

/** A figure that only one method defines. */
export interface MethodFigure extends MetricInfo {
  readonly key: string;
  readonly value: number;
}

/** A method, described once: the command line's flags and the app's forms derive from this. */
export interface PlacementMethod<Options extends z.ZodObject = z.ZodObject> {
  readonly id: string;
  readonly label: string;
  /** One sentence for users. */
  readonly summary: string;
  /** The paper that it implements, or null for a goal served by Diestack's own engine. */
  readonly citation: string | null;
  /** Its own options, beyond those that every method has. */
  readonly options: Options;
  /** Defaults that hold in place of the usual ones because of the options that are `given`. */
  implied?(given: Readonly<Record<string, unknown>>): Readonly<Record<string, number | string>>;
  /** Returns every cell's slot, within the load bounds. */
  run(problem: PlacementProblem, options: z.output<Options>): Job<PlacementProgress, Uint16Array>;
  /** Only for methods that can go on from a given placement: improves a legal `start`, and never returns a worse one. */
  refine?(
    problem: PlacementProblem,
    options: z.output<Options>,
    start: Uint16Array,
  ): Job<PlacementProgress, Uint16Array>;
  /** What it aims at besides wire, as a goal's weights, so that the flow's later steps do not undo it. */
  weights?(options: z.output<Options>): Partial<Weights>;
  /** The method's own figures for a placement, shown after the metrics that every method has. */
  report?(design: Design, placement: Placement, options: z.output<Options>): MethodFigure[];
}

type Values = Readonly<Record<string, unknown>>;

/** The options that are `given`, and for those that are not, any default that the others imply. */
export function withImplied(method: PlacementMethod, given: Values = {}): Values {
  const implied = Object.entries(method.implied?.(given) ?? {}).filter(([key]) => given[key] === undefined);
  return implied.length > 0 ? { ...given, ...Object.fromEntries(implied) } : given;
}

/** The keys of the options that must be stated to get these `values`, though they are at their usual defaults. */
export function keysToState(method: PlacementMethod, values: Values): string[] {
  const changed = describeOptions(method.options).filter(({ key, initial }) => (values[key] ?? initial) !== initial);
  const implied = method.implied?.(Object.fromEntries(changed.map(({ key }) => [key, values[key]]))) ?? {};
  return Object.keys(implied).filter((key) => implied[key] !== values[key]);
}

/** A placement as a job returns it. */
export interface PlacementResult extends Placement {
  /** Only for a method of your own: how many cells were moved to make its result legal. */
  readonly legalised?: number;
  /** What only the run itself could know, such as what a goal spent of its wire budget and what that bought. */
  readonly figures?: readonly MethodFigure[];
}
