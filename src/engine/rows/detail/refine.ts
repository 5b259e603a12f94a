import { type Job, mapProgress } from "../../jobs/job.ts";
import { runTasks, type TaskPool } from "../../jobs/task.ts";
import { rowCount, transpose } from "../../numeric/adjacency.ts";
import { pow } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import type { RowsCase, RowsPlacement, RowsProgress } from "../case.ts";
import { scoreRows } from "../score.ts";
import { centresOf, placementSnapshot, spreadSnapshot } from "../snapshots.ts";
import { QUICK_TERMINALS, refineTerminalsJob, terminalsJob, THOROUGH_TERMINALS } from "../terminals/terminals.ts";
import { annealRegion } from "./anneal-region.ts";
import { Divider, type Piece } from "./divide.ts";
import { measureNets } from "./prices.ts";

/** How detailed placement is run. */
export interface RefineSettings {
  readonly seed: number;
  /** The amount of work, to which time is proportional. 1 is the default effort. */
  readonly work: number;
}

/** About this many cells make a region: few enough for its arrays to stay in a core's cache. */
const REGION_CELLS = 2500;
/** With fewer cells than this, one region holds them all. */
const FEWEST_TO_DIVIDE = 1000;
/** The visits to each cell in a round. Other regions are seen as they were when the round began. */
const VISITS_IN_ROUND = 24;
/** The first and last temperatures and ranges of the warm stretch, in cell sizes. */
const HOT = 0.45;
const COOL = 0.08;
const FAR_RANGE = 2.5;
const NEAR_RANGE = 1.5;
/** The share of the rounds in which terminals are real. */
const COLD_SHARE = 0.12;
/** What a cut costs, in terminal pitches. */
const PRICE = 0.7;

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
  const cells = given.x.length;
  if (cells === 0 || rowCount(rowsCase.pins) === 0) return given;
  const random = new Random(seed);
  const netsOf = transpose(rowsCase.pins, cells);
  const size = cellSize(rowsCase, given);
  const visits = work * Math.min(1500, Math.max(cells, 10_000 / cells));
  const rounds = Math.max(12, Math.round(visits / VISITS_IN_ROUND));
  const coldRounds = Math.max(3, Math.round(COLD_SHARE * rounds));
  const warmRounds = rounds - coldRounds;
  const side = Math.sqrt(cells / REGION_CELLS);
  const many = cells < FEWEST_TO_DIVIDE ? 1 : 2 * Math.ceil(side / 2);
  const few = Math.max(1, Math.round((side * side) / many));
  const givenHpwl = scoreRows(rowsCase, given).hpwl;

  let placement: RowsPlacement = { ...given, x: given.x.slice(), y: given.y.slice(), die: given.die.slice() };
  let hpwl = givenHpwl;
  let round = 0;
  const progress = (part: number): RowsProgress => ({
    fraction: Math.min(1, (round + part) / rounds),
    stage: "Detailed placement",
    hpwl,
    overflow: 0,
    snapshot: () =>
      round < warmRounds ? spreadSnapshot(centresOf(rowsCase, placement)) : placementSnapshot(rowsCase, placement),
  });
  const { width, height, spacing } = rowsCase.terminal;
  const prices = new Int32Array(rowCount(rowsCase.pins)).fill(PRICE * ((width + height) / 2 + spacing));

  for (; round < rounds; round++) {
    const warm = round < warmRounds;
    const along = warm ? round / warmRounds : (round - warmRounds) / (coldRounds - 1);
    const temperature = size * (warm ? HOT + (COOL - HOT) * along : COOL * (1 - along));
    const range = size * (warm ? FAR_RANGE * pow(NEAR_RANGE / FAR_RANGE, along) : NEAR_RANGE);
    const { length, cuts } = measureNets(rowsCase, placement);
    hpwl = warm ? length : scoreRows(rowsCase, placement).hpwl;

    const divider = new Divider(rowsCase, placement, netsOf);
    const [bands, columns] = round % 2 === 0 ? [many, few] : [few, many];
    const pieces: Piece[] = [];
    for (const piece of divider.divide(bands, columns, cuts, random, warm ? prices : undefined)) {
      pieces.push(piece);
      yield progress(0);
    }
    // Every region gets the same work, whatever its size, so that the cores finish together.
    const each = Math.ceil((visits * cells) / rounds / pieces.length);
    const inputs = pieces.map(({ region }) => ({
      region,
      visits: each,
      temperature,
      range,
      crossing: warm,
      seed: random.bits(),
    }));
    const outputs = yield* mapProgress(runTasks(annealRegion, inputs, pool), ({ fraction, waitingFor }) => ({
      ...progress(fraction),
      waitingFor,
    }));
    for (const [index, piece] of pieces.entries()) divider.merge(piece, outputs[index]);

    if (round === warmRounds - 1) {
      placement = yield* mapProgress(terminalsJob(rowsCase, placement, THOROUGH_TERMINALS), () => progress(1));
    } else if (!warm) {
      const slides = round === rounds - 1 ? THOROUGH_TERMINALS.rounds : QUICK_TERMINALS.rounds;
      placement = yield* mapProgress(refineTerminalsJob(rowsCase, placement, slides), () => progress(1));
    }
  }
  return scoreRows(rowsCase, placement).hpwl < givenHpwl ? placement : given;
}

/** The side of a square as large as the mean cell. Temperatures and ranges are multiples of it. */
function cellSize({ dies }: RowsCase, { die }: RowsPlacement): number {
  const area = die.reduce((sum, on, cell) => sum + dies[on].widths[cell] * dies[on].rowHeight, 0);
  return Math.sqrt(area / die.length);
}
