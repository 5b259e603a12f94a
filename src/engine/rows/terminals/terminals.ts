import { InputError } from "../../diagnostics.ts";
import { finish, type Job, mapProgress } from "../../jobs/job.ts";
import { formatCount } from "../../wording.ts";
import { NO_TERMINAL, type RowsCase, type RowsPlacement } from "../case.ts";
import { matchSites } from "./matching.ts";
import { axisLoss, regionsOf } from "./regions.ts";
import { siteCount, Sites, terminalRoom } from "./sites.ts";
import { type Centres, slideTerminals } from "./slide.ts";

/** How hard to work on terminals. Time is about proportional to each. */
export interface TerminalWork {
  /** The most sites that the matching searches to seat one terminal. */
  readonly reach: number;
  /** Rounds of sliding off the grid. 0 leaves the terminals on it. */
  readonly rounds: number;
}

/** For use between passes of detailed placement. */
export const QUICK_TERMINALS: TerminalWork = { reach: 100, rounds: 4 };
/** For a finished placement. */
export const THOROUGH_TERMINALS: TerminalWork = { reach: 1000, rounds: 40 };

type Cells = Pick<RowsPlacement, "x" | "y" | "die">;

/**
 * Gives every cut net a legal terminal, and no other net one: a matching on the grid of the pitch, then sliding off
 * it. It ignores any terminals that `cells` has, shares its `x`, `y` and `die`, and yields the fraction done. Throws an
 * `InputError` if more nets are cut than `siteCount` allows.
 *
 * Between passes that move cells, call this with `QUICK_TERMINALS` if cells changed dies or went far. If the same nets
 * are cut, `refineTerminalsJob` is cheaper, and never makes the score worse.
 */
export function* terminalsJob(
  rowsCase: RowsCase,
  cells: Cells,
  { reach, rounds }: TerminalWork = THOROUGH_TERMINALS,
): Job<number, RowsPlacement> {
  const regions = regionsOf(rowsCase, cells);
  const { nets } = regions;
  if (nets.length > siteCount(rowsCase)) {
    throw new InputError({
      code: "too-many-terminals",
      message: `the placement needs ${formatCount(nets.length, "terminal")}, but there is room for ${siteCount(rowsCase)}`,
    });
  }
  if (nets.length === 0) return withTerminals(rowsCase, cells, nets, [nets, nets]);
  const room = terminalRoom(rowsCase);
  const sites = new Sites(room, regions);
  const { xs, ys } = sites;
  const siteOf = yield* mapProgress(matchSites(regions, sites, reach), (done) => done / 2);
  const centres: Centres = [
    siteOf.map((site) => xs[site % xs.length]),
    siteOf.map((site) => ys[Math.floor(site / xs.length)]),
  ];
  // Leaps that cost something pay only if there are enough rounds to settle afterwards.
  const firstThreshold = rounds >= 20 ? 0.5 : 0;
  yield* mapProgress(slideTerminals(regions, room, centres, rounds, firstThreshold), (done) => (1 + done) / 2);
  return withTerminals(rowsCase, cells, nets, centres);
}

/** `terminalsJob` in one call. */
export function assignTerminals(rowsCase: RowsCase, cells: Cells, work?: TerminalWork): RowsPlacement {
  return finish(terminalsJob(rowsCase, cells, work));
}

/** Slides the terminals of a placement, which must be legal, after its cells have moved. The score never rises. */
export function* refineTerminalsJob(
  rowsCase: RowsCase,
  placement: RowsPlacement,
  rounds: number = QUICK_TERMINALS.rounds,
): Job<number, RowsPlacement> {
  const regions = regionsOf(rowsCase, placement);
  const { nets } = regions;
  const centres: Centres = [nets.map((net) => placement.terminalX[net]), nets.map((net) => placement.terminalY[net])];
  yield* slideTerminals(regions, terminalRoom(rowsCase), centres, rounds, 0);
  return withTerminals(rowsCase, placement, nets, centres);
}

/** The wire that a placement's terminals add over ideal ones, which would need no spacing. */
export function terminalLoss(rowsCase: RowsCase, placement: RowsPlacement): number {
  const { nets, axes } = regionsOf(rowsCase, placement);
  const { terminalX, terminalY } = placement;
  return nets.reduce(
    (all, net, at) => all + axisLoss(axes[0], at, terminalX[net]) + axisLoss(axes[1], at, terminalY[net]),
    0,
  );
}

function withTerminals(rowsCase: RowsCase, { x, y, die }: Cells, nets: Int32Array, centres: Centres): RowsPlacement {
  const [terminalX, terminalY] = centres.map((places) => {
    const byNet = new Int32Array(rowsCase.netNames.length).fill(NO_TERMINAL);
    nets.forEach((net, terminal) => (byNet[net] = places[terminal]));
    return byNet;
  });
  return { x, y, die, terminalX, terminalY };
}
