/** How far prices move toward their new estimate at each temperature. Faster, and they chase noise. */
const PRICE_RATE = 0.4;

/**
 * Bounds on a set of values, such as the slots' loads, as a soft cost by the augmented Lagrangian method. A value past
 * its bounds pays the square of the excess, so a cluster can squeeze in before another leaves. That alone would leave
 * popular slots overfull for good, so each also learns a price, which acts by drawing its bound inward.
 */
export class Band {
  readonly values: Float64Array;
  /** What each value is paying. */
  readonly strains: Float64Array;
  readonly prices: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private stiffness = 0;

  /** `prices` is shared, not copied, so that what one level learns serves the next. */
  constructor(values: Float64Array, prices: Float64Array) {
    this.values = values;
    this.prices = prices;
    this.least = new Float64Array(prices.length);
    this.most = new Float64Array(prices.length);
    this.strains = new Float64Array(prices.length);
  }

  /** `stiffness` is the cost of one unit of excess, squared. */
  bound(least: Float64Array, most: Float64Array, stiffness: number): void {
    const { prices } = this;
    this.stiffness = stiffness;
    for (let index = 0; index < prices.length; index++) {
      const shift = prices[index] / (2 * stiffness);
      this.most[index] = most[index] - Math.max(0, shift);
      this.least[index] = least[index] - Math.min(0, shift);
      this.strains[index] = this.strainAt(index, this.values[index]);
    }
  }

  learnPrices(): void {
    const { prices } = this;
    for (let index = 0; index < prices.length; index++)
      prices[index] += PRICE_RATE * (this.slope(index) - prices[index]);
  }

  /** What a little more of a value costs, per unit. */
  slope(index: number): number {
    const value = this.values[index];
    return 2 * this.stiffness * (Math.max(0, value - this.most[index]) - Math.max(0, this.least[index] - value));
  }

  /** What the cost would grow by if one value grew by `change`. */
  delta(index: number, change: number): number {
    return this.strainAt(index, this.values[index] + change) - this.strains[index];
  }

  add(index: number, change: number): void {
    this.strains[index] = this.strainAt(index, (this.values[index] += change));
  }

  private strainAt(index: number, value: number): number {
    // x + |x| is twice the positive part of x, without a branch for the processor to mispredict.
    const over = value - this.most[index];
    const under = this.least[index] - value;
    const twice = over + Math.abs(over) + (under + Math.abs(under));
    return 0.25 * this.stiffness * twice * twice;
  }
}
