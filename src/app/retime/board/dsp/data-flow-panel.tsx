import { type ReactNode, useState } from "react";
import type { Board } from "../../../../engine/classroom/board.ts";
import { fractionText, loopName, shortListRemark } from "../../../../engine/classroom/dsp/loops.ts";
import { unfoldSchema } from "../../../../engine/classroom/dsp/unfolding.ts";
import { cSlowGraph, transformSchema } from "../../../../engine/classroom/transforms.ts";
import { Fold } from "../../../ui/section.tsx";
import { changeBoard, openBoard } from "../board-state.ts";
import { askBoard } from "../board-worker.ts";
import { transformed } from "../edits.ts";
import type { Reading } from "../reading.ts";
import { TransformField } from "../transform-field.tsx";
import { isDataFlow, useDataFlow, useLoops } from "./data-flow-state.ts";
import "./data-flow.css";

function LoopList({ board }: { readonly board: Board }): ReactNode {
  const bounds = useLoops(board, true);
  const pinned = useDataFlow((state) => state.pinned);
  if (!bounds) return <p className="note">Finding the loops…</p>;
  const [critical] = bounds.loops;
  if (!critical) return <p className="note">There is no loop, so no iteration bound limits the speed.</p>;
  const { unfolding } = board.graph;
  const leave = (): void => useDataFlow.setState({ pointed: null });
  return (
    <>
      <p>
        Iteration bound: <b>{fractionText(critical.time, critical.registers)}</b>
        {unfolding && `. For each sample: ${fractionText(critical.time, critical.registers * unfolding)}`}
      </p>
      <ul className="dsp-loops" aria-label="Loops and their bounds">
        {bounds.loops.map((loop) => {
          const isPinned = pinned?.edges.join() === loop.edges.join();
          const point = (): void => useDataFlow.setState({ pointed: loop });
          return (
            <li key={loop.edges.join()}>
              <button
                type="button"
                data-closes-sheet
                aria-pressed={isPinned}
                {...{ onPointerEnter: point, onFocus: point, onPointerLeave: leave, onBlur: leave }}
                onClick={() => useDataFlow.setState({ pinned: isPinned ? null : loop, pointed: null })}
              >
                <span>{loopName(board.graph, loop)}</span>
                <span>
                  {fractionText(loop.time, loop.registers)}
                  {loop.critical && <small>critical</small>}
                </span>
              </button>
            </li>
          );
        })}
      </ul>
      {!bounds.complete && <p role="status">{shortListRemark(bounds)}</p>}
      <p className="note">A loop's bound is its time over its registers. Point at one to see it in purple.</p>
    </>
  );
}

/** Loops, unfolding and C-slowing. It opens by itself for a data-flow graph. */
export function DataFlowPanel({ board, reading }: { readonly board: Board; readonly reading: Reading }): ReactNode {
  const ofItsKind = isDataFlow(board.graph);
  const [toggled, setToggled] = useState({ ofItsKind, open: ofItsKind });
  const open = toggled.ofItsKind === ofItsKind ? toggled.open : ofItsKind;
  const fixed = reading.cycle !== null || board.shown !== undefined;
  return (
    <Fold
      title="Loops and unfolding"
      manual="reference/dsp.md"
      open={open}
      onToggle={(now) => setToggled({ ofItsKind, open: now })}
    >
      {reading.cycle ? (
        <p className="note">A loop without a register has no bound.</p>
      ) : (
        open && <LoopList board={board} />
      )}
      <TransformField
        option={unfoldSchema.shape.unfold}
        least={2}
        action="Apply unfolding"
        disabled={fixed}
        onApply={(factor) => void openBoard(askBoard((service) => service.unfoldedBoard(board, factor)))}
      />
      <TransformField
        option={transformSchema.shape.cSlow}
        least={2}
        action="Apply C-slow"
        onApply={(factor) => changeBoard((old) => transformed(old, (graph) => cSlowGraph(graph, factor)))}
      />
    </Fold>
  );
}
