import { InputError } from "../diagnostics.ts";
import { type Job, mapProgress, type MayWait } from "../jobs/job.ts";
import { runTasks, type Task, type TaskPool } from "../jobs/task.ts";
import type { Design } from "../netlist/design.ts";
import { evaluatePlacement } from "../place/metrics/evaluate.ts";
import type { MethodFigure } from "../place/method.ts";
import type { Metrics } from "../place/metrics/metrics.ts";
import { placementJob, placementProblem, type PlaceSettings } from "../place/place.ts";
import { contentHash } from "../io/content-hash.ts";
import { storedFigures } from "./figures-part.ts";
import { circuitHashOf, type Run } from "./run.ts";
import { describePoint } from "./sweep-axes.ts";
import type { SweepPoint } from "./sweep-plan.ts";

/** A point of a sweep that has been placed and measured. */
export interface SweepResult extends SweepPoint {
  readonly slots: Uint16Array;
  readonly metrics: Metrics;
  /** Only for a method of your own: how many cells were moved to make its result legal. */
  readonly legalised?: number;
  /** What only the point's job could know, such as what a goal's budget spent and bought. */
  readonly figures?: readonly MethodFigure[];
}

/** What a sweep's result holds beside its point. */
export type PointOutcome = Pick<SweepResult, "slots" | "metrics" | "figures">;

/** What placing a point gives, taken from a run that stands for it. */
export function outcomeOf({ slots, metrics, parts }: Run): PointOutcome {
  const figures = storedFigures(parts);
  return { slots, metrics, ...(figures && { figures }) };
}

/** What a sweep is doing, and the share of its work that is done. */
export interface SweepProgress extends MayWait {
  readonly fraction: number;
  readonly stage: string;
}

/** The threads that a sweep may use, and who hears of its points. */
export interface SweepOptions {
  readonly pool?: TaskPool;
  /** Hears of each point as it finishes, in any order, so that a sweep that is stopped loses none. */
  readonly onPoint?: (result: SweepResult) => void;
  /** Runs that exist already. A point that one of them stands for is taken from it, and not placed again. */
  readonly existing?: readonly Run[];
}

/**
 * Whether a run is what placing this design with these settings makes: the same circuit, activity and settings, and
 * neither routed nor refined by the flow.
 */
export function isPlacementOf(run: Run, { netlist, activity }: Design, settings: PlaceSettings): boolean {
  return (
    !run.parts.routing &&
    !run.parts.flow &&
    contentHash(run.settings) === contentHash(settings) &&
    run.circuitHash === circuitHashOf(netlist) &&
    activity.every((toggles, net) => toggles === run.activity[net])
  );
}

/** The task of placing one point of a sweep, which may run on another thread. */
export const sweepPoint: Task<{ design: Design; point: SweepPoint }, SweepResult, { fraction: number } & MayWait> = {
  name: "sweep-point",
  *run({ design, point }) {
    yield { fraction: 0 };
    try {
      const job = mapProgress(placementJob(design, point.settings), ({ fraction, waitingFor }) => ({
        fraction,
        waitingFor,
      }));
      const { grid, ...placed } = yield* job;
      const { metrics } = evaluatePlacement(design, { grid, slots: placed.slots }, point.settings);
      return { ...point, ...placed, metrics };
    } catch (error) {
      throw naming(point, error);
    }
  },
};

function naming({ values, settings }: SweepPoint, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const message = `with ${describePoint(values, settings)}: ${error.diagnostic.message}`;
  return new InputError({ ...error.diagnostic, message }, error.cause);
}

/**
 * Places and measures each point exactly as if alone, a point to a thread. With a pool, drive it with `finishAsync`.
 * The code of a method of your own cannot be sent to another thread, so its points are placed on this one, last.
 */
export function* sweepJob(
  design: Design,
  points: readonly SweepPoint[],
  { pool, onPoint, existing = [] }: SweepOptions = {},
): Job<SweepProgress, SweepResult[]> {
  for (const point of points) {
    try {
      placementProblem(design, point.settings);
    } catch (error) {
      throw naming(point, error);
    }
    yield { fraction: 0, stage: "Checking the points" };
  }
  // Results from workers arrive between steps. They are passed on from within the job, where a failure ends it.
  const arrived: SweepResult[] = [];
  const passOn = (): void => {
    for (const result of arrived.splice(0)) onPoint?.(result);
  };
  const known = points.map((point): SweepResult | undefined => {
    const run = existing.find((one) => isPlacementOf(one, design, point.settings));
    return run && { ...point, ...outcomeOf(run) };
  });
  arrived.push(...known.filter((result) => result !== undefined));
  const left = points.filter((_, at) => !known[at]);
  const shared = left.filter(({ settings }) => !settings.custom);
  const placing =
    (done: number, count: number) =>
    (progress: { fraction: number } & MayWait): SweepProgress => {
      passOn();
      return { ...progress, fraction: (done + count * progress.fraction) / left.length, stage: "Placing" };
    };
  try {
    const inputs = shared.map((point) => ({ design, point }));
    const tasks = runTasks(sweepPoint, inputs, pool, (result) => arrived.push(result));
    const results = yield* mapProgress(tasks, placing(0, shared.length));
    const placed = new Map(shared.map((point, at) => [point, results[at]]));
    for (const point of left.filter(({ settings }) => settings.custom)) {
      const result = yield* mapProgress(sweepPoint.run({ design, point }), placing(placed.size, 1));
      placed.set(point, result);
      arrived.push(result);
    }
    return points.flatMap((point, at) => known[at] ?? placed.get(point) ?? []);
  } finally {
    passOn();
  }
}

/**
 * The Pareto front, by rising `x`: the items that no other beats on one measure without losing on the other. Lower is
 * better.
 */
export function paretoFront<Item>(
  items: readonly Item[],
  x: (item: Item) => number,
  y: (item: Item) => number,
): Item[] {
  const front: Item[] = [];
  for (const item of items.toSorted((a, b) => x(a) - x(b) || y(a) - y(b))) {
    const last = front.at(-1);
    if (last === undefined || y(item) < y(last) || (y(item) === y(last) && x(item) === x(last))) front.push(item);
  }
  return front;
}
