import { Download, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { signed } from "../../../engine/classroom/drawing/marks.ts";
import { graphFormatOf, writeGraph } from "../../../engine/timing/files/write-graph.ts";
import type { ShortestPeriod } from "../../../engine/retime/period/search.ts";
import { withFreePorts } from "../../../engine/timing/ports.ts";
import { relativeToHost, retimedGraph } from "../../../engine/timing/retiming-graph.ts";
import { Button } from "../../ui/button.tsx";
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
  ["F, B", "move forward, backward"],
  ["Space", "add to the cutset"],
  ["Enter", "pick"],
  ["C, Delete", "connect, delete in Edit"],
  ["Ctrl+Z, Ctrl+Y", "undo, redo"],
];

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
    <Fold title="Download">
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
    </Fold>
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
            t is when a vertex's output settles, and r counts the registers moved backward across it.
          </p>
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
        <Fold title="Why no shorter?">
          <p>{best?.explanation.text ?? "There is no period yet."}</p>
        </Fold>
        {graph.ports && (
          <Fold title="Inputs and outputs" manual="reference/classroom.md#inputs-and-outputs">
            <PortsNote
              graph={graph}
              onFree={(free) => changeBoard((old) => transformed(old, (now) => withFreePorts(now, free)))}
            />
          </Fold>
        )}
        <PipelineFold board={board} />
        <DataFlowPanel board={board} reading={reading} />
        <RevealChoices />
        <Downloads {...props} />
        <Fold title="Drawing and keys">
          <p className="note">
            A vertex holds its delay, and {graph.kinds ? "a D box" : "a bar"} is a register
            {board.circuit && ", with its initial value beside it"}. The critical path is orange.
          </p>
          <Button onClick={() => void openBoard(requestLayout(drawn.graph).then((layout) => ({ ...board, layout })))}>
            Lay out afresh
          </Button>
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
