import { type Job, mapProgress } from "../../jobs/job.ts";
import { runTasks, type TaskPool } from "../../jobs/task.ts";
import { rowCount, transpose } from "../../numeric/adjacency.ts";
import { Random } from "../../numeric/random.ts";
import type { RowsCase, RowsPlacement, RowsProgress } from "../case.ts";
import { scoreRows } from "../score.ts";
import { centresOf, placementSnapshot, spreadSnapshot } from "../snapshots.ts";
import { refineTerminalsJob, terminalsJob, THOROUGH_TERMINALS } from "../terminals/terminals.ts";
import { annealRegion } from "./anneal-region.ts";
import { Divider, type Piece } from "./divide.ts";
import { CutPrices } from "./prices.ts";
import { scheduleOf } from "./schedule.ts";

/** How detailed placement is run. */
export interface RefineSettings {
  readonly seed: number;
  /** The amount of work, to which time is proportional. 1 is the default effort. */
  readonly work: number;
}

/**
 * Improves a legal placement by simulated annealing, and never returns a worse one. Cells first move within and across
 * dies as if each terminal could have its best place. Then terminals are assigned, and a cold stretch moves cells within
 * their dies and terminals in turn. Time is linear in the cells, and the result does not depend on the pool.
 */
export function* refineRows(
  rowsCase: RowsCase,
  given: RowsPlacement,
  { seed, work }: RefineSettings,
  pool?: TaskPool,
): Job<RowsProgress, RowsPlacement> {
  if (given.x.length === 0 || rowCount(rowsCase.pins) === 0) return given;
  const random = new Random(seed);
  const netsOf = transpose(rowsCase.pins, given.x.length);
  const rounds = scheduleOf(rowsCase, given, work);
  const prices = new CutPrices(rowsCase);
  const givenHpwl = scoreRows(rowsCase, given).hpwl;
  // A short run would otherwise spend most of its time sliding terminals.
  const terminalWork = { ...THOROUGH_TERMINALS, rounds: Math.min(THOROUGH_TERMINALS.rounds, Math.ceil(4 + 60 * work)) };

  let placement: RowsPlacement = { ...given, x: given.x.slice(), y: given.y.slice(), die: given.die.slice() };
  let hpwl = givenHpwl;
  for (const [index, { bands, columns, visits, ...moveSettings }] of rounds.entries()) {
    const warm = moveSettings.crossing;
    const progress = (part: number): RowsProgress => ({
      fraction: (index + part) / rounds.length,
      stage: "Detailed placement",
      hpwl,
      overflow: 0,
      snapshot: () => (warm ? spreadSnapshot(centresOf(rowsCase, placement)) : placementSnapshot(rowsCase, placement)),
    });
    yield progress(0);
    if (warm) prices.update(placement);
    hpwl = warm ? prices.length : scoreRows(rowsCase, placement).hpwl;
    yield progress(0);

    const divider = new Divider(rowsCase, placement, netsOf);
    const pieces: Piece[] = [];
    for (const piece of divider.divide(bands, columns, prices.cuts, random, warm ? prices.prices : undefined)) {
      pieces.push(piece);
      yield progress(0);
    }
    // Every region gets the same work, whatever its size, so that the cores finish together.
    const share = Math.ceil(visits / pieces.length);
    const inputs = pieces.map(({ region }) => ({ ...moveSettings, region, visits: share, seed: random.bits() }));
    const outputs = yield* mapProgress(runTasks(annealRegion, inputs, pool), ({ fraction, waitingFor }) => ({
      ...progress(fraction),
      waitingFor,
    }));
    for (const [at, piece] of pieces.entries()) divider.merge(piece, outputs[at]);

    if (warm && rounds[index + 1].crossing) continue;
    const terminals = warm ? terminalsJob(rowsCase, placement, terminalWork) : refineTerminalsJob(rowsCase, placement);
    placement = yield* mapProgress(terminals, () => progress(1));
  }
  return scoreRows(rowsCase, placement).hpwl < givenHpwl ? placement : given;
}
