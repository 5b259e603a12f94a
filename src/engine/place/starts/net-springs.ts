import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { rowLength } from "../../numeric/adjacency.ts";

/**
 * The star model of quadratic placement: each net ties its pins to their middle with springs. A net of k pins gives
 * each a stiffness of its weight / k, so that a large net pulls no harder in all than a small one, as with HPWL.
 */
export class NetSprings {
  readonly graph: Hypergraph;
  /** The stiffness of all the springs on each vertex. */
  readonly degrees: Float64Array;
  /** Each net's stiffness, divided by its pins. */
  private readonly shares: Float64Array;

  constructor(graph: Hypergraph) {
    this.graph = graph;
    this.shares = graph.netWeights.map((weight, net) => {
      const size = rowLength(graph.pins, net);
      return weight / (size * size);
    });
    this.degrees = new Float64Array(graph.vertexWeights.length);
    this.pull(new Float64Array(this.degrees.length).fill(1), this.degrees);
  }

  /** Writes to `means` where each vertex would rest if the middles of its nets stood still. It takes O(pins). */
  average(positions: Float64Array, means: Float64Array): void {
    const { degrees } = this;
    this.pull(positions, means);
    for (let vertex = 0; vertex < means.length; vertex++)
      means[vertex] = degrees[vertex] > 0 ? means[vertex] / degrees[vertex] : positions[vertex];
  }

  /** Moves every vertex to its place of rest, `steps` times over. */
  smooth(positions: Float64Array, steps: number): void {
    const means = new Float64Array(positions.length);
    for (let step = 0; step < steps; step++) {
      this.average(positions, means);
      positions.set(means);
    }
  }

  /** The weighted sum of the nets' spans along one axis. It takes O(pins). */
  span(positions: Float64Array): number {
    const { start, items } = this.graph.pins;
    const { netWeights } = this.graph;
    let total = 0;
    for (let net = 0; net < netWeights.length; net++) {
      let low = Infinity;
      let high = -Infinity;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const position = positions[items[pin]];
        if (position < low) low = position;
        if (position > high) high = position;
      }
      total += netWeights[net] * (high - low);
    }
    return total;
  }

  /** For each vertex, the sum over its nets of stiffness × the net's middle. */
  private pull(positions: Float64Array, sums: Float64Array): void {
    const { start, items } = this.graph.pins;
    const { shares } = this;
    sums.fill(0);
    for (let net = 0; net < shares.length; net++) {
      const first = start[net];
      const end = start[net + 1];
      let total = 0;
      for (let pin = first; pin < end; pin++) total += positions[items[pin]];
      total *= shares[net];
      for (let pin = first; pin < end; pin++) sums[items[pin]] += total;
    }
  }
}
