import { rowCount, rowLength, type Adjacency } from "../../numeric/adjacency.ts";
import { exp } from "../../numeric/portable-math.ts";

/** The tables have `STEPS` entries for each length of smoothing, and end after `LAST`. */
const STEPS = 256;
const LAST = 12 * STEPS;
/** e to the minus distance. Pins beyond the table have no weight at all. */
const DECAYS = Float64Array.from({ length: LAST + 2 }, (_, step) => (step < LAST ? exp(-step / STEPS) : 0));
/** The slope of a two-pin net's smoothed length, d tanh(d / 2), for d from −`LAST` to `LAST` steps. */
const PULLS = Float64Array.from({ length: 2 * LAST + 2 }, (_, step) => {
  const gap = (step - LAST) / STEPS;
  const far = exp(-gap);
  return (1 - far) / (1 + far) + (2 * gap * far) / ((1 + far) * (1 + far));
});

// These have no branches, which the processor would guess wrong half of the time. They may be out by a rounding.
const lesser = (one: number, other: number): number => (one + other - Math.abs(one - other)) * 0.5;
const greater = (one: number, other: number): number => (one + other + Math.abs(one - other)) * 0.5;

/**
 * The gradient of the weighted-average wirelength (Hsu, Chang and Balabanov), made bistratal (Liao and others): on each
 * axis, a net whose spans on the two dies overlap costs the sum of those spans, and any other net the span of all its
 * pins. Unlike that paper, it fades from one case to the other, so that the gradient has no jump. It takes O(pins).
 */
export class Wirelength {
  /** Each pin's place relative to its cell's centre, x then y. */
  readonly offsets: Float64Array;
  private readonly pins: Adjacency;
  /** One net's pins, the bottom die's first: their cells, and their coordinates on each axis. */
  private readonly cells: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly highWeights: Float64Array;
  private readonly lowWeights: Float64Array;
  // The kernels pass fractions to each other in these fields, as arguments would have to be allocated.
  private sharpness = 0.5;
  private total = 0.5;
  private decided = 0.5;
  private weight = 0.5;
  private low = 0.5;
  private high = 0.5;

  /** Every net must have two pins or more. */
  constructor(pins: Adjacency) {
    this.pins = pins;
    this.offsets = new Float64Array(2 * pins.items.length);
    let most = 0;
    for (let net = 0; net < rowCount(pins); net++) most = Math.max(most, rowLength(pins, net));
    this.cells = new Int32Array(most);
    this.xs = new Float64Array(most);
    this.ys = new Float64Array(most);
    this.highWeights = new Float64Array(most);
    this.lowWeights = new Float64Array(most);
  }

  /**
   * Adds the gradient to `gradient`, and returns the exact wirelength with every terminal at its best place.
   * A cell whose depth is over ½ counts as on the top die. `smoothing` is the length over which corners are rounded.
   */
  addGradient(positions: Float64Array, depths: Float64Array, smoothing: number, gradient: Float64Array): number {
    const { offsets, cells, xs, ys } = this;
    const { start, items } = this.pins;
    const rate = STEPS / smoothing;
    const pulls = PULLS;
    const last = LAST;
    let pairs = 0;
    this.sharpness = 1 / smoothing;
    this.total = 0;
    for (let net = 0; net + 1 < start.length; net++) {
      const first = start[net];
      const size = start[net + 1] - first;
      if (size === 2) {
        const one = 2 * items[first];
        const other = 2 * items[first + 1];
        const gapX = positions[one] + offsets[2 * first] - positions[other] - offsets[2 * first + 2];
        const gapY = positions[one + 1] + offsets[2 * first + 1] - positions[other + 1] - offsets[2 * first + 3];
        // The sums of absolute values clamp each gap to the table.
        const pullX = pulls[((Math.abs(gapX * rate + last) - Math.abs(gapX * rate - last)) * 0.5 + last + 0.5) | 0];
        const pullY = pulls[((Math.abs(gapY * rate + last) - Math.abs(gapY * rate - last)) * 0.5 + last + 0.5) | 0];
        gradient[one] += pullX;
        gradient[one + 1] += pullY;
        gradient[other] -= pullX;
        gradient[other + 1] -= pullY;
        pairs += Math.abs(gapX) + Math.abs(gapY);
        continue;
      }
      // The bottom die's pins are gathered from the front, and the top die's from the back.
      let split = 0;
      let back = size - 1;
      let decided = 0;
      for (let pin = first; pin < first + size; pin++) {
        const cell = items[pin];
        const onTop = +(depths[cell] > 0.5);
        const slot = split + onTop * (back - split);
        back -= onTop;
        split += 1 - onTop;
        cells[slot] = cell;
        xs[slot] = positions[2 * cell] + offsets[2 * pin];
        ys[slot] = positions[2 * cell + 1] + offsets[2 * pin + 1];
        decided += Math.abs(depths[cell] - 0.5);
      }
      // The spans can overlap only if each die has two pins or more.
      if (size < 4 || split < 2 || size - split < 2) split = size;
      this.decided = (2 * decided) / size;
      this.addAxis(xs, 0, split, size, gradient);
      this.addAxis(ys, 1, split, size, gradient);
    }
    return pairs + this.total;
  }

