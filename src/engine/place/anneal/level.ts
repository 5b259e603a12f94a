import { type Clustering, labelClusters } from "../../hypergraph/cluster.ts";
import { addSharedWires, contract, sumByCluster } from "../../hypergraph/contract.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { rowLength } from "../../numeric/adjacency.ts";

/** The circuit at one scale. A vertex is a cell or a cluster of cells; what no goal needs is left out. */
export interface Level {
  /** Every net has two pins or more. */
  readonly graph: Hypergraph;
  /** The real nets, where those of `graph` have been reweighted or added to. Congestion is made of these. */
  readonly wiring?: Hypergraph;
  /** Each vertex's share of the total power. */
  readonly power?: Float64Array;
  /** The local wires that lie wholly inside each vertex. */
  readonly innerWires?: Float64Array;
  /** Each vertex's `Zone`. */
  readonly zones?: Uint16Array;
}

/** The level above. The vertices of a cluster must share a zone. */
export function coarsen({ graph, wiring, power, innerWires, zones }: Level, clustering: Clustering): Level {
  const coarse = contract(graph, clustering);
  return {
    graph: coarse,
    wiring: wiring && contract(wiring, clustering),
    power: power && sumByCluster(power, clustering),
    innerWires:
      innerWires && addSharedWires(sumByCluster(innerWires, clustering), wiring ?? graph, clustering.clusterOf),
    zones: zones && labelClusters(zones, clustering),
  };
}

/** About how many local wires the slots hold between them: all that they would if no net were cut. */
export function uncutWires({ graph, innerWires }: Level): number {
  const inside = innerWires?.reduce((total, wires) => total + wires, 0) ?? 0;
  return graph.netWeights.reduce((total, weight, net) => total + weight * (rowLength(graph.pins, net) - 1), inside);
}
