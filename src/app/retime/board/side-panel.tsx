import { Download, Wrench } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { signed } from "../../../engine/classroom/drawing/marks.ts";
import { cSlowGraph, pipelineGraph, transformSchema } from "../../../engine/classroom/transforms.ts";
import { graphFormatOf, writeGraph } from "../../../engine/timing/files/write-graph.ts";
import type { ShortestPeriod } from "../../../engine/retime/period/search.ts";
import { withFreePorts } from "../../../engine/timing/ports.ts";
import { relativeToHost, retimedGraph } from "../../../engine/timing/retiming-graph.ts";
import { Button } from "../../ui/button.tsx";
import { CommittedNumber } from "../../ui/committed-number.tsx";
import { showFileWarnings } from "../../state/file-warnings.ts";
import { download } from "../../ui/download.ts";
import { Fold, Section } from "../../ui/section.tsx";
import { RevealChoices } from "../present/reveal-controls.tsx";
import { PortsNote } from "../ports-note.tsx";
import { changeBoard, openBoard } from "./board-state.ts";
import { DataFlowPanel } from "./dsp/data-flow-panel.tsx";
import { transformed } from "./edits.ts";
import type { Reading } from "./reading.ts";
import { optimiseBoard } from "./to-optimise.ts";
import { requestLayout } from "./drawing/use-layout.ts";
import { Sheet } from "../../ui/sheet.tsx";
import { PipelineFold } from "./pipeline/pipeline-fold.tsx";

interface SidePanelProps {
  readonly board: Board;
  readonly reading: Reading;
  readonly best: ShortestPeriod | undefined;
}

const KEYS = [
  ["Arrows", "go to another vertex"],
  ["F, B", "push forward, backward"],
  ["Space", "add to the cutset"],
  ["Enter", "pick"],
  ["C, Delete", "connect, delete in Edit"],
  ["Ctrl+Z, Ctrl+Y", "undo, redo"],
];

function Transforms(): ReactNode {
  const [factor, setFactor] = useState(2);
  const [stages, setStages] = useState(1);
  return (
    <Section title="Add registers" manual="reference/classroom.md#c-slowing-and-pipelining">
      <div className="board-transform">
        <CommittedNumber option={transformSchema.shape.cSlow} value={factor} onCommit={setFactor} />
        <Button
          aria-label="Apply C-slow"
          onClick={() => changeBoard((board) => transformed(board, (graph) => cSlowGraph(graph, factor)))}
        >
          Apply
        </Button>
        <CommittedNumber option={transformSchema.shape.pipeline} value={stages} onCommit={setStages} />
        <Button
          aria-label="Apply pipeline"
          onClick={() => changeBoard((board) => transformed(board, (graph) => pipelineGraph(graph, stages)))}
        >
          Apply
        </Button>
      </div>
    </Section>
  );
}

function Downloads({ board, reading: { drawn, lags, annotations, cycle } }: SidePanelProps): ReactNode {
  const options = { ...annotations, lags, layout: board.layout };
  const save = (ending: string, type: string, text: string): void =>
    download(`${board.name.replace(/\.\w+$/, "")}.${ending}`, new Blob([text], { type }));
  const saveSvg = async (): Promise<void> =>
    save(
      "svg",
      "image/svg+xml",
      (await import("../../../engine/classroom/files/graph-svg.ts")).graphSvg(drawn.graph, options).source,
    );
  const saveTikz = async (): Promise<void> =>
    save(
      "tex",
      "application/x-tex",
      (await import("../../../engine/classroom/files/graph-tikz.ts")).graphTikz(drawn.graph, options),
    );
  const saveGraph = (ending: string, type: string): void => {
    const layout = board.shown ? undefined : board.layout;
    const { text, warnings } = writeGraph(retimedGraph(board.graph, board.lags), graphFormatOf(`.${ending}`), layout);
    showFileWarnings(warnings);
    save(ending, type, text);
  };
  return (
    <Section title="Download">
      <div className="row fill">
        <Button
          icon={Download}
          aria-label="Download the graph file"
          disabled={cycle !== null}
          onClick={() => saveGraph("json", "application/json")}
        >
          Graph
        </Button>
        <Button
          aria-label="Download DOT"
          disabled={cycle !== null}
          onClick={() => saveGraph("dot", "text/vnd.graphviz")}
        >
          DOT
        </Button>
        <Button aria-label="Download CSV" disabled={cycle !== null} onClick={() => saveGraph("csv", "text/csv")}>
          CSV
        </Button>
      </div>
      <div className="row fill">
        <Button aria-label="Download SVG" onClick={() => void saveSvg()}>
          SVG
        </Button>
        <Button aria-label="Download TikZ" onClick={() => void saveTikz()}>
          TikZ
        </Button>
      </div>
    </Section>
  );
}

