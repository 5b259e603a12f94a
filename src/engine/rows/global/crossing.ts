import { indices, type Adjacency } from "../../numeric/adjacency.ts";

/** A net with more pins than this is cut whatever one cell does, so it has no say in which die a cell goes to. */
const LARGEST_NET = 100;

/**
 * What nets pay for crossing between the dies, as a function of depth. A cell's depth is read as the chance that it is
 * on the top die. A cut net pays a price for its terminal, and on each axis the length over which its spans on the two
 * dies overlap, as it has a wire on both dies there. The expected cost has a closed form, and so has its gradient.
 * For a large net with undecided cells that gradient is nearly nil, so it can be blended with a plain pull towards the
 * net's mean depth. It takes O(pins), as each net's pins stay nearly sorted from one call to the next.
 */
export class CrossingCost {
  /** For each cell, the slope of the cost with its depth. */
  readonly gradient: Float64Array;
  /** For each cell, how strongly its nets tie its depth to its neighbours'. */
  readonly coupling: Float64Array;
  private readonly pins: Adjacency;
  /** On each axis, each net's pins in order. */
  private readonly orders: Int32Array[];
  private readonly places = new Float64Array(LARGEST_NET);
  private readonly cells = new Int32Array(LARGEST_NET);
  private readonly chances = new Float64Array(LARGEST_NET);
  /** The chance that all the pins before a slot, or all from it on, are on the top die, or on the bottom one. */
  private readonly topBefore = new Float64Array(LARGEST_NET + 1);
  private readonly bottomBefore = new Float64Array(LARGEST_NET + 1);
  private readonly topFrom = new Float64Array(LARGEST_NET + 1);
  private readonly bottomFrom = new Float64Array(LARGEST_NET + 1);

  constructor(pins: Adjacency, cellCount: number) {
    this.pins = pins;
    this.gradient = new Float64Array(cellCount);
    this.coupling = new Float64Array(cellCount);
    this.orders = [indices(pins.items.length), indices(pins.items.length)];
  }

  /** Fills `gradient` and `coupling`, and returns how many nets are cut. `exactness` runs from 0, the plain pull, to 1. */
  measure(
    positions: Float64Array,
    offsets: Float64Array,
    depths: Float64Array,
    price: number,
    exactness: number,
  ): number {
    const { gradient, coupling, places } = this;
    const { start, items } = this.pins;
    gradient.fill(0);
    coupling.fill(0);
    let cut = 0;
    for (let net = 0; net + 1 < start.length; net++) {
      const first = start[net];
      const size = start[net + 1] - first;
      let sum = 0;
      let onTop = 0;
      for (let pin = first; pin < first + size; pin++) {
        sum += depths[items[pin]];
        if (depths[items[pin]] > 0.5) onTop++;
      }
      if (onTop > 0 && onTop < size) cut++;
      if (size > LARGEST_NET) continue;
      // With two or three pins the spans cannot overlap, and the plain pull is exact.
      let cost = price;
      let plain = 1;
      if (size > 3) {
        plain = 1 - exactness;
        for (let axis = 0; axis < 2; axis++) {
          this.sort(first, size, axis, positions, offsets, depths);
          // This is about half of what splitting the pins at random would add, as a real split is seldom so bad.
          cost += ((places[size - 2] - places[1]) * (size - 3)) / (2 * size);
          if (exactness > 0) this.addExact(size, price / 2, exactness);
        }
      }
      const tie = (cost * (size - 1)) / ((size >> 1) * ((size + 1) >> 1));
      for (let pin = first; pin < first + size; pin++) {
        const cell = items[pin];
        gradient[cell] += plain * tie * (1 - (2 * (sum - depths[cell])) / (size - 1));
        coupling[cell] += 2 * tie;
      }
    }
    return cut;
  }

  /** Gathers a net's pins in order along an axis, by insertion. */
  private sort(
    first: number,
    size: number,
    axis: number,
    positions: Float64Array,
    offsets: Float64Array,
    depths: Float64Array,
  ): void {
    const { places, cells, chances } = this;
    const { items } = this.pins;
    const order = this.orders[axis];
    for (let next = 0; next < size; next++) {
      const pin = order[first + next];
      const place = positions[2 * items[pin] + axis] + offsets[2 * pin + axis];
      let slot = next;
      for (; slot > 0 && places[slot - 1] > place; slot--) {
        places[slot] = places[slot - 1];
        order[first + slot] = order[first + slot - 1];
      }
      places[slot] = place;
      order[first + slot] = pin;
    }
    for (let slot = 0; slot < size; slot++) {
      cells[slot] = items[order[first + slot]];
      chances[slot] = depths[cells[slot]];
    }
  }

  /** The gap between two neighbouring pins is wired twice if both dies have pins on both sides of it. */
  private addExact(size: number, price: number, weight: number): void {
    const { places, cells, chances, topBefore, bottomBefore, topFrom, bottomFrom, gradient } = this;
    topBefore[0] = 1;
    bottomBefore[0] = 1;
    topFrom[size] = 1;
    bottomFrom[size] = 1;
    for (let slot = 0, back = size - 1; slot < size; slot++, back--) {
      topBefore[slot + 1] = topBefore[slot] * chances[slot];
      bottomBefore[slot + 1] = bottomBefore[slot] * (1 - chances[slot]);
      topFrom[back] = topFrom[back + 1] * chances[back];
      bottomFrom[back] = bottomFrom[back + 1] * (1 - chances[back]);
    }
    // Each pin's effect on the gaps after it. The terminal's price counts as one more gap, after the last pin.
    let top = price;
    let bottom = price;
    for (let slot = size - 1; slot >= 0; slot--) {
      gradient[cells[slot]] += weight * (bottomBefore[slot] * bottom - topBefore[slot] * top);
      const gap = slot > 0 ? (places[slot] - places[slot - 1]) * (1 - topFrom[slot] - bottomFrom[slot]) : 0;
      top = gap + top * chances[slot];
      bottom = gap + bottom * (1 - chances[slot]);
    }
    // And its effect on the gaps before it.
    top = 0;
    bottom = 0;
    for (let slot = 1; slot < size; slot++) {
      const gap = (places[slot] - places[slot - 1]) * (1 - topBefore[slot] - bottomBefore[slot]);
      top = gap + top * chances[slot - 1];
      bottom = gap + bottom * (1 - chances[slot - 1]);
      gradient[cells[slot]] += weight * (bottomFrom[slot + 1] * bottom - topFrom[slot + 1] * top);
    }
  }
}
