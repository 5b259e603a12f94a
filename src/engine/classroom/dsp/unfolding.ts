import * as z from "zod";
import { OptionError } from "../../diagnostics.ts";
import { numberOption, parseOptions } from "../../options.ts";
import { assembleGraph, graphFile, graphSchema } from "../../timing/files/graph-json.ts";
import { MOST_UNFOLDING, type RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Point } from "../drawing/geometry.ts";
import { SPACING, scaleToSpacing } from "../drawing/layout.ts";

/** The option that unfolds a graph. */
export const unfoldSchema = z.strictObject({
  unfold: numberOption({
    label: "Unfold",
    help: "Make this many copies of every vertex, so that the graph takes as many samples in each clock cycle.",
    min: 1,
    max: 32,
    initial: 1,
    integer: true,
  }),
});

/** The most vertices, and the most edges, that unfolding may make. */
const MOST_MADE = 500_000;

/** Which copy of its end an edge from copy `copy` of its start leads to, and how many registers it then has. */
export function unfoldedEdge(registers: number, copy: number, factor: number): { target: number; registers: number } {
  return { target: (copy + registers) % factor, registers: Math.floor((copy + registers) / factor) };
}

function refuseUnfolding(graph: RetimingGraph, factor: number): void {
  if (graph.fixedRegisters?.length)
    throw new OptionError("unfold", "cannot change a circuit with flip-flops that may not move");
  if (graph.registers.some((count, edge) => count > 0 && graph.forbidden?.[edge]))
    throw new OptionError("unfold", "would change the registers of a forbidden edge");
  if (factor * Math.max(graph.ids.length, graph.from.length) > MOST_MADE)
    throw new OptionError("unfold", `would make more than ${MOST_MADE} vertices or edges`);
  if (factor * (graph.unfolding ?? 1) > MOST_UNFOLDING)
    throw new OptionError("unfold", `would make more than ${MOST_UNFOLDING} samples a cycle`);
}

/**
 * Parhi's J-unfolding. Each vertex U becomes U_0 to U_(J−1), and U_i does the work of the iterations Jk + i. An edge
 * U → V with w registers becomes the edges U_i → V_((i + w) mod J), with ⌊(i + w) / J⌋ registers each. The result lists
 * the whole of copy 0 first, then copy 1, and so on. Copies keep their delays, kinds and ports. O(J(V + E)).
 */
export function unfoldGraph(graph: RetimingGraph, factor: number): RetimingGraph {
  const { unfold } = parseOptions(unfoldSchema, { unfold: factor });
  if (unfold === 1) return graph;
  refuseUnfolding(graph, unfold);
  const file = graphFile(graph);
  const copies = Array.from({ length: unfold }, (_, copy) => copy);
  const named = (id: string | number, copy: number): string => `${id}_${copy}`;
  const vertices = copies.flatMap((copy) => file.vertices.map((vertex) => ({ ...vertex, id: named(vertex.id, copy) })));
  const edges = copies.flatMap((copy) =>
    file.edges.map((edge) => {
      const { target, registers } = unfoldedEdge(edge.registers, copy, unfold);
      return { ...edge, from: named(edge.from, copy), to: named(edge.to, target), registers };
    }),
  );
  // A tie limits lags as an edge does, so it unfolds as one.
  const ties = copies.flatMap((copy) =>
    (file.ties ?? []).map(({ from, to, limit }) => {
      const { target, registers } = unfoldedEdge(limit, copy, unfold);
      return { from: named(from, copy), to: named(to, target), limit: registers };
    }),
  );
  // What was tied to the host must stay in step, so the host's copies are tied in a ring.
  const host = (copy: number): string => named(graph.ids[graph.host], copy % unfold);
  if (ties.length > 0) ties.push(...copies.map((copy) => ({ from: host(copy), to: host(copy + 1), limit: 0 })));
  const unfolding = unfold * (graph.unfolding ?? 1);
  return assembleGraph(
    graphSchema.parse({ ...file, vertices, edges, ties, host: host(0), unfolding }),
    "the unfolded graph",
  );
}

/** The time for each sample at a clock period: an unfolded graph takes several samples in each cycle. */
export function samplePeriod({ unfolding = 1 }: RetimingGraph, clockPeriod: number): number {
  return clockPeriod / unfolding;
}

/**
 * Places for the vertices of `unfoldGraph`. Each copy is drawn as the original was, and the copies stand in the grid
 * that fills a wide screen best.
 */
export function unfoldedPositions(original: readonly Point[], factor: number): Point[] {
  const positions = scaleToSpacing(original);
  const extent = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const width = extent(positions.map(({ x }) => x)) + 1.3 * SPACING;
  const height = extent(positions.map(({ y }) => y)) + 1.3 * SPACING;
  const copies = Array.from({ length: factor }, (_, copy) => copy);
  const size = (columns: number): number => Math.max((columns * width) / 1.6, Math.ceil(factor / columns) * height);
  const columns = copies.map((copy) => copy + 1).reduce((best, count) => (size(count) < size(best) ? count : best));
  return copies.flatMap((copy) =>
    positions.map(({ x, y }) => ({ x: x + (copy % columns) * width, y: y + Math.floor(copy / columns) * height })),
  );
}
