import { rowCount, rowLength, type Adjacency } from "../../numeric/adjacency.ts";
import { exp } from "../../numeric/portable-math.ts";

const STEPS = 128;
const REACH = 16;
const DECAYS = Float64Array.from({ length: STEPS * REACH + 1 }, (_, step) => exp(-step / STEPS));

/** e to the power −`steps` / `STEPS`, from a table, to five figures. */
function decay(steps: number): number {
  if (!(steps < STEPS * REACH)) return 0;
  const whole = steps | 0;
  return DECAYS[whole] + (DECAYS[whole + 1] - DECAYS[whole]) * (steps - whole);
}

/**
 * The gradient of the weighted-average wirelength (Hsu, Chang and Balabanov), made bistratal (Liao and others): on each
 * axis, a net whose spans on the two dies overlap costs the sum of those spans, and any other net the span of all its
 * pins. Unlike that paper, it fades from one case to the other, so that the gradient has no jump. It takes O(pins).
 */
export class Wirelength {
  /** Each pin's place relative to its cell's centre, x then y. */
  readonly offsets: Float64Array;
  private readonly pins: Adjacency;
  /** One net's pins on one axis: their coordinates, and where their gradients go. */
  private readonly places: Float64Array;
  private readonly targets: Int32Array;
  private readonly highWeights: Float64Array;
  private readonly lowWeights: Float64Array;

  constructor(pins: Adjacency) {
    this.pins = pins;
    this.offsets = new Float64Array(2 * pins.items.length);
    let most = 0;
    for (let net = 0; net < rowCount(pins); net++) most = Math.max(most, rowLength(pins, net));
    this.places = new Float64Array(most);
    this.targets = new Int32Array(most);
    this.highWeights = new Float64Array(most);
    this.lowWeights = new Float64Array(most);
  }

  /**
   * Adds the gradient to `gradient`, and returns the exact wirelength with every terminal at its best place.
   * A cell whose depth is over ½ counts as on the top die. `smoothing` is the length over which corners are rounded.
   */
  addGradient(positions: Float64Array, depths: Float64Array, smoothing: number, gradient: Float64Array): number {
    const { offsets, places, targets } = this;
    const { start, items } = this.pins;
    const sharpness = 1 / smoothing;
    const fade = sharpness;
    let total = 0;
    for (let net = 0; net + 1 < start.length; net++) {
      const first = start[net];
      const size = start[net + 1] - first;
      if (size < 2) continue;
      for (let axis = 0; axis < 2; axis++) {
        if (size === 2) {
          const one = 2 * items[first] + axis;
          const other = 2 * items[first + 1] + axis;
          const gap = positions[one] + offsets[2 * first + axis] - positions[other] - offsets[2 * first + 2 + axis];
          const span = Math.abs(gap);
          const far = decay(span * sharpness * STEPS);
          const near = 1 / (1 + far);
          const pull = ((1 - far) * near + 2 * span * sharpness * far * near * near) * Math.sign(gap);
          gradient[one] += pull;
          gradient[other] -= pull;
          total += span;
          continue;
        }
        // The bottom die's pins are gathered from the front, and the top die's from the back.
        let split = 0;
        let back = size;
        let low0 = Infinity;
        let low1 = Infinity;
        let high0 = -Infinity;
        let high1 = -Infinity;
        let decided = 0;
        for (let pin = first; pin < first + size; pin++) {
          const target = 2 * items[pin] + axis;
          const place = positions[target] + offsets[2 * pin + axis];
          const lean = depths[items[pin]] - 0.5;
          const slot = lean > 0 ? --back : split++;
          places[slot] = place;
          targets[slot] = target;
          decided += Math.abs(lean);
          if (lean > 0) {
            if (place < low1) low1 = place;
            if (place > high1) high1 = place;
          } else {
            if (place < low0) low0 = place;
            if (place > high0) high0 = place;
          }
        }
        const low = low0 < low1 ? low0 : low1;
        const high = high0 > high1 ? high0 : high1;
        const overlap = (high0 < high1 ? high0 : high1) - (low0 > low1 ? low0 : low1);
        let apart = 0;
        total += high - low;
        if (overlap > 0) {
          total += overlap;
          apart = (Math.min(1, overlap * fade) * 2 * decided) / size;
          this.addSpan(0, split, low0, high0, sharpness, apart, gradient);
          this.addSpan(split, size, low1, high1, sharpness, apart, gradient);
        }
        if (apart < 1) this.addSpan(0, size, low, high, sharpness, 1 - apart, gradient);
      }
    }
    return total;
  }

  /** Adds the gradient of the smoothed span of some gathered pins, which lie from `low` to `high`. */
  private addSpan(
    from: number,
    to: number,
    low: number,
    high: number,
    sharpness: number,
    weight: number,
    gradient: Float64Array,
  ): void {
    const { places, targets, highWeights, lowWeights } = this;
    const rate = sharpness * STEPS;
    let highSum = 0;
    let lowSum = 0;
    let highMoment = 0;
    let lowMoment = 0;
    for (let slot = from; slot < to; slot++) {
      const place = places[slot];
      const highWeight = decay((high - place) * rate);
      const lowWeight = decay((place - low) * rate);
      highWeights[slot] = highWeight;
      lowWeights[slot] = lowWeight;
      highSum += highWeight;
      lowSum += lowWeight;
      highMoment += highWeight * place;
      lowMoment += lowWeight * place;
    }
    const highMean = highMoment / highSum;
    const lowMean = lowMoment / lowSum;
    const highScale = weight / highSum;
    const lowScale = weight / lowSum;
    for (let slot = from; slot < to; slot++) {
      gradient[targets[slot]] +=
        highWeights[slot] * highScale * (1 + (places[slot] - highMean) * sharpness) -
        lowWeights[slot] * lowScale * (1 - (places[slot] - lowMean) * sharpness);
    }
  }
}
