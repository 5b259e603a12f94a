import { type ReactNode, useEffect } from "react";
import type { Board } from "../../../../engine/classroom/board.ts";
import type { Highlight } from "../../../../engine/classroom/drawing/marks.ts";
import { delayCutset, testCutset } from "../../../../engine/classroom/dsp/cutsets.ts";
import { Button } from "../../../ui/button.tsx";
import { changeBoard } from "../board-state.ts";
import type { GraphBoardProps } from "../drawing/graph-board.tsx";
import { transformed } from "../edits.ts";
import type { Reading } from "../reading.ts";
import { useDataFlow } from "./data-flow-state.ts";

const placesIn = (list: readonly number[], items: readonly number[]): number[] =>
  items.map((item) => list.indexOf(item));

/**
 * What the drawing shows and does while a loop is pointed at or a cutset is picked, and otherwise nothing. Either one
 * stands in for the critical path, so that the two are not confused.
 */
export function useDataFlowMarks({ graph }: Board, { drawn }: Reading): Partial<GraphBoardProps> {
  const { pointed, pinned, side } = useDataFlow();
  const loop = pointed ?? pinned;
  const onLoop = loop && {
    vertices: placesIn(drawn.vertices, loop.vertices),
    edges: placesIn(drawn.edges, loop.edges),
  };
  if (!side) return onLoop ? { highlight: onLoop } : {};
  const { edges, against } = testCutset(graph, side);
  const onCutset: Highlight[] = [{ vertices: side }, { edges, tone: "good" }, { edges: against, tone: "bad" }];
  return {
    highlight: onLoop ?? onCutset,
    onMove: undefined,
    onPickEdge: undefined,
    onPickVertex: (vertex) =>
      useDataFlow.setState({
        side: side.includes(vertex) ? side.filter((other) => other !== vertex) : [...side, vertex],
      }),
  };
}

/** Under the drawing while a cutset is picked: whether it is feed-forward, and the button that adds delays on it. */
export function CutsetBar({ board }: { readonly board: Board }): ReactNode {
  const side = useDataFlow((state) => state.side);
  useEffect(() => () => useDataFlow.setState({ side: null }), []);
  if (!side) return null;
  const { canDelay, text } = testCutset(board.graph, side);
  const delay = (): boolean => changeBoard((old) => transformed(old, (graph) => delayCutset(graph, side)));
  return (
    <div className="graph-moves">
      <p role="status" data-refused={side.length > 0 && !canDelay ? "" : undefined}>
        {side.length > 0
          ? text
          : "Tap the vertices on one side of the cut. An edge that crosses it turns green, or red if it points the wrong way."}
      </p>
      <div className="row">
        <Button variant="primary" disabled={!canDelay} onClick={delay}>
          Add a delay on each
        </Button>
        <Button onClick={() => useDataFlow.setState({ side: null })}>Cancel</Button>
      </div>
    </div>
  );
}
