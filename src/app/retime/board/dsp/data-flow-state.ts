import { useCallback } from "react";
import { create } from "zustand";
import type { Board } from "../../../../engine/classroom/board.ts";
import type { Loop, LoopBounds } from "../../../../engine/classroom/dsp/loops.ts";
import type { RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { useBoard } from "../board-state.ts";
import { type BoardService, useAnswer } from "../board-worker.ts";

interface DataFlowState {
  /** The loop under the pointer or the focus, and the one that was clicked, which stays. */
  readonly pointed: Loop | null;
  readonly pinned: Loop | null;
}

const AT_REST: DataFlowState = { pointed: null, pinned: null };

/** What is pointed at, and what is pinned, on a data-flow graph. */
export const useDataFlow = create<DataFlowState>(() => AT_REST);

// Vertices and edges are known by number, which another graph would give another meaning.
useBoard.subscribe(({ board }, before) => {
  if (board?.graph !== before.board?.graph) useDataFlow.setState(AT_REST);
});

/** Whether a graph is one of a DSP course: it has adders or multipliers, or has been unfolded. */
export const isDataFlow = ({ kinds, unfolding }: RetimingGraph): boolean => Boolean(kinds ?? unfolding);

/** The board's loops, from the worker. No move changes them. */
export function useLoops({ graph }: Board, wanted: boolean, mostLoops?: number): LoopBounds | undefined {
  const question = useCallback((service: BoardService) => service.loops(graph, { mostLoops }), [graph, mostLoops]);
  const reply = useAnswer(wanted ? question : null);
  return reply.pending ? undefined : reply.answer;
}
