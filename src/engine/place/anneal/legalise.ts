import { MinHeap } from "../../numeric/heap.ts";
import type { Annealer } from "./annealer.ts";

/** Keeps the search close to home among steps that cost nothing. */
const LEAST_STEP_COST = 0.01;

/**
 * Brings every slot within its load bounds. A cell too many is passed from neighbour to neighbour along the cheapest
 * chain that ends at a slot with room, each slot giving up the cell it minds least; a cell too few is fetched likewise.
 */
export function legalise(annealer: Annealer): void {
  const { least, most } = annealer.lattice;
  const { loads } = annealer.load;
  let chains: Chains | undefined;
  for (let slot = 0; slot < loads.length; slot++) {
    while (loads[slot] > most[slot] || loads[slot] < least[slot]) {
      chains ??= new Chains(annealer);
      chains.mend(slot, loads[slot] > most[slot]);
    }
  }
}

class Chains {
  private readonly annealer: Annealer;
  private readonly members: number[][];
  private readonly frontier: MinHeap;
  private readonly costs: Float64Array;
  private readonly previous: Uint16Array;

  constructor(annealer: Annealer) {
    this.annealer = annealer;
    this.members = Array.from(annealer.load.loads, () => []);
    annealer.slots.forEach((slot, vertex) => this.members[slot].push(vertex));
    this.frontier = new MinHeap(this.members.length);
    this.costs = new Float64Array(this.members.length);
    this.previous = new Uint16Array(this.members.length);
  }

  mend(slot: number, overfull: boolean): void {
    const chain = this.cheapestChain(slot, overfull);
    if (overfull) chain.reverse();
    for (let link = 1; link < chain.length; link++) {
      const [from, to] = [chain[link - 1], chain[link]];
      const { vertex } = this.cheapestMove(from, to);
      this.members[from].splice(this.members[from].indexOf(vertex), 1);
      this.members[to].push(vertex);
      this.annealer.move(vertex, to);
    }
  }

  /** Dijkstra's search. The chain runs from the slot that can help back to `origin`. */
  private cheapestChain(origin: number, overfull: boolean): number[] {
    const { neighbours, directions, least, most } = this.annealer.lattice;
    const { loads } = this.annealer.load;
    const { costs, previous, frontier } = this;
    costs.fill(Infinity);
    frontier.clear();
    costs[origin] = 0;
    let slot = origin;
    for (; overfull ? loads[slot] >= most[slot] : loads[slot] <= least[slot]; slot = frontier.pop()) {
      for (const next of neighbours.subarray(directions * slot, directions * (slot + 1))) {
        const step = overfull ? this.cheapestMove(slot, next) : this.cheapestMove(next, slot);
        const total = costs[slot] + Math.max(LEAST_STEP_COST, step.cost);
        if (total >= costs[next]) continue;
        costs[next] = total;
        previous[next] = slot;
        frontier.set(next, total);
      }
    }
    const chain = [slot];
    while (slot !== origin) chain.push((slot = previous[slot]));
    return chain;
  }

  /** An empty slot has nothing to price yet; by the time it must pass a cell on, it has been given one. */
  private cheapestMove(from: number, to: number): { vertex: number; cost: number } {
    let best = { vertex: -1, cost: 0 };
    for (const vertex of this.members[from]) {
      const cost = this.annealer.wire.delta(vertex, to);
      if (best.vertex < 0 || cost < best.cost) best = { vertex, cost };
    }
    return best;
  }
}
