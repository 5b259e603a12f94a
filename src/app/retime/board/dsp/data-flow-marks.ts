import type { Board } from "../../../../engine/classroom/board.ts";
import { delayCutset, testCutset } from "../../../../engine/classroom/dsp/cutsets.ts";
import type { MoveRefusal } from "../../../../engine/classroom/moves.ts";
import { changeBoard } from "../board-state.ts";
import type { GraphBoardProps } from "../drawing/graph-board.tsx";
import { transformed } from "../edits.ts";
import type { Reading } from "../reading.ts";
import { useDataFlow } from "./data-flow-state.ts";

const placesIn = (list: readonly number[], items: readonly number[]): number[] =>
  items.map((item) => list.indexOf(item));

function addRegisters({ graph }: Board, side: readonly number[]): MoveRefusal | null {
  const { canDelay, against, text } = testCutset(graph, side);
  if (!canDelay) return { edges: against, held: [], text };
  changeBoard((old) => transformed(old, (now) => delayCutset(now, side)));
  return null;
}

/**
 * Lets the drawing add registers on a feed-forward cutset, and marks the loop that is pointed at. The loop stands in for
 * the critical path, so that the two are not confused.
 */
export function useDataFlowMarks(board: Board, { drawn, cycle }: Reading): Partial<GraphBoardProps> {
  const loop = useDataFlow(({ pointed, pinned }) => pointed ?? pinned);
  const onAddRegisters = cycle || board.shown ? undefined : (side: readonly number[]) => addRegisters(board, side);
  if (!loop) return { onAddRegisters };
  const highlight = { vertices: placesIn(drawn.vertices, loop.vertices), edges: placesIn(drawn.edges, loop.edges) };
  return { onAddRegisters, highlight };
}
