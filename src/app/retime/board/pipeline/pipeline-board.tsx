import { PenLine } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Point } from "../../../../engine/classroom/drawing/geometry.ts";
import { type Annotations, shortTime } from "../../../../engine/classroom/drawing/marks.ts";
import {
  applyContour,
  applyDrawnContour,
  type Contour,
  type ContourOutcome,
  type ContourRefusal,
} from "../../../../engine/classroom/pipelining/contours.ts";
import {
  analysePipeline,
  type Pipeline,
  type PipelineFault,
  type PipelineOptions,
} from "../../../../engine/classroom/pipelining/pipeline.ts";
import { pathName } from "../../../../engine/classroom/pipelining/stages.ts";
import { retimedGraph, type RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { Button } from "../../../ui/button.tsx";
import { formatCount } from "../../../ui/format.ts";
import { GraphBoard, type GraphBoardProps } from "../drawing/graph-board.tsx";
import { ContourPad } from "./contour-pad.tsx";
import { Diagram, flowAnnotations } from "./diagram.tsx";
import "./pipeline.css";

export interface PipelineBoardProps extends GraphBoardProps {
  readonly times?: PipelineOptions;
  /** Lets the user add stages. It hears of legal contours only, with the graph that they lead to. */
  readonly onContour?: (contour: Contour, graph: RetimingGraph) => void;
  /** Latency and throughput, or why there are none. */
  readonly showFigures?: boolean;
  /** Puts a question mark for each figure that would give the critical path's delay away. */
  readonly hideTimes?: boolean;
  readonly showDiagram?: boolean;
}

/** What the user has done to one arrangement of the registers. It is dropped when they change, as by an undo. */
interface Work {
  readonly state: string;
  readonly picked?: readonly number[];
  readonly stroke?: readonly Point[];
  readonly refusal?: ContourRefusal;
  readonly added?: boolean;
  readonly cycle?: number;
}

const PATH_TONES = ["focus", "bad"] as const;

const stateOf = ({ ids, registers }: RetimingGraph): string => `${ids.join("\n")} ${registers.join()}`;

function faultAnnotations({ paths, edges, vertices }: PipelineFault): Annotations {
  if (!paths) return edges || vertices ? { highlight: { edges, vertices, tone: "bad" } } : {};
  return { highlight: paths.map((path, at) => ({ edges: path.edges, tone: PATH_TONES[at] })).toReversed() };
}

interface FiguresProps extends Pick<PipelineBoardProps, "graph" | "times" | "hideTimes"> {
  readonly pipeline: Pipeline;
}

function Figures({ graph, pipeline, times = {}, hideTimes }: FiguresProps): ReactNode {
  const { figures, fault, note } = pipeline;
  if (!figures) {
    return (
      <div className="pipeline-fault" role="status">
        <p>{fault?.text}</p>
        {fault?.paths?.map((path, at) => (
          <small key={at}>
            <i data-path={PATH_TONES[at]} /> {pathName(graph, path)}: {formatCount(path.registers, "register")}
          </small>
        ))}
      </div>
    );
  }
  const { stages } = figures;
  const [period, latency] = [figures.period, figures.latency].map((time) => (hideTimes ? "?" : shortTime(time)));
  const parts = `clock-to-Q ${times.clockToQ ?? 0} + slowest stage + setup ${times.setup ?? 0}`;
  const rows = [
    ["Stages", String(stages), "well formed"],
    ...(stages > 0 ? [["Clock period", period, parts]] : []),
    ["Latency", latency, stages > 0 ? `time to a result: ${stages} × ${period}` : "the propagation delay"],
    ["Throughput", `1/${period}`, "results in a unit of time"],
  ];
  return (
    <div className="pipeline-figures">
      {rows.map(([label, value, meaning]) => (
        <div key={label}>
          {label} <output aria-label={`Pipeline ${label.toLowerCase()}`}>{value}</output>
          <small>{meaning}</small>
        </div>
      ))}
      {note && <small>{note}</small>}
    </div>
  );
}

function prompt(graph: RetimingGraph, { picked = [], added }: Work): string {
  if (picked.length > 0) return `Before the contour: the inputs and ${picked.map((at) => graph.ids[at]).join(", ")}.`;
  if (added) return "A stage was added: each edge that crosses the contour got a register.";
  return "Draw a line that parts the inputs from the outputs, or pick the vertices before it.";
}

/** A graph as a pipeline. Where registers can be moved as well, a button changes between that and drawing contours. */
export function PipelineBoard(props: PipelineBoardProps): ReactNode {
  const { times, onContour, showFigures, hideTimes, showDiagram, ...board } = props;
  const graph = useMemo(() => retimedGraph(board.graph, board.lags), [board.graph, board.lags]);
  const pipeline = useMemo(() => analysePipeline(graph, times), [graph, times]);
  const state = stateOf(graph);
  const [kept, setWork] = useState<Work>({ state });
  const [wantsPen, setPen] = useState(false);
  if (kept.state !== state && (kept.stroke ?? kept.picked ?? kept.cycle) !== undefined) setWork({ state });
  const work = kept.state === state ? kept : { state };
  const { picked = [], refusal, cycle = -1 } = work;
  const drawing = onContour !== undefined && (wantsPen || !board.onMove);

  const settle = (outcome: ContourOutcome, stroke?: readonly Point[]): void => {
    if (outcome.refusal) return setWork({ state, stroke, picked: stroke ? [] : picked, refusal: outcome.refusal });
    setWork({ state: stateOf(outcome.graph), stroke, picked: [], added: true });
    onContour?.(outcome.contour, outcome.graph);
  };
  const pick = (vertex: number): void =>
    setWork({ state, picked: picked.includes(vertex) ? picked.filter((at) => at !== vertex) : [...picked, vertex] });
  const pen: Partial<GraphBoardProps> = {
    onMove: undefined,
    onPickVertex: pick,
    overlay: (figure) => (
      <ContourPad
        figure={figure}
        last={{ stroke: work.stroke, refused: refusal !== undefined }}
        onStroke={(stroke, edges) => settle(applyDrawnContour(graph, edges), stroke)}
        onVertex={pick}
      />
    ),
  };
  const marks = (): Annotations => {
    if (refusal || picked.length > 0)
      return { highlight: [{ vertices: picked }, { edges: refusal?.edges, vertices: refusal?.vertices, tone: "bad" }] };
    if (cycle >= 0) return flowAnnotations(graph, pipeline, cycle);
    return showFigures && pipeline.fault ? faultAnnotations(pipeline.fault) : {};
  };
  const hasDiagram = showDiagram && pipeline.stageVertices.length > 0;
  return (
    <div className="pipeline-board" onKeyDown={({ key }) => key === "Escape" && setWork({ state })}>
      <GraphBoard {...board} {...marks()} {...(drawing && pen)} />
      {drawing && (
        <div className="graph-moves">
          <p role="status" data-refused={refusal ? "" : undefined}>
            {refusal?.text ?? prompt(graph, work)}
          </p>
          <div className="row">
            <Button
              disabled={picked.length === 0}
              title="After the inputs and the picked vertices"
              onClick={() => settle(applyContour(graph, picked))}
            >
              Add the stage
            </Button>
          </div>
        </div>
      )}
      {(showFigures || hasDiagram) && (
        <section className="pipeline-strip" aria-label="Pipeline">
          {showFigures && (
            <div className="pipeline-head">
              <Figures {...{ graph, pipeline, times, hideTimes }} />
              {onContour && board.onMove && (
                <Button
                  icon={PenLine}
                  aria-pressed={wantsPen}
                  onClick={() => {
                    setPen(!wantsPen);
                    setWork({ state });
                  }}
                >
                  Draw contours
                </Button>
              )}
            </div>
          )}
          {hasDiagram && <Diagram {...{ graph, pipeline, cycle }} onCycle={(to) => setWork({ state, cycle: to })} />}
        </section>
      )}
    </div>
  );
}
