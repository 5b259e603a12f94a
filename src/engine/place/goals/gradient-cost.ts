import { DensityPenalty } from "../anneal/density-penalty.ts";
import type { Lattice } from "../anneal/lattice.ts";
import type { Term } from "../anneal/term.ts";
import { addProduct, measureDrops, regionRise, type Response } from "./response.ts";
import { type ExtremeRates, extremes, floatBounds } from "./soft-maximum.ts";

/** How far inside the hottest and coolest slots the bounds lie, relative to the range. */
const SOFTNESS = 0.05;
/** A vertex with less than this share of the mean power is priced by the slopes alone. */
const FAINT = 0.5;
/** The slopes grow stale as vertices move, so they refuse a move only if it fails with this share off its estimate. */
const SLOPE_DOUBT = 0.5;

/**
 * rate × the hottest slot − rate × the coolest, as a penalty on every temperature outside two floating bounds. Each
 * slot's temperature is kept exactly, so a move that would make a new hot spot pays for it at once, and the slots
 * between the bounds cost nothing. Every region of the response must be one slot.
 * Pricing a move takes O(1) if the slopes decide it and O(slots) otherwise, making it O(slots), and `settle` O(slots²).
 */
export class GradientCost implements Term {
  /** Its values are the slots' rises. */
  readonly density: DensityPenalty;
  private readonly response: Response;
  private readonly lattice: Lattice;
  private readonly rates: ExtremeRates;
  private readonly power: Float64Array;
  private readonly slots: Uint16Array;
  /** What a little more power in each slot would have cost at the last `settle`, per unit. */
  private readonly slopes: Float64Array;
  private readonly drops: Float64Array;
  private penaltyWeight = 0;
  /** The penalty as it stands. */
  private cost = 0;

  constructor(
    pricing: { response: Response; lattice: Lattice; rates: ExtremeRates },
    power: Float64Array,
    slots: Uint16Array,
  ) {
    this.response = pricing.response;
    this.lattice = pricing.lattice;
    this.rates = pricing.rates;
    this.power = power;
    this.slots = slots;
    // The multipliers stay at 0. One on the slot of a very hot cell would only chase that cell from slot to slot.
    const multipliers = new Float64Array(pricing.response.count);
    this.density = new DensityPenalty(regionRise(pricing.response, power, slots), multipliers);
    this.slopes = new Float64Array(pricing.response.count);
    this.drops = new Float64Array(pricing.response.count);
  }

  settle(): void {
    const { density, response, lattice, rates, slopes } = this;
    const [least, greatest] = extremes(density.values);
    const volume = SOFTNESS * (greatest - least) * Math.sqrt(response.count) || 1;
    this.penaltyWeight = rates.greatest / (2 * volume);
    floatBounds(density, lattice.sizes, rates, this.penaltyWeight);
    this.cost = this.costAfter(0, 0, 0);
    const pulls = slopes.map((_, slot) => density.slope(slot));
    addProduct(slopes.fill(0), response.rise, pulls);
    measureDrops(this.drops, slopes, response, lattice);
  }

  relief(vertex: number): number {
    return this.power[vertex] * this.drops[this.slots[vertex]];
  }

  delta(vertex: number, to: number, spare: number = Infinity): number {
    const from = this.slots[vertex];
    const power = this.power[vertex];
    const estimate = power * (this.slopes[to] - this.slopes[from]);
    if (power * this.power.length < FAINT || estimate - SLOPE_DOUBT * Math.abs(estimate) > spare) return estimate;
    return this.costAfter(power, from, to) - this.cost;
  }

  move(vertex: number, to: number): void {
    const { count, rise } = this.response;
    const { values, least, most } = this.density;
    const power = this.power[vertex];
    let squares = 0;
    for (let slot = 0, rowA = this.slots[vertex] * count, rowB = to * count; slot < count; slot++) {
      values[slot] += power * (rise[rowB + slot] - rise[rowA + slot]);
      squares += squaredExcess(values[slot], least[slot], most[slot]);
    }
    this.cost = this.penaltyWeight * squares;
  }

  /** What the penalty would be with `power` moved from one slot to another. */
  private costAfter(power: number, from: number, to: number): number {
    const { count, rise } = this.response;
    const { values, least, most } = this.density;
    let squares = 0;
    for (let slot = 0, rowA = from * count, rowB = to * count; slot < count; slot++) {
      squares += squaredExcess(values[slot] + power * (rise[rowB + slot] - rise[rowA + slot]), least[slot], most[slot]);
    }
    return this.penaltyWeight * squares;
  }
}

/** The square of how far a value lies outside its bounds. x + |x| is twice the positive part of x, without a branch. */
function squaredExcess(value: number, least: number, most: number): number {
  const over = value - most;
  const under = least - value;
  const twice = over + Math.abs(over) + (under + Math.abs(under));
  return 0.25 * twice * twice;
}
