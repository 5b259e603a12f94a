import type { Job } from "../jobs/job.ts";
import { MinHeap } from "../numeric/heap.ts";
import { sum } from "../numeric/sum.ts";
import { type Grid, slotAt, slotCount, slotPosition } from "../place/grid.ts";
import { ROUNDING } from "../place/packing.ts";
import type { RetimingProgress } from "../retime/method.ts";
import type { Layout } from "./layout.ts";

/** How many slots a register may move at once. Other cells move by one. */
const REACH = 3;
/** Prices, in slots of wire: of any move, of moving a cell that had a slot before, and of lengthening the period by 1. */
const MOVE_PRICE = 0.25;
const SETTLED_PRICE = 1e3;
const DELAY_PRICE = 1e6;
/** Chains tried for each cell's worth of load that is out of bounds. Uneven areas could otherwise go round for ever. */
const CHAINS_PER_CELL = 20;

/** The cell that is cheapest to move from one slot to another, or −1. */
interface Offer {
  readonly cell: number;
  readonly price: number;
}

/**
 * Brings slots within their load bounds by passing cells along the cheapest chains of slots, as `legalise` does, but
 * with timing first: a register moves if one can within `period`, else a gate that can, and only then does the period
 * grow. What it cannot mend is left for `enforceConstraints`.
 */
export function* makeRoom(layout: Layout, period: number): Job<RetimingProgress, void> {
  const { least, most } = layout.problem.bounds;
  const { cellAreas } = layout.problem.design.netlist;
  const loads = layout.annealer.load.values;
  const outside = (load: number): number => Math.max(0, load - most - ROUNDING, least - load - ROUNDING);
  const meanArea = sum(loads) / cellAreas.length;
  const finder = new ChainFinder(layout, period);
  let chains = CHAINS_PER_CELL * loads.reduce((total, load) => total + Math.ceil(outside(load) / meanArea), 0);
  // Go round the slots until a whole round has found nothing to mend. `sound` counts the slots since the last chain.
  for (let slot = 0, sound = 0; sound < loads.length && chains > 0; slot = (slot + 1) % loads.length) {
    if (outside(loads[slot]) === 0) {
      sound++;
      continue;
    }
    // One chain for each slot in turn, so that no slot takes all the slack near it.
    sound = finder.passAlong(slot, loads[slot] > most) ? 0 : sound + 1;
    if (chains % 16 === 0) yield { fraction: 1, stage: "Making room for the registers" };
    chains--;
  }
}

/** Finds the cheapest chains of moves from slot to slot, and remembers the price of each link. */
class ChainFinder {
  private readonly layout: Layout;
  private readonly period: number;
  /** By slot: those within reach, and the offers to them as last priced. */
  private readonly nearby: number[][];
  private readonly offers: Map<number, Offer>[];
  private readonly frontier: MinHeap;

  constructor(layout: Layout, period: number) {
    const { grid } = layout.problem;
    this.layout = layout;
    this.period = period;
    this.nearby = Array.from({ length: slotCount(grid) }, (_, slot) => slotsWithinReach(grid, slot));
    this.offers = this.nearby.map(() => new Map<number, Offer>());
    this.frontier = new MinHeap(slotCount(grid));
  }

  /** Takes a cell out of an overfull slot, or fetches one for a slot that lacks it. False if there is no chain. */
  passAlong(origin: number, overfull: boolean): boolean {
    const { layout, offers } = this;
    const links = this.cheapestChain(origin, overfull);
    for (const { from, to, price } of links) {
      const offer = this.price(from, to);
      // Other moves have used up the slack since this link was priced. The next search will use its new price.
      if (offer.price > price + SETTLED_PRICE / 2) {
        offers[from].set(to, offer);
        break;
      }
      layout.move(offer.cell, to);
      offers[from].clear();
      offers[to].clear();
    }
    return links.length > 0;
  }

  /** Dijkstra's search. The links run from `origin` to a slot that can spare the room or the cell. */
  private cheapestChain(origin: number, overfull: boolean): { from: number; to: number; price: number }[] {
    const { frontier, layout } = this;
    const { bounds, design } = layout.problem;
    const loads = layout.annealer.load.values;
    const totals = new Float64Array(loads.length).fill(Infinity);
    const previous = new Int32Array(loads.length);
    const link = (near: number, far: number): [number, number] => (overfull ? [near, far] : [far, near]);
    const canHelp = (slot: number): boolean =>
      (overfull ? bounds.most - loads[slot] : loads[slot] - bounds.least) + ROUNDING >=
      design.netlist.cellAreas[this.offer(...link(previous[slot], slot)).cell];
    totals[origin] = 0;
    frontier.clear();
    let slot = origin;
    do {
      for (const next of this.nearby[slot]) {
        if (totals[next] <= totals[slot] + MOVE_PRICE) continue;
        const total = totals[slot] + (overfull ? this.offer(slot, next) : this.offer(next, slot)).price;
        if (total >= totals[next]) continue;
        totals[next] = total;
        previous[next] = slot;
        frontier.set(next, total);
      }
      if (frontier.size === 0) return [];
      slot = frontier.pop();
    } while (!canHelp(slot));
    const links = [];
    for (; slot !== origin; slot = previous[slot]) {
      const [from, to] = link(previous[slot], slot);
      links.unshift({ from, to, price: totals[slot] - totals[previous[slot]] });
    }
    return links;
  }

  private offer(from: number, to: number): Offer {
    let offer = this.offers[from].get(to);
    if (!offer) {
      offer = this.price(from, to);
      this.offers[from].set(to, offer);
    }
    return offer;
  }

  private price(from: number, to: number): Offer {
    const { annealer, timing, loose, settled, problem } = this.layout;
    const { neighbours, directions } = annealer.lattice;
    let best: Offer = { cell: -1, price: Infinity };
    const consider = (cells: readonly number[], base: number): void => {
      for (const cell of cells) {
        if (problem.design.netlist.cellAreas[cell] === 0 || !annealer.admits(cell, to)) continue;
        const wire = base + Math.max(0, annealer.wire.delta(cell, to));
        if (wire >= best.price) continue;
        const price = wire + DELAY_PRICE * Math.max(0, timing.through(cell, to) - this.period);
        if (price < best.price) best = { cell, price };
      }
    };
    consider(loose[from], MOVE_PRICE);
    if (best.price > SETTLED_PRICE && neighbours.subarray(directions * from, directions * (from + 1)).includes(to)) {
      consider(settled[from], SETTLED_PRICE);
    }
    return best;
  }
}

/** The other slots that a register in `slot` may move to at once. */
export function slotsWithinReach(grid: Grid, slot: number): number[] {
  const [x, y, z] = slotPosition(grid, slot);
  const span = (at: number, size: number, reach: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, step) => at + step - reach).filter((to) => to >= 0 && to < size);
  return span(z, grid.z, REACH)
    .flatMap((toZ) =>
      span(y, grid.y, REACH - Math.abs(toZ - z)).flatMap((toY) =>
        span(x, grid.x, REACH - Math.abs(toZ - z) - Math.abs(toY - y)).map((toX) => slotAt(grid, toX, toY, toZ)),
      ),
    )
    .filter((other) => other !== slot);
}
