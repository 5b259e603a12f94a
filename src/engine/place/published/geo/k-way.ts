import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import { MinHeap } from "../../../numeric/heap.ts";
import type { Random } from "../../../numeric/random.ts";
import { type Grid, slotCoordinates, slotCount, sumBySlot } from "../../grid.ts";
import type { Blocks } from "../cutting/regions.ts";

/** A pass gives up after this many moves without a new best, plus a share of the vertices on nets that are cut. */
const PATIENCE = 30;
const PATIENCE_PER_BOUNDARY_VERTEX = 0.05;
/** A net with more pins than this counts in every gain, but its blocks are not tried as places to move to. */
const LARGEST_GUIDE = 16;
/** When a block's load changes, this many of the vertices that waited for that are looked at again. */
const MOST_WOKEN = 8;
/** Gains smaller than this are rounding. */
const ROUNDING = 1e-7;

/** What stays the same while vertices move between blocks. */
export interface KWayProblem {
  readonly grid: Grid;
  readonly blocks: Blocks;
  /** What a step between dies costs, beside 1 for a step within one. */
  readonly viaCost: number;
}

/**
 * FM among all blocks at once. A vertex may move to any block that holds a neighbour of it, or that is next to its own,
 * and its gain is the fall in weighted half-perimeter wirelength. No move takes a block beyond its limits. Finding a
 * vertex's best move takes O(its nets × the grid's sides), and making it O(the pins of its nets).
 */
export class KWayFm {
  /** Each vertex's block, by the slot at its middle. */
  readonly slots: Uint16Array;
  private readonly graph: Hypergraph;
  private readonly blocks: Blocks;
  private readonly coordinates: readonly Uint8Array[];
  private readonly stepCosts: readonly number[];
  /** For each axis, the coordinates at which there are blocks. It is empty if there is only one. */
  private readonly stops: readonly (readonly number[])[];
  private readonly loads: Float64Array;
  /** At 3 × net + axis: one bit for each coordinate that holds a pin of the net, and for each that holds two. */
  private readonly once: Int32Array;
  private readonly twice: Int32Array;
  /** At 32 × axis + coordinate: what the vertex last priced adds to its nets' lengths from there. */
  private readonly prices = new Float64Array(96);
  private readonly targets: Uint16Array;
  private readonly queue: MinHeap;
  private readonly locked: Uint8Array;
  /** By block: the vertices whose best move waits for room in it, and those that wait until it can spare them. */
  private readonly waitingToEnter = new Map<number, number[]>();
  private readonly waitingToLeave = new Map<number, number[]>();

  constructor(graph: Hypergraph, slots: Uint16Array, { grid, blocks, viaCost }: KWayProblem) {
    this.graph = graph;
    this.slots = slots.slice();
    this.blocks = blocks;
    this.coordinates = slotCoordinates(grid);
    this.stepCosts = [1, 1, viaCost];
    this.stops = blocks.middles.map((middles) => (middles.length > 1 ? middles : []));
    this.loads = sumBySlot(graph.vertexWeights, slots, slotCount(grid));
    [this.once, this.twice] = [0, 1].map(() => new Int32Array(3 * graph.netWeights.length));
    this.targets = new Uint16Array(slots.length);
    this.queue = new MinHeap(slots.length);
    this.locked = new Uint8Array(slots.length);
    for (let net = 0; net < graph.netWeights.length; net++) this.survey(net);
  }

  /** By how much the weighted wirelength falls if the vertex moves to that block. */
  gain(vertex: number, slot: number): number {
    this.price(vertex);
    return this.priceAt(this.slots[vertex]) - this.priceAt(slot);
  }

  /** Moves each vertex at most once, best gain first, keeps the best state on the way, and returns what that gained. */
  pass(random: Random): number {
    const { queue, locked, slots, targets } = this;
    for (const collection of [queue, this.waitingToEnter, this.waitingToLeave]) collection.clear();
    locked.fill(0);
    const boundary = this.boundary();
    random.shuffle(boundary, 0, boundary.length);
    for (const vertex of boundary) this.consider(vertex);
    const patience = PATIENCE + PATIENCE_PER_BOUNDARY_VERTEX * boundary.length;
    const moves: { vertex: number; from: number }[] = [];
    let [gained, best, kept] = [0, 0, 0];
    while (queue.size > 0 && moves.length - kept < patience) {
      // Loads have changed since the vertex was queued, so its move is chosen again before it is made.
      const vertex = queue.peek();
      const gain = this.consider(vertex);
      if (queue.size === 0 || queue.peek() !== vertex) continue;
      queue.pop();
      const [from, to] = [slots[vertex], targets[vertex]];
      locked[vertex] = 1;
      moves.push({ vertex, from });
      this.move(vertex, to, (neighbour) => this.consider(neighbour));
      for (const waiting of [this.waitingToEnter.get(from), this.waitingToLeave.get(to)]) {
        for (const woken of waiting?.splice(-MOST_WOKEN) ?? []) this.consider(woken);
      }
      gained += gain;
      if (gained > best + ROUNDING) [best, kept] = [gained, moves.length];
    }
    for (const { vertex, from } of moves.slice(kept).toReversed()) this.move(vertex, from);
    return best;
  }

