import { OptionError } from "../diagnostics.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Job } from "../jobs/job.ts";
import { type Adjacency, row, rowLength, transpose } from "../numeric/adjacency.ts";
import { Random } from "../numeric/random.ts";
import { type Grid, type Placement, slotAt, slotCount, slotPosition } from "../place/grid.ts";
import { MOST_ROUTING_NODES } from "./options.ts";

const SORTING_ROUNDS = 8;
const SWAPPING_ROUNDS = 10;
/** A larger net spans several slots whatever one cell does. */
const MOST_PINS = 24;

/** Routing steps across a slot: as given, or for 0 enough that the mean slot has a node for each cell. */
export function subdivisionOf({ grid, slots }: Placement, given: number): number {
  const most = Math.floor(MOST_ROUTING_NODES / Math.max(grid.x, grid.y));
  if (given > most) {
    const limit = `a die has at most ${MOST_ROUTING_NODES} nodes a side`;
    throw new OptionError("subdivision", `must be at most ${most} on this grid, as ${limit}, not ${given}`);
  }
  return given || Math.min(most, Math.max(2, Math.ceil(Math.sqrt(slots.length / slotCount(grid)))));
}

/**
 * Gives each cell a routing node inside its slot, so that nets stay short and no node holds more than its share. Cells
 * are drawn to their nets' centres and sorted into the slot in that order; then swaps shorten the nets' bounding boxes.
 */
export function* spreadWithinSlots(
  graph: Hypergraph,
  placement: Placement,
  steps: number,
  seed: number,
): Job<number, Int32Array> {
  const spread = new CellSpreader(graph, placement, steps);
  const random = new Random(seed);
  const rounds = SORTING_ROUNDS + SWAPPING_ROUNDS;
  for (let round = 0; round < rounds; round++) {
    if (round < SORTING_ROUNDS) spread.attract();
    for (let slot = 0; slot < slotCount(placement.grid); slot++) {
      if (round < SORTING_ROUNDS) spread.sort(slot);
      else spread.swap(slot, random);
      if (slot % 32 === 0) yield round / rounds;
    }
  }
  const { grid } = placement;
  const fine = { x: grid.x * steps, y: grid.y * steps, z: grid.z };
  const [xs, ys] = spread.places;
  return Int32Array.from(placement.slots, (slot, cell) =>
    slotAt(fine, xs[cell], ys[cell], slotPosition(grid, slot)[2]),
  );
}

class CellSpreader {
  /** By axis and cell. Whole numbers, except between `attract` and `sort`. */
  readonly places: Float64Array[];
  private readonly graph: Hypergraph;
  private readonly grid: Grid;
  private readonly steps: number;
  private readonly members: Adjacency;

  constructor(graph: Hypergraph, { grid, slots }: Placement, steps: number) {
    this.graph = graph;
    this.grid = grid;
    this.steps = steps;
    const start = new Int32Array(slots.length + 1).map((_, cell) => cell);
    this.members = transpose({ start, items: Int32Array.from(slots) }, slotCount(grid));
    this.places = [0, 1].map((axis) =>
      Float64Array.from(slots, (slot) => (slotPosition(grid, slot)[axis] + 0.5) * steps),
    );
  }

  attract(): void {
    const { pins, incidence } = this.graph;
    const centres = new Float64Array(pins.start.length - 1);
    for (const places of [...this.places, ...this.places, ...this.places]) {
      for (let net = 0; net < centres.length; net++) {
        let total = 0;
        for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) total += places[pins.items[pin]];
        centres[net] = total / rowLength(pins, net);
      }
      for (let cell = 0; cell < places.length; cell++) {
        let [total, weight] = [0, 0];
        for (let at = incidence.start[cell]; at < incidence.start[cell + 1]; at++) {
          const pull = 1 / rowLength(pins, incidence.items[at]);
          total += pull * centres[incidence.items[at]];
          weight += pull;
        }
        if (weight > 0) places[cell] = total / weight;
      }
    }
  }

  /** Deals a slot's cells into columns by x, and each column into rows by y. */
  sort(slot: number): void {
    const { steps } = this;
    const [xs, ys] = this.places;
    const [left, bottom] = slotPosition(this.grid, slot).map((at) => at * steps);
    const cells = [...row(this.members, slot)].toSorted((a, b) => xs[a] - xs[b]);
    for (let x = 0; x < steps; x++) {
      const column = cells.slice(Math.round((x * cells.length) / steps), Math.round(((x + 1) * cells.length) / steps));
      column
        .toSorted((a, b) => ys[a] - ys[b])
        .forEach((cell, rank) => {
          xs[cell] = left + x;
          ys[cell] = bottom + Math.floor(((rank + 0.5) * steps) / column.length);
        });
    }
  }

  /** Tries each cell of a slot on a node nearby, in exchange for a cell that stands there. */
  swap(slot: number, random: Random): void {
    const { steps } = this;
    const [xs, ys] = this.places;
    const [left, bottom] = slotPosition(this.grid, slot).map((at) => at * steps);
    const cells = row(this.members, slot);
    const siteOf = (cell: number): number => (ys[cell] - bottom) * steps + xs[cell] - left;
    const occupants = new Map<number, number[]>();
    for (const cell of cells) occupants.set(siteOf(cell), [...(occupants.get(siteOf(cell)) ?? []), cell]);
    const put = (cell: number, site: number): void => {
      if (cell < 0) return;
      xs[cell] = left + (site % steps);
      ys[cell] = bottom + Math.floor(site / steps);
    };
    const reach = Math.max(2, steps >> 2);
    const near = (at: number): number => Math.max(0, Math.min(steps - 1, at - reach + random.below(2 * reach + 1)));
    for (const cell of cells) {
      const [from, to] = [siteOf(cell), near(ys[cell] - bottom) * steps + near(xs[cell] - left)];
      if (from === to) continue;
      const there = occupants.get(to) ?? [];
      const other = there.length > 0 ? there[random.below(there.length)] : -1;
      const before = this.length(cell) + this.length(other);
      put(cell, to);
      put(other, from);
      if (this.length(cell) + this.length(other) > before) {
        put(cell, from);
        put(other, to);
        continue;
      }
      const here = (occupants.get(from) ?? []).filter((occupant) => occupant !== cell);
      occupants.set(from, other < 0 ? here : [...here, other]);
      occupants.set(to, [...there.filter((occupant) => occupant !== other), cell]);
    }
  }

  /** The half perimeters of a cell's nets. */
  private length(cell: number): number {
    if (cell < 0) return 0;
    const { pins, incidence } = this.graph;
    let total = 0;
    for (let at = incidence.start[cell]; at < incidence.start[cell + 1]; at++) {
      const net = incidence.items[at];
      if (rowLength(pins, net) > MOST_PINS) continue;
      for (let axis = 0; axis < 2; axis++) {
        const places = this.places[axis];
        let low = places[cell];
        let high = low;
        for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
          const place = places[pins.items[pin]];
          if (place < low) low = place;
          if (place > high) high = place;
        }
        total += high - low;
      }
    }
    return total;
  }
}
