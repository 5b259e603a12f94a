import { InputError, OptionError } from "../diagnostics.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { MinHeap } from "../numeric/heap.ts";
import { sum } from "../numeric/sum.ts";
import { significant } from "../wording.ts";
import { FREE, ROUNDING } from "./problem.ts";

/** A hypergraph to cut into any number of parts. */
export interface Request {
  readonly graph: Hypergraph;
  readonly partCount: number;
  /** Each vertex's part, or `FREE`. */
  readonly fixed: Int32Array;
  readonly minWeight: number;
  readonly maxWeight: number;
  readonly wholeWeights: boolean;
}

/** Works out the limits on a part's weight, and throws if it is plain that no partition can keep to them. */
export function createRequest(
  graph: Hypergraph,
  partCount: number,
  imbalance: number,
  fixed?: ArrayLike<number>,
): Request {
  const { vertexWeights, netWeights } = graph;
  const count = vertexWeights.length;
  if (![vertexWeights, netWeights].every((weights) => weights.every((weight) => weight >= 0 && weight < Infinity))) {
    throw new InputError({ code: "bad-weight", message: "every weight must be a finite number, and not negative" });
  }
  if (count < partCount) throw impossible(`${partCount} parts need as many vertices, and there are ${count}`);
  const share = sum(vertexWeights) / partCount;
  const leeway = share * (imbalance / 50 + ROUNDING);
  const wholeWeights = vertexWeights.every(Number.isInteger);
  const request = {
    graph,
    partCount,
    fixed: checkFixed(fixed, count, partCount),
    // Whole weights may always miss a share by its fraction, or an odd number of cells could not be halved.
    minWeight: wholeWeights ? Math.min(Math.ceil(share - leeway), Math.floor(share)) : share - leeway,
    maxWeight: wholeWeights ? Math.max(Math.floor(share + leeway), Math.ceil(share)) : share + leeway,
    wholeWeights,
  };
  checkRoom(request);
  return request;
}

function checkFixed(fixed: ArrayLike<number> | undefined, count: number, partCount: number): Int32Array {
  if (!fixed) return new Int32Array(count).fill(FREE);
  if (fixed.length !== count) throw new OptionError("fixed", `must list all ${count} vertices, not ${fixed.length}`);
  return Int32Array.from(fixed, (part) => {
    if (Number.isInteger(part) && part >= FREE && part < partCount) return part;
    throw new OptionError("fixed", `must hold whole numbers from -1 to ${partCount - 1}, not ${part}`);
  });
}

function checkRoom({ graph, partCount, fixed, minWeight, maxWeight }: Request): void {
  const limit = `a part may weigh at most ${formatWeight(maxWeight)}`;
  const heaviest = graph.vertexWeights.reduce((most, weight) => Math.max(most, weight), 0);
  if (heaviest > maxWeight) throw impossible(`one vertex weighs ${formatWeight(heaviest)}, and ${limit}`);
  const held = partWeights(graph, fixed, partCount);
  const full = held.findIndex((weight) => weight > maxWeight);
  if (full >= 0) throw impossible(`the vertices fixed to part ${full} weigh ${formatWeight(held[full])}, and ${limit}`);
  if (sum(held.map((weight) => Math.max(weight, minWeight))) > sum(graph.vertexWeights)) {
    throw impossible(`the free vertices cannot bring every part up to its least weight, ${formatWeight(minWeight)}`);
  }
}

function impossible(reason: string): InputError {
  const message = `no balanced partition exists: ${reason}`;
  return new InputError({ code: "cannot-balance", message, hint: "Allow more imbalance, or ask for fewer parts." });
}

/** A weight for a message: whole, or to seven digits. */
export function formatWeight(weight: number): string {
  return String(Number.isInteger(weight) ? weight : significant(weight, 7));
}

/** The weight of each part. `FREE` vertices count in none. */
export function partWeights({ vertexWeights }: Hypergraph, parts: Int32Array, partCount: number): Float64Array {
  const weights = new Float64Array(partCount);
  for (let vertex = 0; vertex < parts.length; vertex++) {
    if (parts[vertex] !== FREE) weights[parts[vertex]] += vertexWeights[vertex];
  }
  return weights;
}

/** Whether every part's weight is within the request's limits. */
export function isBalanced({ graph, partCount, minWeight, maxWeight }: Request, parts: Int32Array): boolean {
  return partWeights(graph, parts, partCount).every((weight) => weight >= minWeight && weight <= maxWeight);
}

/**
 * Packs the vertices anew, heaviest first. Each stays in its part while that is under `keepUpTo`, and otherwise goes
 * to the lightest; so at 0 this is Graham's rule, which ignores the nets.
 */
export function repackParts({ graph, partCount, fixed }: Request, parts: Int32Array, keepUpTo: number): Int32Array {
  const { vertexWeights } = graph;
  const weights = partWeights(graph, fixed, partCount);
  const lightest = new MinHeap(partCount);
  weights.forEach((weight, part) => lightest.set(part, weight));
  const packed = fixed.slice();
  const order = parts.map((_, vertex) => vertex).sort((first, second) => vertexWeights[second] - vertexWeights[first]);
  for (const vertex of order) {
    if (fixed[vertex] !== FREE) continue;
    const part = weights[parts[vertex]] + vertexWeights[vertex] <= keepUpTo ? parts[vertex] : lightest.peek();
    packed[vertex] = part;
    weights[part] += vertexWeights[vertex];
    lightest.set(part, weights[part]);
  }
  return packed;
}