  /** Adds the gathered net's gradient on one axis. Its pins from `split` on are on the other die. */
  private addAxis(places: Float64Array, axis: number, split: number, size: number, gradient: Float64Array): void {
    let low = places[0];
    let high = low;
    for (let slot = 1; slot < split; slot++) {
      low = lesser(low, places[slot]);
      high = greater(high, places[slot]);
    }
    let apart = 0;
    if (split < size) {
      let otherLow = places[split];
      let otherHigh = otherLow;
      for (let slot = split + 1; slot < size; slot++) {
        otherLow = lesser(otherLow, places[slot]);
        otherHigh = greater(otherHigh, places[slot]);
      }
      const overlap = lesser(high, otherHigh) - greater(low, otherLow);
      if (overlap > 0) {
        apart = lesser(1, overlap * this.sharpness) * this.decided;
        this.total += overlap;
        this.weight = apart;
        this.low = low;
        this.high = high;
        this.addSpan(places, axis, 0, split, gradient);
        this.low = otherLow;
        this.high = otherHigh;
        this.addSpan(places, axis, split, size, gradient);
      }
      low = lesser(low, otherLow);
      high = greater(high, otherHigh);
    }
    this.total += high - low;
    if (apart > 0.999) return;
    this.weight = 1 - apart;
    this.low = low;
    this.high = high;
    this.addSpan(places, axis, 0, size, gradient);
  }

  /** Adds `weight` times the gradient of the smoothed span of some gathered pins, which lie from `low` to `high`. */
  private addSpan(places: Float64Array, axis: number, from: number, to: number, gradient: Float64Array): void {
    const { cells, highWeights, lowWeights } = this;
    const sharpness = this.sharpness;
    const low = this.low;
    const high = this.high;
    const rate = sharpness * STEPS;
    const decays = DECAYS;
    const last = LAST;
    let highSum = 0;
    let lowSum = 0;
    let highMoment = 0;
    let lowMoment = 0;
    for (let slot = from; slot < to; slot++) {
      const place = places[slot];
      const under = (high - place) * rate;
      const over = (place - low) * rate;
      const highWeight = decays[((under + last - Math.abs(under - last)) * 0.5 + 0.5) | 0];
      const lowWeight = decays[((over + last - Math.abs(over - last)) * 0.5 + 0.5) | 0];
      highWeights[slot] = highWeight;
      lowWeights[slot] = lowWeight;
      highSum += highWeight;
      lowSum += lowWeight;
      highMoment += highWeight * place;
      lowMoment += lowWeight * place;
    }
    const perBoth = 1 / (highSum * lowSum);
    const highMean = highMoment * lowSum * perBoth;
    const lowMean = lowMoment * highSum * perBoth;
    const highScale = this.weight * lowSum * perBoth;
    const lowScale = this.weight * highSum * perBoth;
    for (let slot = from; slot < to; slot++) {
      gradient[2 * cells[slot] + axis] +=
        highWeights[slot] * highScale * (1 + (places[slot] - highMean) * sharpness) -
        lowWeights[slot] * lowScale * (1 - (places[slot] - lowMean) * sharpness);
    }
  }
}
