import { clamp } from "../../numeric/clamp.ts";
import { pow } from "../../numeric/portable-math.ts";
import type { RowsCase, RowsPlacement } from "../case.ts";
import type { MoveSettings } from "./moves.ts";

/**
 * One round of annealing. While cells may change dies, each terminal counts as being in its best place.
 * Later rounds use the assigned ones.
 */
export interface Round extends Omit<MoveSettings, "seed"> {
  /** How many times a cell is visited, over all regions. */
  readonly visits: number;
  /** The regions: the dies are cut into bands, and each band into columns. */
  readonly bands: number;
  readonly columns: number;
}

/** About this many cells make a region: few enough for its arrays to stay in a core's cache. */
const REGION_CELLS = 2500;
/** With fewer cells than this, one region holds them all. */
const FEWEST_TO_DIVIDE = 1000;
/** The visits to each cell in a round. Other regions are seen as they were when the round began. */
const VISITS_IN_ROUND = 16;
/** More visits to each cell than this gain little. */
const MOST_VISITS = 1200;
const FEWEST_ROUNDS = 12;
const MOST_ROUNDS = 120;
/** The share of the rounds that use the assigned terminals. */
const COLD_SHARE = 0.12;
/**
 * The first temperature is this, in cell sizes, times a power of the visits. A longer run starts hotter, as it has the
 * time to undo the disorder that the heat brings.
 */
const HOT = 0.24;
const HOT_POWER = 0.15;
/** The temperature at which terminals are assigned, in cell sizes. */
const COOL = 0.08;
/** The first and last ranges of moves, in cell sizes. */
const FAR_RANGE = 2.2;
const NEAR_RANGE = 1.3;

/** The rounds that refine a placement. The temperature falls evenly in the warm rounds, and then evenly to 0. */
export function scheduleOf({ dies }: RowsCase, { die }: RowsPlacement, work: number): Round[] {
  const cells = die.length;
  // A cell size is the side of a square as large as the mean cell.
  const size = Math.sqrt(die.reduce((sum, on, cell) => sum + dies[on].widths[cell] * dies[on].rowHeight, 0) / cells);
  const visits = Math.max(1, work * visitsPerCell(cells));
  const rounds = clamp(Math.round(visits / VISITS_IN_ROUND), FEWEST_ROUNDS, MOST_ROUNDS);
  const coldRounds = Math.max(3, Math.round(COLD_SHARE * rounds));
  const warmRounds = rounds - coldRounds;
  const hot = HOT * pow(visits, HOT_POWER);
  // An even number of regions keeps two cores equally busy.
  const many = cells < FEWEST_TO_DIVIDE ? 1 : 2 * Math.ceil(Math.sqrt(cells / REGION_CELLS) / 2);
  const few = Math.max(1, Math.round(cells / REGION_CELLS / many));
  return Array.from({ length: rounds }, (_, round) => {
    const warm = round < warmRounds;
    const along = warm ? round / warmRounds : Math.min(1, (round - warmRounds) / (coldRounds - 2));
    return {
      temperature: size * (warm ? hot + (COOL - hot) * along : COOL * (1 - along)),
      range: size * (warm ? FAR_RANGE + (NEAR_RANGE - FAR_RANGE) * along : NEAR_RANGE),
      crossing: warm,
      visits: (visits * cells) / rounds,
      bands: round % 2 === 0 ? many : few,
      columns: round % 2 === 0 ? few : many,
    };
  });
}

/** How often each cell is visited at the default effort. A small case ends at once, and a large one takes linear time. */
function visitsPerCell(cells: number): number {
  return Math.max(40_000 / cells, Math.min(MOST_VISITS, (cells * Math.sqrt(cells)) / 32));
}