  /** Moves a vertex, and tells `changed` of the vertices whose gains may differ now. */
  move(vertex: number, slot: number, changed?: (vertex: number) => void): void {
    const { vertexWeights, incidence, pins } = this.graph;
    this.loads[this.slots[vertex]] -= vertexWeights[vertex];
    this.loads[slot] += vertexWeights[vertex];
    this.slots[vertex] = slot;
    const touched = new Set<number>();
    for (let at = incidence.start[vertex]; at < incidence.start[vertex + 1]; at++) {
      const net = incidence.items[at];
      if (!this.survey(net) || !changed) continue;
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) touched.add(pins.items[pin]);
    }
    if (changed) for (const neighbour of touched) changed(neighbour);
  }

  /** The vertices on nets that lie in more than one block. */
  private boundary(): Int32Array {
    const { once } = this;
    const { start, items } = this.graph.pins;
    const found = new Uint8Array(this.slots.length);
    const vertices: number[] = [];
    for (let net = 0; net + 1 < start.length; net++) {
      const [x, y, z] = [once[3 * net], once[3 * net + 1], once[3 * net + 2]];
      if (((x & (x - 1)) | (y & (y - 1)) | (z & (z - 1))) === 0) continue;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        if (!found[items[pin]]) vertices.push(items[pin]);
        found[items[pin]] = 1;
      }
    }
    return Int32Array.from(vertices);
  }

  /** Queues a free vertex by the gain of its best legal move, if it has one, and returns that gain. */
  private consider(vertex: number): number {
    if (this.locked[vertex]) return -Infinity;
    const { slots, loads, queue } = this;
    const { least, most, neighbours } = this.blocks;
    const { vertexWeights, incidence, pins } = this.graph;
    const [own, area] = [slots[vertex], vertexWeights[vertex]];
    let [bestPrice, wishedPrice, wished] = [Infinity, Infinity, -1];
    const offer = (slot: number): void => {
      if (slot === own) return;
      const price = this.priceAt(slot);
      if (loads[slot] + area > most[slot]) {
        if (price < wishedPrice) [wishedPrice, wished] = [price, slot];
      } else if (price < bestPrice) {
        bestPrice = price;
        this.targets[vertex] = slot;
      }
    };
    this.price(vertex);
    for (let at = incidence.start[vertex]; at < incidence.start[vertex + 1]; at++) {
      const [first, end] = [pins.start[incidence.items[at]], pins.start[incidence.items[at] + 1]];
      if (end - first <= LARGEST_GUIDE) for (let pin = first; pin < end; pin++) offer(slots[pins.items[pin]]);
    }
    for (const slot of neighbours[own]) offer(slot);
    const here = this.priceAt(own);
    const isNeeded = loads[own] - area < least[own];
    if (isNeeded && bestPrice <= here) wait(this.waitingToLeave, own, vertex);
    if (wishedPrice < Math.min(here, bestPrice)) wait(this.waitingToEnter, wished, vertex);
    if (isNeeded || bestPrice === Infinity) {
      if (queue.has(vertex)) queue.remove(vertex);
      return -Infinity;
    }
    queue.set(vertex, bestPrice - here);
    return here - bestPrice;
  }

  /** Fills `prices`. A pin adds to a net's length its distance from the box round the other pins, axis by axis. */
  private price(vertex: number): void {
    const { prices, once, twice } = this;
    const { incidence, netWeights } = this.graph;
    for (let axis = 0; axis < 3; axis++) {
      const stops = this.stops[axis];
      if (stops.length === 0) continue;
      const bit = 1 << this.coordinates[axis][this.slots[vertex]];
      for (const stop of stops) prices[32 * axis + stop] = 0;
      for (let at = incidence.start[vertex]; at < incidence.start[vertex + 1]; at++) {
        const net = incidence.items[at];
        const others = (once[3 * net + axis] & ~bit) | twice[3 * net + axis];
        if (others === 0) continue;
        const low = 31 - Math.clz32(others & -others);
        const high = 31 - Math.clz32(others);
        const weight = netWeights[net] * this.stepCosts[axis];
        for (const stop of stops) prices[32 * axis + stop] += weight * Math.max(0, low - stop, stop - high);
      }
    }
  }

  private priceAt(slot: number): number {
    const { prices, coordinates } = this;
    return prices[coordinates[0][slot]] + prices[32 + coordinates[1][slot]] + prices[64 + coordinates[2][slot]];
  }

  /** Notes where a net's pins lie, and says whether that has changed. */
  private survey(net: number): boolean {
    const { start, items } = this.graph.pins;
    let changed = false;
    for (let axis = 0; axis < 3; axis++) {
      if (this.stops[axis].length === 0) continue;
      const coordinates = this.coordinates[axis];
      let once = 0;
      let twice = 0;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const bit = 1 << coordinates[this.slots[items[pin]]];
        twice |= once & bit;
        once |= bit;
      }
      changed ||= once !== this.once[3 * net + axis] || twice !== this.twice[3 * net + axis];
      this.once[3 * net + axis] = once;
      this.twice[3 * net + axis] = twice;
    }
    return changed;
  }
}

function wait(lists: Map<number, number[]>, slot: number, vertex: number): void {
  const list = lists.get(slot);
  if (list) list.push(vertex);
  else lists.set(slot, [vertex]);
}
