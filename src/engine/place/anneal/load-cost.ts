import type { Lattice } from "./lattice.ts";

/** How far prices move toward their new estimate at each temperature. Faster, and they chase noise. */
const PRICE_RATE = 0.4;

/**
 * The load bounds as a soft cost, by the augmented Lagrangian method. A slot past its bounds pays the square of the
 * excess, so a cluster can squeeze in before another leaves. That alone would leave popular slots overfull for good,
 * so each slot also learns a price, which acts by drawing its bound inward.
 */
export class LoadCost {
  readonly loads: Float64Array;
  /** What each slot is paying. */
  readonly strains: Float64Array;
  private readonly lattice: Lattice;
  private readonly prices: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private stiffness = 0;

  /** `prices` is shared, not copied, so that what one level learns serves the next. */
  constructor(weights: Float64Array, lattice: Lattice, slots: Uint16Array, prices: Float64Array) {
    this.lattice = lattice;
    this.prices = prices;
    this.least = lattice.least.slice();
    this.most = lattice.most.slice();
    this.loads = new Float64Array(prices.length);
    this.strains = new Float64Array(prices.length);
    for (let vertex = 0; vertex < slots.length; vertex++) this.loads[slots[vertex]] += weights[vertex];
  }

  /** Sets the cost of one unit of excess, squared. */
  stiffen(stiffness: number): void {
    const { prices, lattice } = this;
    this.stiffness = stiffness;
    for (let slot = 0; slot < prices.length; slot++) {
      const shift = prices[slot] / (2 * stiffness);
      this.most[slot] = lattice.most[slot] - Math.max(0, shift);
      this.least[slot] = lattice.least[slot] - Math.min(0, shift);
      this.strains[slot] = this.strainAt(slot, this.loads[slot]);
    }
  }

  learnPrices(): void {
    const { prices, loads, least, most } = this;
    for (let slot = 0; slot < prices.length; slot++) {
      const excess = Math.max(0, loads[slot] - most[slot]) - Math.max(0, least[slot] - loads[slot]);
      prices[slot] += PRICE_RATE * (2 * this.stiffness * excess - prices[slot]);
    }
  }

  delta(weight: number, from: number, to: number): number {
    const { loads, strains } = this;
    return (
      this.strainAt(from, loads[from] - weight) + this.strainAt(to, loads[to] + weight) - strains[from] - strains[to]
    );
  }

  move(weight: number, from: number, to: number): void {
    this.strains[from] = this.strainAt(from, (this.loads[from] -= weight));
    this.strains[to] = this.strainAt(to, (this.loads[to] += weight));
  }

  private strainAt(slot: number, load: number): number {
    // x + |x| is twice the positive part of x, without a branch for the processor to mispredict.
    const over = load - this.most[slot];
    const under = this.least[slot] - load;
    const twice = over + Math.abs(over) + under + Math.abs(under);
    return 0.25 * this.stiffness * twice * twice;
  }
}
