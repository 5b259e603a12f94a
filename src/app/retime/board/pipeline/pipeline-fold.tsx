import { type ReactNode, useCallback, useMemo } from "react";
import * as z from "zod";
import { create } from "zustand";
import type { Board } from "../../../../engine/classroom/board.ts";
import { shortTime } from "../../../../engine/classroom/drawing/marks.ts";
import { analysePipeline, pipelineSchema } from "../../../../engine/classroom/pipelining/pipeline.ts";
import { pipelineGraph, transformSchema } from "../../../../engine/classroom/transforms.ts";
import { registerFreeCycle } from "../../../../engine/timing/arrivals.ts";
import { retimedGraph, type RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { readNote, writeNote } from "../../../state/tab-notes.ts";
import { Button } from "../../../ui/button.tsx";
import { CommittedNumber } from "../../../ui/committed-number.tsx";
import { Fold } from "../../../ui/section.tsx";
import { changeBoard, useBoard } from "../board-state.ts";
import { type BoardService, useAnswer } from "../board-worker.ts";
import type { GraphBoardProps } from "../drawing/graph-board.tsx";
import { transformed } from "../edits.ts";
import { TransformField } from "../transform-field.tsx";
import { PipelineBoard } from "./pipeline-board.tsx";
import { useReveal } from "../../present/reveal.ts";
import { usePresenting } from "../presenting.ts";

const stateSchema = z.object({
  times: pipelineSchema,
  /** What the user did with the fold, which holds for as long as the board has this name. */
  choice: z.object({ name: z.string(), open: z.boolean() }).optional(),
});

const usePipelining = create<z.output<typeof stateSchema>>(
  () => readNote("pipelining", stateSchema) ?? { times: { setup: 0, clockToQ: 0 } },
);
usePipelining.subscribe((state) => writeNote("pipelining", state));

/** A graph with ports, no loop and no adders or multipliers is taken for a pipeline. */
function looksLikePipeline(graph: RetimingGraph): boolean {
  const { ports, kinds, from } = graph;
  if (!ports || ports.free || kinds || ports.inputs.length === 0 || ports.outputs.length === 0) return false;
  return registerFreeCycle({ ...graph, registers: new Int32Array(from.length) }) === null;
}

/** Whether the board is shown as a pipeline, which it is while the fold is open. */
export function useShowsPipeline({ name, graph, shown }: Board): boolean {
  const choice = usePipelining((state) => state.choice);
  const looks = useMemo(() => looksLikePipeline(graph), [graph]);
  return !shown && (choice?.name === name ? choice.open : looks);
}

/** Whether the pipeline on show counts a setup or clock-to-Q time, which the board's own period does not. */
export function useCountsRegisterTimes(board: Board): boolean {
  const given = usePipelining(({ times }) => times.setup + times.clockToQ > 0);
  return useShowsPipeline(board) && given;
}

const putGraph = (graph: RetimingGraph): boolean => changeBoard((board) => transformed(board, () => graph));

/** The board's drawing with contours, figures and the diagram. */
export function BoardAsPipeline(props: GraphBoardProps): ReactNode {
  const times = usePipelining((state) => state.times);
  // The drawn graph has lost its ports and ties, and a pipeline is always drawn whole.
  const whole = useBoard(({ board }) => board?.graph) ?? props.graph;
  const presenting = usePresenting();
  const hidesPath = useReveal(({ hidden }) => hidden.includes("path"));
  return (
    <PipelineBoard
      {...props}
      graph={whole}
      times={times}
      showFigures
      hideTimes={presenting && hidesPath}
      showDiagram
      onContour={(_, graph) => putGraph(graph)}
    />
  );
}

function Choices({ board: { graph, lags } }: { readonly board: Board }): ReactNode {
  const times = usePipelining((state) => state.times);
  const ask = useCallback(
    (service: BoardService) => service.pipelineChoices(retimedGraph(graph, lags), times),
    [graph, lags, times],
  );
  const { answer, problem, pending } = useAnswer(ask);
  if (!answer) return <p className="note">{problem ?? "Working…"}</p>;
  return (
    <table className="pipeline-choices">
      <thead>
        <tr>
          <th>Stages</th>
          <th>Latency</th>
          <th>Throughput</th>
        </tr>
      </thead>
      <tbody>
        {answer.map(({ stages, latency, period, graph: staged }) => (
          <tr key={stages}>
            <td>
              <Button data-closes-sheet disabled={pending} onClick={() => putGraph(staged)}>
                Show {stages}
              </Button>
            </td>
            <td>{shortTime(latency)}</td>
            <td>1/{shortTime(period)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function PipelineFold({ board }: { readonly board: Board }): ReactNode {
  const times = usePipelining((state) => state.times);
  const open = useShowsPipeline(board);
  const { graph, lags } = board;
  const wellFormed = useMemo(() => open && analysePipeline(retimedGraph(graph, lags)).wellFormed, [open, graph, lags]);
  const addStages = (
    <TransformField
      option={transformSchema.shape.pipeline}
      least={1}
      action="Apply pipeline"
      onApply={(stages) => changeBoard((old) => transformed(old, (now) => pipelineGraph(now, stages)))}
    />
  );
  // A graph that is drawn in part has no contours, figures or diagram.
  if (board.shown) return <Fold title="Pipelining">{addStages}</Fold>;
  return (
    <Fold
      title="Pipelining"
      manual="reference/pipelining.md"
      open={open}
      onToggle={(now) => now !== open && usePipelining.setState({ choice: { name: board.name, open: now } })}
    >
      {addStages}
      {(["setup", "clockToQ"] as const).map((key) => (
        <CommittedNumber
          key={key}
          option={pipelineSchema.shape[key]}
          value={times[key]}
          onCommit={(time) => usePipelining.setState({ times: { ...times, [key]: time } })}
        />
      ))}
      {wellFormed && (
        <>
          <p className="note">The best for each number of stages, with a register on every output:</p>
          <Choices board={board} />
        </>
      )}
    </Fold>
  );
}
