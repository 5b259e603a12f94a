// The one job that places a case on rows, for the app, the command line and the library.
import * as z from "zod";
import { OptionError } from "../diagnostics.ts";
import { finish, type Job, mapProgress } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import { quote } from "../netlist/warning-list.ts";
import { Random } from "../numeric/random.ts";
import { parseOptions } from "../options.ts";
import { commonOptionsSchema } from "../place/place.ts";
import { formatCount } from "../wording.ts";
import type { RowsCase, RowsPlacement, RowsProgress, RowsSpread } from "./case.ts";
import { refineRows } from "./detail/refine.ts";
import { checkRowsFit } from "./fit.ts";
import { spreadCells } from "./global/spread.ts";
import { legaliseJob } from "./legal/legalise.ts";
import { type RowsScore, scoreRows } from "./score.ts";
import { centresOf, clumpOf, idealHpwl, placementSnapshot, spreadSnapshot } from "./snapshots.ts";
import { QUICK_TERMINALS, terminalsJob } from "./terminals/terminals.ts";

/** The options of `rowsJob` that flags and forms show. */
export const rowsOptionsSchema = z.strictObject({
  effort: commonOptionsSchema.shape.effort,
  seed: commonOptionsSchema.shape.seed,
});

/** How to place a case on rows. All have defaults. */
export interface RowsOptions extends z.input<typeof rowsOptionsSchema> {
  /** Positions and dies to begin from, instead of a clump. Their arrangement is kept. */
  readonly start?: RowsSpread;
}

/** The effort and seed of a placement on rows, checked and with defaults filled in. */
export type RowsSettings = z.output<typeof rowsOptionsSchema>;

/** A legal placement on rows, with what `scoreRows` says of it. */
export interface RowsResult extends RowsPlacement {
  readonly score: RowsScore;
}

/** A step of `rowsJob`. */
export interface RowsStep extends RowsProgress {
  /** What the stage does, in a plain sentence. */
  readonly caption: string;
}

/** The stages of `rowsJob` in order: each one's name, its caption, and the fraction of the job that is done at its end. */
const STAGES = {
  start: { stage: "Start", caption: "Every cell starts in one clump", end: 0 },
  global: {
    stage: "Global placement",
    caption: "Wires pull cells together while crowding pushes them apart, and each cell drifts to a die",
    end: 0.25,
  },
  legal: { stage: "Legalisation", caption: "Each cell moves onto a row, as near as there is room", end: 0.26 },
  terminals: { stage: "Terminals", caption: "Each net that is on both dies gets a terminal between them", end: 0.27 },
  detail: {
    stage: "Detailed placement",
    caption: "Cells trade rows and dies to shorten their wires, and at the end the terminals are placed again",
    end: 0.99,
  },
  check: { stage: "Check", caption: "The placement is checked against every rule", end: 0.994 },
} as const;

/** The work that each effort gives each stage. */
const PLANS = {
  fast: { global: { work: 0.25 }, detail: { work: 0.05 } },
  default: { global: { work: 1 }, detail: { work: 1 } },
  high: { global: { work: 3 }, detail: { work: 3 } },
} as const;

/** Fills in defaults. Throws an `OptionError` for the first option that is unknown or out of range. */
export function resolveRowsOptions(options: RowsOptions = {}): RowsSettings {
  const flags = { ...options };
  delete flags.start;
  return parseOptions(rowsOptionsSchema, flags);
}

/**
 * Places a case's cells on rows and its terminals between the dies, step by step. The result is legal, and depends only
 * on the case and the options. With a pool, drive it with `finishAsync`.
 *
 * @throws An `InputError` that says why, if the case cannot fit.
 */
