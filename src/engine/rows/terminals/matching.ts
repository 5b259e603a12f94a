import type { Job } from "../../jobs/job.ts";
import { indices } from "../../numeric/adjacency.ts";
import { MinHeap } from "../../numeric/heap.ts";
import { type AxisCosts, axisLoss, type Regions } from "./regions.ts";
import type { Sites } from "./sites.ts";

/** A terminal considers this many columns and as many rows of sites: those about its region, or a sample of a wide one. */
const WINDOW = 7;
/** How often one search may look afresh for the cheapest free site of a terminal that it would displace. */
const LOOKS_PER_SEARCH = 16;
/** All searches share a budget, which bounds the time in a crowd of terminals. It starts at so many full searches. */
const FIRST_BUDGET = 500;
/** Each terminal adds this share of a full search to the budget. */
const EARNED = 1 / 16;
const WORK_PER_STEP = 10_000;

/**
 * Gives each terminal a site of its own, at the least total loss, and yields the fraction done. It is the Hungarian
 * method in its form of successive shortest paths (Jonker and Volgenant), made sparse: a terminal is joined only to a
 * window of sites about its region and to its cheapest free site, and a search settles at most `reach` sites. So it is
 * exact on a grid no larger than the window. It costs O(terminals × reach), and in a crowd that is far denser than the
 * sites, O(√terminals) more for each terminal to find the edge of the crowd.
 */
export function* matchSites({ nets, axes }: Regions, sites: Sites, reach: number): Job<number, Int32Array> {
  const { xs, ys } = sites;
  const columns = xs.length;
  const across = windowsOf(axes[0], xs);
  const up = windowsOf(axes[1], ys);
  const siteOf = new Int32Array(nets.length).fill(-1);
  const owner = new Int32Array(columns * ys.length).fill(-1);
  const price = new Float64Array(owner.length);
  // Each terminal's cheapest free site when last looked for. Sites only fill, so its loss stays a lower bound.
  const freeSite = new Int32Array(nets.length).fill(-1);
  const freeSiteLoss = new Float64Array(nets.length);
  // A search knows a taken site by its owner. A settled one has a distance of −Infinity, and its real one in `settledAt`.
  const distance = new Float64Array(nets.length).fill(Infinity);
  const reachedBy = new Int32Array(nets.length);
  const frontier = new MinHeap(nets.length);
  const reached: number[] = [];
  const settled: number[] = [];
  const settledAt: number[] = [];
  let bound = 0;
  let end = -1;
  let last = -1;
  let looksLeft = 0;
  let budget = FIRST_BUDGET;

  /** Offers a terminal's other sites to the search, which got to it at distance `at`. `base` is `at` less its dual. */
  function expand(terminal: number, at: number, base: number): void {
    const isStale = (): boolean => freeSite[terminal] < 0 || owner[freeSite[terminal]] >= 0;
    if (base + freeSiteLoss[terminal] < bound && isStale() && looksLeft > 0) {
      looksLeft--;
      freeSite[terminal] = sites.cheapestFree(terminal);
      freeSiteLoss[terminal] = sites.foundLoss;
    }
    if (base + freeSiteLoss[terminal] < bound && !isStale()) {
      bound = Math.max(at, base + freeSiteLoss[terminal]);
      end = freeSite[terminal];
      last = terminal;
    }
    for (let j = terminal * up.size; j < (terminal + 1) * up.size; j++) {
      const rowBase = base + up.losses[j];
      if (rowBase >= bound) continue;
      for (let i = terminal * across.size; i < (terminal + 1) * across.size; i++) {
        const site = up.lines[j] * columns + across.lines[i];
        const through = Math.max(at, rowBase + across.losses[i] + price[site]);
        if (through >= bound) continue;
        const other = owner[site];
        if (other < 0) {
          bound = through;
          end = site;
          last = terminal;
        } else if (through < distance[other]) {
          if (distance[other] === Infinity) reached.push(other);
          distance[other] = through;
          reachedBy[other] = terminal;
          frontier.set(other, through);
        }
      }
    }
  }

  /** Seats one more terminal, and moves others along the cheapest chain that ends at a free site. */
  function seat(newcomer: number): void {
    bound = Infinity;
    const share = Math.min(1, budget + EARNED);
    const looks = Math.max(1, Math.floor(share * LOOKS_PER_SEARCH));
    looksLeft = looks;
    reached.length = settled.length = settledAt.length = 0;
    expand(newcomer, 0, 0);
    while (frontier.size > 0 && distance[frontier.peek()] < bound && settled.length < share * reach) {
      const terminal = frontier.pop();
      const at = distance[terminal];
      const site = siteOf[terminal];
      distance[terminal] = -Infinity;
      settled.push(terminal);
      settledAt.push(at);
      const loss = axisLoss(axes[0], terminal, xs[site % columns]);
      expand(terminal, at, at - loss - axisLoss(axes[1], terminal, ys[Math.floor(site / columns)]) - price[site]);
    }
    budget += EARNED - Math.max(settled.length / (reach + 1), (looks - looksLeft - 1) / LOOKS_PER_SEARCH);
    const horizon = frontier.size > 0 ? Math.min(bound, distance[frontier.peek()]) : bound;
    for (let at = 0; at < settled.length; at++) price[siteOf[settled[at]]] += horizon - settledAt[at];
    for (const terminal of reached) distance[terminal] = Infinity;
    frontier.clear();
    sites.take(end);
    for (let terminal = last, site = end; site >= 0; terminal = reachedBy[terminal]) {
      const vacated = siteOf[terminal];
      siteOf[terminal] = site;
      owner[site] = terminal;
      site = vacated;
    }
  }

  // Terminals with small regions go first, since those with large ones can mostly take what is left.
  const freedom = Float64Array.from(nets, (_, at) => axes.reduce((all, { low, high }) => all + high[at] - low[at], 0));
  const order = indices(nets.length).sort((one, other) => freedom[one] - freedom[other] || one - other);
  let work = 0;
  for (let done = 0; done < order.length; done++) {
    seat(order[done]);
    work += 4 + settled.length;
    if (work < WORK_PER_STEP) continue;
    work = 0;
    yield done / order.length;
  }
  return siteOf;
}

/** For each terminal, `size` columns or rows of the grid, and its loss at each. */
function windowsOf(costs: AxisCosts, places: Int32Array): { size: number; lines: Int32Array; losses: Float64Array } {
  const size = Math.min(WINDOW, places.length);
  const lines = new Int32Array(size * costs.low.length);
  const losses = new Float64Array(lines.length);
  const perUnit = (places.length - 1) / Math.max(1, places[places.length - 1] - places[0]);
  for (let terminal = 0; terminal < costs.low.length; terminal++) {
    const low = (costs.low[terminal] - places[0]) * perUnit;
    const high = (costs.high[terminal] - places[0]) * perUnit;
    const span = Math.min(places.length - 1, Math.max(size - 1, Math.ceil(high) - Math.floor(low)));
    const first = Math.max(0, Math.min(places.length - 1 - span, Math.round((low + high - span) / 2)));
    for (let at = 0; at < size; at++) {
      const line = first + Math.round((at * span) / Math.max(1, size - 1));
      lines[terminal * size + at] = line;
      losses[terminal * size + at] = axisLoss(costs, terminal, places[line]);
    }
  }
  return { size, lines, losses };
}
