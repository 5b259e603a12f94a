import { row } from "../../src/engine/numeric/adjacency.ts";

export function plainCut(graph, parts) {
  const spans = (net) => new Set(Array.from(row(graph.pins, net), (vertex) => parts[vertex])).size;
  return graph.netWeights.reduce((cut, weight, net) => cut + (spans(net) > 1 ? weight : 0), 0);
}

export function plainWeights(graph, parts, partCount) {
  const weights = Array.from({ length: partCount }, () => 0);
  graph.vertexWeights.forEach((weight, vertex) => (weights[parts[vertex]] += weight));
  return weights;
}

/** The least cut of all the assignments that `allowed(parts, weights)` accepts, or Infinity. */
export function bruteForceCut(graph, partCount, allowed) {
  const count = graph.vertexWeights.length;
  let best = Infinity;
  for (let code = 0; code < partCount ** count; code++) {
    const parts = Array.from({ length: count }, (_, vertex) => Math.floor(code / partCount ** vertex) % partCount);
    if (allowed(parts, plainWeights(graph, parts, partCount))) best = Math.min(best, plainCut(graph, parts));
  }
  return best;
}