export function* rowsJob(rowsCase: RowsCase, options: RowsOptions = {}, pool?: TaskPool): Job<RowsStep, RowsResult> {
  const { effort, seed } = resolveRowsOptions(options);
  const plan = PLANS[effort];
  const { start } = options;
  if (start) checkStart(rowsCase, start);
  checkRowsFit(rowsCase);

  let fraction = 0;
  // Until the global stage has measured it, all of the area counts as overflowing.
  let overflow = 1;
  let hpwl = 0;
  function* during<Result>(key: keyof typeof STAGES, job: Job<Figures, Result>): Job<RowsStep, Result> {
    const { stage, caption, end } = STAGES[key];
    const from = fraction;
    const result = yield* mapProgress(job, (progress) => {
      fraction = Math.max(fraction, from + (end - from) * Math.min(1, progress.fraction));
      overflow = progress.overflow;
      // A stage reports no wirelength until it has measured one.
      hpwl = Math.round(progress.hpwl) || hpwl;
      return { ...progress, hpwl, fraction, stage, caption };
    });
    fraction = Math.max(fraction, end);
    return result;
  }
  const spreadView = (spread: RowsSpread): View => ({
    hpwl: idealHpwl(rowsCase, spread),
    overflow,
    snapshot: () => spreadSnapshot(spread),
  });

  const first = start ?? clumpOf(rowsCase, new Random(seed));
  const caption = start ? `The start: ${formatCount(first.x.length, "cell")} as they were given` : STAGES.start.caption;
  const opening = spreadView(first);
  hpwl = opening.hpwl;
  yield { ...opening, fraction, stage: STAGES.start.stage, caption };

  const spread = yield* during("global", spreadCells(rowsCase, { ...plan.global, seed, start }, pool));
  const cells = yield* during("legal", showing(spreadView(spread), legaliseJob(rowsCase, spread)));
  const onRows = {
    hpwl: idealHpwl(rowsCase, centresOf(rowsCase, cells)),
    overflow: 0,
    snapshot: () => placementSnapshot(rowsCase, cells),
  };
  const legal = yield* during("terminals", showing(onRows, terminalsJob(rowsCase, cells, QUICK_TERMINALS)));
  const judged = (placement: RowsPlacement, score: RowsScore, key: keyof typeof STAGES): RowsStep => ({
    stage: STAGES[key].stage,
    caption: STAGES[key].caption,
    fraction: STAGES[key].end,
    hpwl: score.hpwl,
    overflow: 0,
    snapshot: () => placementSnapshot(rowsCase, placement),
  });
  yield judged(legal, scoreRows(rowsCase, legal), "terminals");
  const placement = yield* during("detail", refineRows(rowsCase, legal, { ...plan.detail, seed }, pool));

  const score = scoreRows(rowsCase, placement);
  if (!score.legal) throw new Error(`the placer broke a rule: ${score.violations[0].rule}`);
  yield judged(placement, score, "check");
  return { ...placement, score };
}

/** Places a case on rows in one call. */
export function placeRows(rowsCase: RowsCase, options: RowsOptions = {}): RowsResult {
  return finish(rowsJob(rowsCase, options));
}

type Figures = Omit<RowsProgress, "stage">;
type View = Omit<Figures, "fraction">;

/** A job that yields only its fraction, shown with one picture throughout. It yields at least once. */
function* showing<Result>(view: View, job: Job<number, Result>): Job<Figures, Result> {
  yield { ...view, fraction: 0 };
  return yield* mapProgress(job, (fraction) => ({ ...view, fraction }));
}

function checkStart({ cellNames, dies }: RowsCase, start: RowsSpread): void {
  for (const key of ["x", "y", "die"] as const) {
    const values: ArrayLike<number> | undefined = start[key];
    if (values?.length !== cellNames.length) {
      throw new OptionError(
        "start",
        `must give ${key} for ${formatCount(cellNames.length, "cell")}, not ${values?.length ?? 0}`,
      );
    }
    const cell = Array.from(values).findIndex((value) => (key === "die" ? !(value in dies) : !(Math.abs(value) < 1e9)));
    if (cell >= 0)
      throw new OptionError("start", `cannot give cell ${quote(cellNames[cell])} ${values[cell]} as its ${key}`);
  }
}
