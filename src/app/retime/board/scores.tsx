import type { ReactNode } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { shortTime } from "../../../engine/classroom/drawing/marks.ts";
import { samplePeriod } from "../../../engine/classroom/dsp/unfolding.ts";
import { sum } from "../../../engine/numeric/sum.ts";
import { allowing } from "../../../engine/timing/arrivals.ts";
import { retimedRegisters, sharedRegisters } from "../../../engine/timing/retiming-graph.ts";
import type { Secret } from "../present/reveal.ts";
import { isDataFlow, useLoops } from "./dsp/data-flow-state.ts";
import type { Reading } from "./reading.ts";

interface ScoresProps {
  readonly board: Board;
  readonly reading: Reading;
  readonly best: number | undefined;
  readonly hidden: readonly Secret[];
}

function Score({
  label,
  value,
  note,
  tone,
}: Record<"label" | "value" | "note", string> & { readonly tone?: string }): ReactNode {
  return (
    <div className="board-score" data-score={tone}>
      <output aria-label={label}>{value}</output>
      <span>
        {label}
        <small>{note}</small>
      </span>
    </div>
  );
}

export function Scores({ board, reading: { period, cycle }, best, hidden }: ScoresProps): ReactNode {
  const { graph, lags } = board;
  const bounds = useLoops(board, isDataFlow(graph) && !cycle, 1);
  const counts = retimedRegisters(graph, lags);
  const [shared, bars] = [sharedRegisters(graph, counts), sum(counts)];
  const held = graph.heldRegisters ?? 0;
  const [hidesPeriod, hidesBest] = [hidden.includes("path"), hidden.includes("best")];
  // Saying that the best has been reached would give either figure away.
  const reached = !hidesPeriod && !hidesBest && period !== null && best !== undefined && period <= allowing(best);
  const round = cycle && [...cycle, cycle[0]].map((edge) => graph.ids[graph.from[edge]]).join(" → ");
  return (
    <div className="board-scores">
      <Score
        label="Clock period"
        value={hidesPeriod ? "?" : period === null ? "–" : shortTime(period)}
        note={reached ? "the best there is" : "the critical path"}
        tone={reached ? "good" : "critical"}
      />
      {graph.unfolding && period !== null && (
        <Score
          label="Sample period"
          value={hidesPeriod ? "?" : shortTime(samplePeriod(graph, period))}
          note={`${graph.unfolding} samples a cycle`}
        />
      )}
      <Score
        label="Best possible"
        value={hidesBest ? "?" : best === undefined ? "–" : shortTime(best)}
        note="by any retiming"
      />
      {bounds && bounds.loops.length > 0 && (
        <Score
          label="Iteration bound"
          value={hidesBest ? "?" : shortTime(bounds.iterationBound)}
          note="the critical loop"
        />
      )}
      <Score
        label="Registers"
        value={String(shared + held)}
        note={bars === shared ? "none shared" : `${bars + held} without sharing`}
        tone="register"
      />
      {round && (
        <p role="alert">The cycle {round} has no register, so there is no clock period. Put one on any of its edges.</p>
      )}
    </div>
  );
}
