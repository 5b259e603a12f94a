/** Scrambles 32 bits so that nearby inputs give unrelated outputs. */
export function hash32(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/** Seeded random numbers (the sfc32 generator), the same on every platform. */
export class Random {
  // A typed array keeps the state unboxed where the JavaScript engine's small integers have only 31 bits.
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(hash32(seed), hash32(seed ^ 0x5bd1e995), hash32(~seed), 1);
    for (let round = 0; round < 12; round++) this.bits();
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]) | 0;
    state[3] += 1;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** From 0 up to, and not including, 1. */
  fraction(): number {
    return (this.bits() >>> 0) / 4294967296;
  }

  /** A whole number from 0 up to, and not including, `limit`. */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  shuffle(values: Int32Array, from: number = 0, to: number = values.length): void {
    for (let last = to - 1; last > from; last--) {
      const other = from + this.below(last - from + 1);
      const value = values[last];
      values[last] = values[other];
      values[other] = value;
    }
  }

  /** 0 to `count` − 1 in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let index = 0; index < count; index++) order[index] = index;
    this.shuffle(order);
    return order;
  }
}
