import { ChevronLeft, ChevronRight } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import type { Annotations } from "../../../../engine/classroom/drawing/marks.ts";
import { type Pipeline, pipelineDiagram } from "../../../../engine/classroom/pipelining/pipeline.ts";
import { terminalsOf } from "../../../../engine/classroom/pipelining/stages.ts";
import type { RetimingGraph } from "../../../../engine/timing/retiming-graph.ts";
import { IconButton } from "../../../ui/button.tsx";

/** A diagram of more stages is too large to read. */
const MOST_STAGES = 30;

/** Labels each vertex with the input that it works on in a cycle, counted from 0, and marks those that have the first. */
export function flowAnnotations(graph: RetimingGraph, { stageVertices }: Pipeline, cycle: number): Annotations {
  const rows = [...stageVertices, terminalsOf(graph).outputs];
  const inputs = pipelineDiagram(stageVertices.length, cycle + 1).map((cycles) => cycles[cycle]);
  return {
    showTiming: false,
    highlight: { vertices: rows[inputs.indexOf(1)] },
    vertexLabel(vertex) {
      const stage = rows.findIndex((vertices) => vertices.includes(vertex));
      if (stage < 0) return undefined;
      return inputs[stage] === null ? "empty" : `${stage < stageVertices.length ? "input" : "result"} ${inputs[stage]}`;
    },
  };
}

interface DiagramProps {
  readonly graph: RetimingGraph;
  readonly pipeline: Pipeline;
  /** The cycle that the drawing shows, from 0, or −1 for none. */
  readonly cycle: number;
  readonly onCycle: (cycle: number) => void;
}

/** Stages down, cycles across. Each input keeps its colour, so its way through the stages shows as a diagonal. */
export function Diagram({ graph, pipeline: { stageVertices }, cycle, onCycle }: DiagramProps): ReactNode {
  const stages = stageVertices.length;
  if (stages > MOST_STAGES) return <p className="muted">A diagram is drawn for up to {MOST_STAGES} stages.</p>;
  const rows = pipelineDiagram(stages);
  const cycles = [...rows[0].keys()];
  const namesIn = (stage: number): string => stageVertices[stage].map((vertex) => graph.ids[vertex]).join(", ");
  return (
    <div className="pipeline-diagram">
      <div className="pipeline-table" tabIndex={0} role="group" aria-label="Pipeline diagram">
        <table>
          <thead>
            <tr>
              <th scope="row">Cycle</th>
              {cycles.map((at) => (
                <th key={at} scope="col" data-now={at === cycle || undefined} onClick={() => onCycle(at)}>
                  {at + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((inputs, stage) => (
              <tr key={stage}>
                <th scope="row" title={stage < stages ? namesIn(stage) : undefined}>
                  {stage < stages ? `Stage ${stage + 1}` : "Output"} <small>{stage < stages && namesIn(stage)}</small>
                </th>
                {inputs.map((input, at) => (
                  <td
                    key={at}
                    data-now={at === cycle || undefined}
                    data-later={(cycle >= 0 && at > cycle) || undefined}
                    style={
                      input === null ? {} : ({ "--ink": `var(--series-${((input + 1) % 4) + 1})` } as CSSProperties)
                    }
                    onClick={() => onCycle(at)}
                  >
                    {input}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="pipeline-steps">
        <div className="row">
          <IconButton
            icon={ChevronLeft}
            label="Previous cycle"
            disabled={cycle < 0}
            onClick={() => onCycle(cycle - 1)}
          />
          <span role="status">{cycle < 0 ? "Step through" : `Cycle ${cycle + 1}`}</span>
          <IconButton
            icon={ChevronRight}
            label="Next cycle"
            disabled={cycle >= cycles.length - 1}
            onClick={() => onCycle(cycle + 1)}
          />
        </div>
        <small>Each number, with its colour, is one input. It moves down a stage in each cycle.</small>
      </div>
    </div>
  );
}
