import { createHypergraph } from "../../src/engine/hypergraph/hypergraph.ts";
import { adjacencyOf } from "../../src/engine/numeric/adjacency.ts";

/** Nets of two to six distinct vertices, with small whole weights on nets and vertices. */
export function randomHypergraph(random, vertexCount, netCount) {
  const nets = Array.from({ length: netCount }, () => [
    ...random.permutation(vertexCount).subarray(0, 2 + random.below(5)),
  ]);
  const weights = (count) => Float64Array.from({ length: count }, () => 1 + random.below(3));
  return createHypergraph(weights(vertexCount), adjacencyOf(nets), weights(netCount));
}

/** Unit vertices in rows of `width`, each joined to the next in its row and in its column. */
export function gridHypergraph(width, height) {
  const nets = [];
  for (let vertex = 0; vertex < width * height; vertex++) {
    if ((vertex + 1) % width > 0) nets.push([vertex, vertex + 1]);
    if (vertex + width < width * height) nets.push([vertex, vertex + width]);
  }
  return createHypergraph(new Float64Array(width * height).fill(1), adjacencyOf(nets));
}
