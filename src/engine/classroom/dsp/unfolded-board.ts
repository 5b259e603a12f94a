import { OptionError } from "../../diagnostics.ts";
import { sum } from "../../numeric/sum.ts";
import { retimedGraph } from "../../timing/retiming-graph.ts";
import type { Board } from "../board.ts";
import { layOutGraph } from "../drawing/layered-layout.ts";
import { type GraphLayout, type GraphShape, layoutAt } from "../drawing/layout.ts";
import { crosses } from "../pipelining/contours.ts";
import { unfoldedPositions, unfoldGraph } from "./unfolding.ts";

/** The most vertices of an unfolded graph that the board draws. */
const MOST_DRAWN = 200;

/** How many pairs of edges cross, of those that have no end in common. O(E²). */
function crossings({ from, to }: GraphShape, { positions, bends }: GraphLayout): number {
  const lines = bends.map((corners, edge) => [positions[from[edge]], ...corners, positions[to[edge]]]);
  const areApart = (a: number, b: number): boolean =>
    from[a] !== from[b] && from[a] !== to[b] && to[a] !== from[b] && to[a] !== to[b];
  return sum(
    lines.map((line, a) => lines.filter((other, b) => b < a && areApart(a, b) && crosses(line, other)).length),
  );
}

/**
 * The board with its graph unfolded as it now stands. Each copy is drawn as the original was, unless that tangles the
 * edges and a layout in layers does not. A circuit's logic no longer fits the graph, and goes.
 */
export function unfoldedBoard({ name, graph, lags, layout, symbols }: Board, factor: number): Board {
  const count = graph.ids.length * factor;
  if (count > MOST_DRAWN) {
    const advice = "The command line unfolds larger graphs.";
    throw new OptionError("unfold", `would make ${count} vertices, and the board draws ${MOST_DRAWN}. ${advice}`);
  }
  const unfolded = unfoldGraph(retimedGraph(graph, lags), factor);
  const [inCopies, inLayers] = [layoutAt(unfolded, unfoldedPositions(layout.positions, factor)), layOutGraph(unfolded)];
  return {
    name,
    graph: unfolded,
    lags: new Int32Array(count),
    // The layout in copies is the easier to read, so it is allowed one more crossing for each copy.
    layout: crossings(unfolded, inCopies) <= crossings(unfolded, inLayers) + factor ? inCopies : inLayers,
    symbols: symbols && unfolded.ids.map((_, vertex) => symbols[vertex % symbols.length]),
  };
}
