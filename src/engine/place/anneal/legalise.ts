import { InputError } from "../../diagnostics.ts";
import { MinHeap } from "../../numeric/heap.ts";
import { Random } from "../../numeric/random.ts";
import { packAreas, ROUNDING } from "../packing.ts";
import { ANYWHERE, nearestInZone } from "../zones.ts";
import type { Annealer } from "./annealer.ts";

/** Keeps the search close to home among steps that cost nothing. */
const LEAST_STEP_COST = 0.01;
/** Exchanges looked at before the best is made, and how many may be made in a row without progress. */
const EXCHANGES_TRIED = 200;
const MOST_FRUITLESS = 3000;

/**
 * Brings every slot within its load bounds. A cell too many is passed from neighbour to neighbour along the cheapest
 * chain that ends at a slot with room, each slot giving up the cell that costs least to move; a cell too few is fetched likewise.
 * Where uneven areas or fixed cells defeat that, cells are moved or swapped over any distance. If that fails
 * too, the slots are filled after a packing of the areas alone.
 */
export function legalise(annealer: Annealer): void {
  let legaliser: Legaliser | undefined;
  let fruitless = 0;
  for (let mended = true; mended;) {
    mended = false;
    for (let slot = 0; slot < annealer.lattice.most.length; slot++) {
      while (excess(annealer, slot) > 0) {
        legaliser ??= new Legaliser(annealer);
        mended = true;
        fruitless = (fruitless === 0 && legaliser.passAlong(slot)) || legaliser.exchange(slot) ? 0 : fruitless + 1;
        if (fruitless > MOST_FRUITLESS) return repackSlots(annealer);
      }
    }
  }
}

/** How far outside its bounds a slot is, or would be with `extra` more load. */
function excess({ lattice, load }: Annealer, slot: number, extra: number = 0): number {
  const outside = Math.max(
    load.values[slot] + extra - lattice.most[slot],
    lattice.least[slot] - load.values[slot] - extra,
  );
  return outside > ROUNDING ? outside : 0;
}

/** Gives each slot the areas that `packAreas` found for it. A cell stays if its area is wanted there. */
export function repackSlots(annealer: Annealer): void {
  const { graph, lattice, slots, zones, wire } = annealer;
  const bounds = { least: lattice.least[0], most: lattice.most[0] };
  const wanted = packAreas(graph.vertexWeights, lattice.most.length, bounds);
  if (!wanted) throw noLegalPlacement(annealer);
  const claim = (vertex: number, slot: number): boolean => {
    const index = wanted[slot].indexOf(graph.vertexWeights[vertex]);
    if (index >= 0) wanted[slot].splice(index, 1);
    return index >= 0;
  };
  // Cells that are bound to a zone choose first.
  for (const bound of [true, false]) {
    const vertices = [...slots.keys()].filter((vertex) => ((zones?.[vertex] ?? ANYWHERE) !== ANYWHERE) === bound);
    for (const vertex of vertices.filter((candidate) => !claim(candidate, slots[candidate]))) {
      const open = [...wanted.keys()].filter(
        (slot) => wanted[slot].includes(graph.vertexWeights[vertex]) && annealer.admits(vertex, slot),
      );
      if (open.length === 0) throw noLegalPlacement(annealer);
      const best = open.reduce((a, b) => (wire.delta(vertex, b) < wire.delta(vertex, a) ? b : a));
      claim(vertex, best);
      annealer.move(vertex, best);
    }
  }
}

function noLegalPlacement({ lattice }: Annealer): InputError {
  return new InputError({
    code: "no-legal-placement",
    message: `no way was found to give every slot an area from ${lattice.least[0]} to ${lattice.most[0]} with these cells`,
    hint: "Raise the load tolerance, use a coarser grid, fix fewer cells, or ignore cell areas.",
  });
}

class Legaliser {
  private readonly annealer: Annealer;
  private readonly members: number[][];
  private readonly frontier: MinHeap;
  private readonly costs: Float64Array;
  private readonly previous: Uint16Array;
  private readonly random = new Random(1);

