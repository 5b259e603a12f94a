// Loaded on demand, since it brings the partitioner into the picture worker.
import { simplify } from "../../src/engine/hypergraph/contract.ts";
import { createHypergraph } from "../../src/engine/hypergraph/hypergraph.ts";
import { type Structure, structureOf } from "../../src/engine/inspect/structure.ts";
import type { Adjacency } from "../../src/engine/numeric/adjacency.ts";

/** Groups cells by their nets alone. O(pins). */
export function clustersOf(pins: Adjacency, cellCount: number): Structure {
  return structureOf(simplify(createHypergraph(new Float64Array(cellCount), pins)));
}
