import { X } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { applyMove } from "../../../engine/classroom/moves.ts";
import { useWorkspace } from "../../state/workspace.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatNumber } from "../../ui/format.ts";
import { RevealBar } from "../present/reveal-controls.tsx";
import { hideLast, revealNext, useReveal } from "../present/reveal.ts";
import { changeBoard, redo, undo, useBoard } from "./board-state.ts";
import { type BoardService, useAnswer } from "./board-worker.ts";
import { useDataFlowMarks } from "./dsp/data-flow-marks.ts";
import { Editor } from "./editor.tsx";
import { GraphBoard, type GraphBoardProps } from "./drawing/graph-board.tsx";
import { KeepBar, keepEdge, releaseVertex } from "./keeping.tsx";
import { isPresenting, usePresenting } from "./presenting.ts";
import { useReading } from "./reading.ts";
import { Scores } from "./scores.tsx";
import { SidePanel } from "./side-panel.tsx";
import { fillEmptyBoard, followDrops } from "./sources.ts";
import { TextPane } from "./text-pane.tsx";
import { type Tool, Toolbar } from "./toolbar.tsx";
import { useWaveforms, WaveformChart } from "./waveforms.tsx";
import { BoardAsPipeline, useShowsPipeline } from "./pipeline/pipeline-fold.tsx";
import "./board-view.css";

function onUndoKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  if (
    event.target instanceof HTMLInputElement ||
    event.target instanceof HTMLTextAreaElement ||
    useWorkspace.getState().current !== "retime"
  )
    return;
  if (event.target instanceof Element && event.target.closest(".dialog")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

function OpenBoard({ board, tool }: { readonly board: Board; readonly tool: Tool }): ReactNode {
  const editing = tool !== "move";
  const { graph, circuit, shown } = board;
  const run = useWaveforms(circuit, board.lags);
  const presenting = usePresenting();
  const secrets = useReveal((state) => state.hidden);
  const hidden = presenting ? secrets : [];
  const reading = useReading(board, run.pending ? undefined : run.answer, hidden);
  const askBest = useCallback((service: BoardService) => service.best(graph), [graph]);
  const reply = useAnswer(reading.cycle ? null : askBest);
  const best = reply.pending ? undefined : reply.answer;
  const dataFlow = useDataFlowMarks(board, reading);
  const [wantsKeeping, setKeeping] = useState(false);
  const Drawing = useShowsPipeline(board) && !wantsKeeping ? BoardAsPipeline : GraphBoard;
  const { vertices, edges } = reading.drawn;
  const gestures: Partial<GraphBoardProps> =
    wantsKeeping && circuit
      ? {
          onPickEdge: (edge) => keepEdge(board, edges[edge]),
          onPickVertex: (vertex) => releaseVertex(board, vertices[vertex]),
        }
      : { onMove: (move) => changeBoard((old) => ({ ...old, lags: applyMove(old.lags, reading.inWhole(move)) })) };
  return (
    <>
      <div className="board-stage">
        <Scores board={board} reading={reading} best={best?.period} hidden={hidden} />
        <div className="board-graph">
          {tool === "type" && <TextPane board={board} />}
          {editing ? (
            <Editor board={board} reading={reading} />
          ) : (
            <Drawing
              {...reading.annotations}
              graph={reading.drawn.graph}
              lags={reading.lags}
              layout={board.layout}
              refuse={reading.refuse}
              {...gestures}
              {...dataFlow}
            />
          )}
        </div>
        {circuit && !editing && <KeepBar {...{ board, circuit }} keeping={wantsKeeping} onKeeping={setKeeping} />}
        {shown && (
          <p className="board-remark">
            Drawn: {shown.length} of {formatNumber(graph.ids.length)} vertices, round the cycle or route that bounds the
            period. Times and figures are those of the whole.
          </p>
        )}
        {editing && circuit && (
          <p className="board-remark">An edit keeps the graph and drops the logic, and with it the waveforms.</p>
        )}
        {circuit && !editing && (
          <div className="board-waves">
            <WaveformChart circuit={circuit} run={run} />
          </div>
        )}
        {presenting && <RevealBar />}
      </div>
      <SidePanel board={board} reading={reading} best={best} />
    </>
  );
}

/** A clicker reveals what a presentation hides before it redoes a move, and goes back the same way. */
function stepOn(): void {
  if (!isPresenting() || !revealNext()) redo();
}

function stepBack(): void {
  if (!isPresenting() || !hideLast()) undo();
}

export function BoardView(): ReactNode {
  const { board, problem, saved } = useBoard();
  const [wantedTool, setTool] = useState<Tool>("move");
  const presenting = usePresenting({ onBack: stepBack, onNext: stepOn });
  const tool = presenting || board?.shown ? "move" : wantedTool;
  useEffect(() => followDrops(), []);
  useEffect(() => {
    fillEmptyBoard();
    window.addEventListener("keydown", onUndoKey);
    return () => window.removeEventListener("keydown", onUndoKey);
  }, []);
  return (
    <div className="board-view">
      <Toolbar tool={tool} onTool={setTool} />
      <div className="board-problems">
        {problem && (
          <p role="alert">
            {problem}
            <IconButton icon={X} label="Dismiss the error" onClick={() => useBoard.setState({ problem: null })} />
          </p>
        )}
        {!saved && (
          <p className="not-presented">
            The browser cannot store this board, so a reload loses it. Download the graph to keep it.
          </p>
        )}
      </div>
      {board && <OpenBoard board={board} tool={tool} />}
    </div>
  );
}