  constructor(annealer: Annealer) {
    this.annealer = annealer;
    this.members = Array.from(annealer.load.values, () => []);
    annealer.slots.forEach((slot, vertex) => {
      if (annealer.graph.vertexWeights[vertex] > 0) this.members[slot].push(vertex);
    });
    this.frontier = new MinHeap(this.members.length);
    this.costs = new Float64Array(this.members.length);
    this.previous = new Uint16Array(this.members.length);
  }

  /** Passes cells along a chain, unless that would not help. */
  passAlong(slot: number): boolean {
    const overfull = this.annealer.load.values[slot] > this.annealer.lattice.most[slot];
    const chain = this.cheapestChain(slot, overfull);
    if (overfull) chain.reverse();
    const total = (): number => chain.reduce((sum, link) => sum + excess(this.annealer, link), 0);
    const before = total();
    const undo: [vertex: number, slot: number][] = [];
    for (let link = 1; link < chain.length; link++) {
      const { vertex } = this.cheapestMove(chain[link - 1], chain[link]);
      if (vertex < 0) break;
      undo.unshift([vertex, chain[link - 1]]);
      this.move(vertex, chain[link]);
    }
    if (total() < before - ROUNDING) return true;
    for (const [vertex, home] of undo) this.move(vertex, home);
    return false;
  }

  /** Makes the best of some random moves and swaps, even one that only shifts the excess. True if it lessened it. */
  exchange(slot: number): boolean {
    const { annealer, members, random } = this;
    const { wire, lattice, zones } = annealer;
    const weightOf = (vertex: number): number => (vertex < 0 ? 0 : annealer.graph.vertexWeights[vertex]);
    const anyOf = (list: number[]): number => (random.below(3) > 0 ? (list.at(random.below(list.length)) ?? -1) : -1);
    let best = { gain: -ROUNDING, cost: Infinity, out: -1, back: -1, other: slot };
    for (let trial = 0; trial < EXCHANGES_TRIED; trial++) {
      const out = anyOf(members[slot]);
      const other = nearestInZone(zones?.[out] ?? ANYWHERE, lattice.grid, random.below(members.length));
      const back = anyOf(members[other]);
      const shifted = weightOf(out) - weightOf(back);
      if (other === slot || out === back || (back >= 0 && !annealer.admits(back, slot))) continue;
      const here = excess(annealer, slot) - excess(annealer, slot, -shifted);
      const gain = here + excess(annealer, other) - excess(annealer, other, shifted);
      // Without progress, wire is no guide: following it would undo the last exchange.
      const wires = (): number => (out < 0 ? 0 : wire.delta(out, other)) + (back < 0 ? 0 : wire.delta(back, slot));
      const cost = gain > ROUNDING ? wires() : random.fraction();
      if (gain > best.gain + ROUNDING || (gain >= best.gain - ROUNDING && cost < best.cost)) {
        best = { gain, cost, out, back, other };
      }
    }
    if (best.out >= 0) this.move(best.out, best.other);
    if (best.back >= 0) this.move(best.back, slot);
    return best.gain > 4 * ROUNDING;
  }

  private move(vertex: number, to: number): void {
    const home = this.members[this.annealer.slots[vertex]];
    home.splice(home.indexOf(vertex), 1);
    this.members[to].push(vertex);
    this.annealer.move(vertex, to);
  }

  /** Dijkstra's search. The chain runs from the slot that can help back to `origin`, and is empty if none can. */
  private cheapestChain(origin: number, overfull: boolean): number[] {
    const { neighbours, directions, least, most } = this.annealer.lattice;
    const loads = this.annealer.load.values;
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
      if (frontier.size === 0) return [];
    }
    const chain = [slot];
    while (slot !== origin) {
      slot = previous[slot];
      chain.push(slot);
    }
    return chain;
  }

  /**
   * The cell of `from` that is cheapest to move to `to`. An empty slot costs 0, since the chain will have given it a
   * cell by the time it must pass one on.
   */
  private cheapestMove(from: number, to: number): { vertex: number; cost: number } {
    let best = { vertex: -1, cost: this.members[from].length > 0 ? Infinity : 0 };
    for (const vertex of this.members[from]) {
      const cost = this.annealer.wire.delta(vertex, to);
      if (cost < best.cost && this.annealer.admits(vertex, to)) best = { vertex, cost };
    }
    return best;
  }
}