export function SidePanel(props: SidePanelProps): ReactNode {
  const { board, reading, best } = props;
  const { graph, symbols } = board;
  const { drawn, lags } = reading;
  const listed = [...lags.keys()].filter(
    (vertex) => (lags.length <= 12 && symbols?.[vertex] !== "hidden") || lags[vertex] !== 0,
  );
  const setLags = (next: Int32Array): boolean => changeBoard((old) => ({ ...old, lags: next }));
  return (
    <Sheet title="Board tools" icon={Wrench}>
      <aside className="panel board-side not-presented" aria-label="Board tools">
        <Section title="Retiming" manual="reference/classroom.md#moving-registers">
          <dl
            className="board-lags"
            data-long={drawn.graph.ids.some((id) => id.length > 8) ? "" : undefined}
            tabIndex={listed.length > 8 ? 0 : undefined}
          >
            {listed.map((vertex) => (
              <div key={vertex} data-moved={lags[vertex] === 0 ? undefined : ""}>
                <dt title={drawn.graph.ids[vertex]}>r({drawn.graph.ids[vertex]})</dt>
                <dd>{signed(lags[vertex])}</dd>
              </div>
            ))}
          </dl>
          {listed.length === 0 && !board.lags.some(Boolean) && <p>Every r is 0.</p>}
          <p className="note">
            r counts the registers moved backward across a vertex. A vertex holds its delay, t is when its output
            settles, and {graph.kinds ? "a D box" : "a bar"} is a register
            {board.circuit && ", with its initial value beside it"}.
          </p>
          <PortsNote
            graph={graph}
            onFree={(free) => changeBoard((old) => transformed(old, (now) => withFreePorts(now, free)))}
          />
          <div className="row fill">
            <Button
              data-closes-sheet
              disabled={!board.lags.some(Boolean)}
              onClick={() => setLags(new Int32Array(graph.ids.length))}
            >
              Start over
            </Button>
            <Button
              data-closes-sheet
              disabled={!best}
              onClick={() => best && setLags(relativeToHost(graph, best.lags))}
            >
              Show the best
            </Button>
          </div>
          <Button disabled={reading.cycle !== null} onClick={optimiseBoard}>
            Open in Optimise
          </Button>
        </Section>
        <PipelineFold board={board} />
        <DataFlowPanel board={board} reading={reading} />
        <Transforms />
        <Downloads {...props} />
        <Section title="Drawing">
          <Button onClick={() => void openBoard(requestLayout(drawn.graph).then((layout) => ({ ...board, layout })))}>
            Lay out afresh
          </Button>
        </Section>
        <Fold title="Why no shorter?">
          <p>{best?.explanation.text ?? "There is no period yet."}</p>
        </Fold>
        <RevealChoices />
        <Fold title="Keys">
          <dl className="board-keys">
            {KEYS.map(([keys, action]) => (
              <div key={keys}>
                <dt>{keys}</dt>
                <dd>{action}</dd>
              </div>
            ))}
          </dl>
        </Fold>
      </aside>
    </Sheet>
  );
}
