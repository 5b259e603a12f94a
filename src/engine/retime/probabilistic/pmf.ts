/** The probability mass function of a time in whole steps: `masses[k]` is the probability of `first + k`. */
export interface Pmf {
  readonly first: number;
  readonly masses: readonly number[];
}

/** Tails that hold less than this are folded into their neighbours, which keeps the arrays of long paths short. */
const NEGLIGIBLE = 1e-13;
/** Probabilities that should be equal differ by up to this. */
const ROUNDING = 1e-10;

/** A time that is always `first` steps. */
export const certain = (first: number): Pmf => ({ first, masses: [1] });

/** A time made later by a fixed number of steps. */
export const shifted = ({ first, masses }: Pmf, steps: number): Pmf => ({ first: first + steps, masses });

function trimmed(first: number, masses: number[]): Pmf {
  let [low, high] = [0, masses.length - 1];
  for (; low < high && masses[low] < NEGLIGIBLE; low++) masses[low + 1] += masses[low];
  for (; high > low && masses[high] < NEGLIGIBLE; high--) masses[high - 1] += masses[high];
  return { first: first + low, masses: masses.slice(low, high + 1) };
}

/** The sum of two independent times: a convolution, in O(n·m) for n and m masses. */
export function added(a: Pmf, b: Pmf): Pmf {
  const masses: number[] = [];
  for (let at = a.masses.length + b.masses.length - 1; at > 0; at--) masses.push(0);
  for (let j = 0; j < b.masses.length; j++) {
    const mass = b.masses[j];
    if (mass > 0) for (let i = 0; i < a.masses.length; i++) masses[i + j] += a.masses[i] * mass;
  }
  return trimmed(a.first + b.first, masses);
}

/** The maximum of two independent times, whose cumulative probabilities multiply. */
export function later(a: Pmf, b: Pmf): Pmf {
  const [endA, endB] = [a.first + a.masses.length, b.first + b.masses.length];
  if (endA <= b.first + 1) return b;
  if (endB <= a.first + 1) return a;
  const first = Math.max(a.first, b.first);
  let [belowA, belowB, below] = [within(a, first - 1), within(b, first - 1), 0];
  const masses: number[] = [];
  for (let time = first; time < endA || time < endB; time++) {
    if (time < endA) belowA += a.masses[time - a.first];
    if (time < endB) belowB += b.masses[time - b.first];
    masses.push(belowA * belowB - below);
    below = belowA * belowB;
  }
  // Otherwise a total that rounding has moved off 1 would be squared at every reconvergence.
  for (let at = 0; at < masses.length; at++) masses[at] /= below;
  return trimmed(first, masses);
}

/** The probability of `limit` steps or fewer. */
export function within({ first, masses }: Pmf, limit: number): number {
  let total = 0;
  for (let at = 0; at < masses.length && first + at <= limit; at++) total += masses[at];
  return total;
}

/** The fewest steps that are exceeded with a probability of at most `risk`. */
export function stepsAtRisk({ first, masses }: Pmf, risk: number): number {
  let at = masses.length - 1;
  for (let beyond = masses[at]; at > 0 && beyond <= risk + ROUNDING; beyond += masses[at]) at--;
  return first + at;
}
