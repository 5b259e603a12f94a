import type { Job } from "../../jobs/job.ts";
import type { Random } from "../../numeric/random.ts";
import type { NetSprings } from "./net-springs.ts";

/** A mode has converged when its residual is this share of its eigenvalue. */
const TOLERANCE = 0.002;
/** A mode counts among the lowest up to this many times the first's eigenvalue. An overtone has about four times. */
const NEARLY_EQUAL = 2;
/** Pins visited between two yields: a few milliseconds' worth. */
const PINS_PER_YIELD = 500_000;

/** Which modes to find. */
export interface ModeSearch {
  /** Each vertex's group, from 0, or −1 to leave it at zero. Every mode has a mean of zero in every group. */
  readonly groups: Int32Array;
  /** The most modes wanted. */
  readonly count: number;
  /** The most steps to spend on each mode. */
  readonly steps: number;
}

/**
 * The smoothest ways for the springs to vibrate: the lowest eigenvectors of their normalised Laplacian, among the
 * vectors whose mean is zero in every group. Means and lengths weigh each vertex by its degree. Each mode is found by
 * conjugate gradients on the Rayleigh quotient, at O(pins) a step. Only those nearly as smooth as the first are kept, and
 * `eigenvalue` is the least of theirs.
 */
export function* lowestModes(
  springs: NetSprings,
  search: ModeSearch,
  random: Random,
): Job<void, { modes: Float64Array[]; eigenvalue: number }> {
  const space = new ModeSpace(springs, search.groups);
  let lowest = Infinity;
  while (space.modes.length < search.count) {
    const mode = springs.degrees.map(() => random.fraction() - 0.5);
    space.project(mode);
    if (space.normalise(mode) < 1e-9) break;
    const eigenvalue = yield* descend(space, mode, search.steps);
    if (eigenvalue > NEARLY_EQUAL * lowest) break;
    lowest = Math.min(lowest, eigenvalue);
    space.modes.push(mode);
  }
  return { modes: space.modes, eigenvalue: lowest };
}

/** Turns a unit vector of the space into its lowest mode, in place, and returns the eigenvalue. */
function* descend(space: ModeSpace, mode: Float64Array, steps: number): Job<void, number> {
  const [image, residual, direction, directionImage] = [0, 1, 2, 3].map(() => new Float64Array(mode.length));
  const stepsPerYield = Math.ceil(PINS_PER_YIELD / (1 + space.springs.graph.pins.items.length));
  space.springs.average(mode, image);
  // Averaging keeps this share of the mode. The eigenvalue is what it loses.
  let kept = space.dot(mode, image);
  let lastSquare = Infinity;
  let lastLength = 0;
  for (let step = 0; step < steps; step++) {
    for (let at = 0; at < mode.length; at++) residual[at] = image[at] - kept * mode[at];
    space.project(residual);
    const square = space.dot(residual, residual);
    if (Math.sqrt(square) <= TOLERANCE * (1 - kept) + 1e-12) break;
    // Fletcher and Reeves's direction, at right angles to the mode.
    combine(direction, (lastLength * square) / lastSquare, residual, 1);
    combine(direction, 1, mode, -space.dot(direction, mode));
    lastLength = space.normalise(direction);
    lastSquare = square;
    // The best vector in the plane of the two is an eigenvector of a 2 × 2 matrix.
    space.springs.average(direction, directionImage);
    const across = space.dot(direction, image);
    const half = (kept - space.dot(direction, directionImage)) / 2;
    const gain = Math.sqrt(half * half + across * across) - half;
    const length = Math.sqrt(across * across + gain * gain);
    if (length === 0) break;
    const [cosine, sine] = [Math.abs(across) / length, (Math.sign(across) * gain) / length];
    combine(mode, cosine, direction, sine);
    combine(image, cosine, directionImage, sine);
    kept += gain;
    if (step % stepsPerYield === 0) yield;
  }
  return 1 - kept;
}

/** Sets `target` to `keep` × itself + `add` × `other`. */
export function combine(target: Float64Array, keep: number, other: Float64Array, add: number): void {
  for (let at = 0; at < target.length; at++) target[at] = keep * target[at] + add * other[at];
}

/** The vectors with a mean of zero in every group, at right angles to the modes found so far. */
class ModeSpace {
  readonly springs: NetSprings;
  readonly modes: Float64Array[] = [];
  private readonly groups: Int32Array;
  private readonly groupDegrees: Float64Array;
  private readonly sums: Float64Array;

  constructor(springs: NetSprings, groups: Int32Array) {
    this.springs = springs;
    this.groups = groups;
    this.groupDegrees = new Float64Array(1 + groups.reduce((a, b) => Math.max(a, b), 0));
    this.sums = this.groupDegrees.slice();
    for (let vertex = 0; vertex < groups.length; vertex++)
      if (groups[vertex] >= 0) this.groupDegrees[groups[vertex]] += springs.degrees[vertex];
  }

  dot(first: Float64Array, second: Float64Array): number {
    const { degrees } = this.springs;
    let total = 0;
    for (let at = 0; at < first.length; at++) total += degrees[at] * first[at] * second[at];
    return total;
  }

  /** Scales a vector to length 1, and returns the length that it had. */
  normalise(vector: Float64Array): number {
    const length = Math.sqrt(this.dot(vector, vector));
    if (length > 0) combine(vector, 1 / length, vector, 0);
    return length;
  }

  project(vector: Float64Array): void {
    const { groups, groupDegrees, sums } = this;
    const { degrees } = this.springs;
    sums.fill(0);
    for (let at = 0; at < vector.length; at++) if (groups[at] >= 0) sums[groups[at]] += degrees[at] * vector[at];
    for (let group = 0; group < sums.length; group++) sums[group] /= groupDegrees[group] || 1;
    for (let at = 0; at < vector.length; at++) vector[at] = groups[at] < 0 ? 0 : vector[at] - sums[groups[at]];
    for (const mode of this.modes) combine(vector, 1, mode, -this.dot(vector, mode));
  }
}
