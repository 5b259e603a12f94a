import { type ReactNode, useMemo, useState } from "react";
import type { GraphLayout } from "../../../engine/classroom/drawing/layout.ts";
import { shortTime, signed } from "../../../engine/classroom/drawing/marks.ts";
import type { Step } from "../../../engine/classroom/traces/step.ts";
import type { Constraint } from "../../../engine/retime/textbook/constraints.ts";
import { matrixPath } from "../../../engine/retime/textbook/matrices.ts";
import { createRetimingGraph, type RetimingGraph } from "../../../engine/timing/retiming-graph.ts";
import { GraphBoard } from "../board/drawing/graph-board.tsx";
import { InequalityList } from "./inequality-list.tsx";
import { type Entry, MatrixTable } from "./matrix-table.tsx";

interface StageProps {
  readonly graph: RetimingGraph;
  readonly layout: GraphLayout;
  readonly step: Step;
}

/**
 * Drawn as a graph whose "delays" are the lags, and which has no registers. Only the arcs in use, or the one that is
 * pointed at in the list, carry their length: there is no room for all.
 */
function ConstraintGraph({
  graph: { ids },
  layout,
  step,
  arcs,
  pointed,
}: StageProps & { readonly arcs: readonly Constraint[]; readonly pointed: number | null }): ReactNode {
  const drawn = useMemo(
    () =>
      createRetimingGraph({
        ids,
        delays: Float64Array.from(ids, (_, vertex) => step.lags?.[vertex] ?? 0),
        from: Int32Array.from(arcs, ({ last }) => last),
        to: Int32Array.from(arcs, ({ first }) => first),
        registers: new Int32Array(arcs.length),
      }),
    [ids, arcs, step.lags],
  );
  const labelled = pointed === null ? step.inequalities?.inUse : [pointed];
  return (
    <GraphBoard
      graph={drawn}
      positions={layout.positions}
      lags={new Int32Array(ids.length)}
      highlight={pointed === null ? step.highlight : { edges: labelled }}
      edgeLabel={(arc) => (labelled?.includes(arc) ? signed(arcs[arc].limit) : undefined)}
    />
  );
}

function Range({ periods, low, high, probe }: NonNullable<Step["range"]>): ReactNode {
  return (
    <ol className="steps-range" aria-label="Candidate periods">
      {periods.map((period, at) => (
        <li key={period} aria-current={at === probe}>
          {at < low || at > high ? <s>{shortTime(period)}</s> : shortTime(period)}
        </li>
      ))}
    </ol>
  );
}

export function StepStage({ graph, layout, step }: StageProps): ReactNode {
  const [pointed, setPointed] = useState<Entry | null>(null);
  const [pointedArc, setPointedArc] = useState<number | null>(null);
  const { matrices, inequalities, notes, range } = step;
  const lags = useMemo(() => step.lags ?? new Int32Array(graph.ids.length), [step.lags, graph]);
  const path = matrices && pointed && { edges: matrixPath(graph, matrices, ...pointed), vertices: pointed };
  return (
    <div className="lesson-stage">
      <div className="board-graph">
        {step.constraints ? (
          <ConstraintGraph graph={graph} layout={layout} step={step} arcs={step.constraints} pointed={pointedArc} />
        ) : (
          <GraphBoard
            {...{ graph, layout, lags }}
            showLags
            showTiming={step.showTiming}
            highlight={path ?? step.highlight}
            vertexLabel={notes && ((vertex) => notes[vertex])}
          />
        )}
      </div>
      {matrices && (
        <div className="steps-data">
          {(["W", "D"] as const).map((name) => (
            <MatrixTable key={name} {...{ name, matrices, pointed }} ids={graph.ids} onPoint={setPointed} />
          ))}
        </div>
      )}
      {inequalities && <InequalityList {...inequalities} graph={graph} onPoint={setPointedArc} />}
      {range && (
        <div className="steps-data">
          <Range {...range} />
        </div>
      )}
    </div>
  );
}
