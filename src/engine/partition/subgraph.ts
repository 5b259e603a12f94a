import { createHypergraph, type Hypergraph } from "../hypergraph/hypergraph.ts";
import { rowLength } from "../numeric/adjacency.ts";

/**
 * Makes a function that gives the hypergraph on some of `graph`'s vertices, numbered as they are listed, in time that
 * depends on them alone. Nets that reach other vertices are left out: they stay cut however these are divided.
 */
export function subgraphsOf(graph: Hypergraph): (vertices: Int32Array) => Hypergraph {
  const { vertexWeights, netWeights, pins, incidence } = graph;
  const numberOf = new Int32Array(vertexWeights.length);
  const pinsInside = new Int32Array(netWeights.length);
  return (vertices) => {
    const nets: number[] = [];
    vertices.forEach((vertex, index) => {
      numberOf[vertex] = index;
      for (let at = incidence.start[vertex]; at < incidence.start[vertex + 1]; at++) {
        if (pinsInside[incidence.items[at]]++ === 0) nets.push(incidence.items[at]);
      }
    });
    const kept = nets.filter((net) => pinsInside[net] > 1 && pinsInside[net] === rowLength(pins, net));
    for (const net of nets) pinsInside[net] = 0;
    const start = new Int32Array(kept.length + 1);
    kept.forEach((net, index) => (start[index + 1] = start[index] + rowLength(pins, net)));
    const items = new Int32Array(start[kept.length]);
    let filled = 0;
    for (const net of kept) {
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) items[filled++] = numberOf[pins.items[pin]];
    }
    return createHypergraph(
      new Float64Array(vertices).map((vertex) => vertexWeights[vertex]),
      { start, items },
      new Float64Array(kept).map((net) => netWeights[net]),
    );
  };
}
