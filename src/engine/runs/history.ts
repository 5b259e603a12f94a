// How a placement got to its result: a bounded number of moments, evenly spread over the work.
import { writeCsv } from "../io/csv.ts";
import { type Job, mapProgress } from "../jobs/job.ts";
import type { Design } from "../netlist/design.ts";
import { clamp } from "../numeric/clamp.ts";
import type { MethodIdea } from "../place/idea.ts";
import type { PlacementProgress, PlacementResult } from "../place/method.ts";
import { Evaluator } from "../place/metrics/evaluate.ts";
import type { Metrics } from "../place/metrics/metrics.ts";
import { type PlaceOptions, settingsFor } from "../place/place.ts";

/** The most that a stored history takes, as JSON. */
export const MOST_HISTORY_BYTES = 2_000_000;
/** The most moments that are recorded before the result. */
export const MOST_MOMENTS = 100;
const FEWEST_MOMENTS = 12;
/** The largest fraction of a moment that is not the result. */
export const LAST_UNFINISHED = 0.999;

/** One point of the convergence chart. */
export interface ChartPoint extends Pick<PlacementProgress, "fraction" | "stage" | "level" | "annealingTemperature"> {
  readonly metrics: Partial<Pick<Metrics, "cost" | "wirelength" | "vias" | "thermalGradient">>;
}

/** One moment of a placement. Only the result has a `fraction` of 1. */
export interface Moment extends ChartPoint {
  /** Every cell's slot. Before the result, slots may be overfull. */
  readonly slots: Uint16Array;
  readonly idea?: MethodIdea;
}

/** What the last moment of every finished run says. */
export const FINISHED = { fraction: 1, stage: "Finished", level: 0, annealingTemperature: null } as const;

/**
 * The same placement job, whose result also has its `history`: the first moment, up to 99 more, and the result. A large
 * circuit gets fewer, since fewer can be stored. Recording never changes the placement.
 *
 * @param options Those that the job was given.
 * @example
 * const { slots, history } = finish(withHistory(placementJob(design, options), design, options));
 * const run = createRun({ design, settings: options, slots, parts: historyPart(history), createdAt: Date.now() });
 */
export function* withHistory(
  job: Job<PlacementProgress, PlacementResult>,
  design: Design,
  options: PlaceOptions = {},
): Job<PlacementProgress, PlacementResult & { readonly history: readonly Moment[] }> {
  const settings = settingsFor(design, options);
  const evaluator = new Evaluator(design, settings.grid, settings);
  // A stored slot takes about a byte.
  const affordable = Math.floor(MOST_HISTORY_BYTES / design.netlist.cellNames.length);
  const count = clamp(affordable, FEWEST_MOMENTS, MOST_MOMENTS);
  const measure = (slots: Uint16Array): Pick<Moment, "slots" | "metrics"> => {
    const { cost, wirelength, vias, thermalGradient } = evaluator.preview(slots, { routing: false }).metrics;
    return { slots, metrics: { cost, wirelength, vias, thermalGradient } };
  };
  const history: Moment[] = [];
  let lastInterval = -1;
  const placement = yield* mapProgress(job, (progress) => {
    const { stage, level, annealingTemperature } = progress;
    const fraction = Math.min(progress.fraction, LAST_UNFINISHED);
    const interval = Math.floor(fraction * count);
    if (interval <= lastInterval) return progress;
    lastInterval = interval;
    history.push({
      fraction,
      stage,
      level,
      annealingTemperature,
      ...measure(progress.snapshot()),
      idea: progress.idea?.(),
    });
    return progress;
  });
  history.push({ ...FINISHED, ...measure(placement.slots.slice()) });
  return { ...placement, history };
}

const COLUMNS = [
  "fraction",
  "stage",
  "cost",
  "wirelength_slots",
  "vias",
  "thermal_gradient_k",
  "annealing_temperature",
  "cluster_level",
];

/** The convergence chart as CSV, with a row for each moment. A figure that does not apply is left empty. */
export function writeHistoryCsv(history: readonly ChartPoint[]): string {
  const rows = history.map(({ fraction, stage, metrics, annealingTemperature, level }) => {
    const figures = [metrics.cost, metrics.wirelength, metrics.vias, metrics.thermalGradient, annealingTemperature];
    return [fraction, stage, ...figures.map((figure) => figure ?? ""), level];
  });
  return writeCsv(COLUMNS, rows);
}
