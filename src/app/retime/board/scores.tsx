import type { ReactNode } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { shortTime } from "../../../engine/classroom/drawing/marks.ts";
import { sum } from "../../../engine/numeric/sum.ts";
import { allowing } from "../../../engine/timing/arrivals.ts";
import { retimedRegisters, sharedRegisters } from "../../../engine/timing/retiming-graph.ts";
import type { Secret } from "../present/reveal.ts";
import { isDataFlow, useLoops } from "./dsp/data-flow-state.ts";
import { useCountsRegisterTimes, useShowsPipeline } from "./pipeline/pipeline-fold.tsx";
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

/** A quotient as a decimal if that is short, and otherwise as the fraction. */
function quotient(above: number, below: number): string {
  const decimal = shortTime(above / below);
  return /\.\d{3}/.test(decimal) && below > 1 ? `${shortTime(above)}/${below}` : decimal;
}

export function Scores({ board, reading: { period, cycle }, best, hidden }: ScoresProps): ReactNode {
  const { graph, lags } = board;
  const critical = useLoops(board, isDataFlow(graph) && !cycle, 1)?.loops.at(0);
  const [asPipeline, registerTimes] = [useShowsPipeline(board), useCountsRegisterTimes(board)];
  const counts = retimedRegisters(graph, lags);
  const [shared, bars] = [sharedRegisters(graph, counts), sum(counts)];
  const held = graph.heldRegisters ?? 0;
  const [hidesPeriod, hidesBest] = [hidden.includes("path"), hidden.includes("best")];
  // Saying that the best has been reached would give either figure away.
  const reached = !hidesPeriod && !hidesBest && period !== null && best !== undefined && period <= allowing(best);
  // A pipeline can still be made faster with more stages.
  const bestNote = asPipeline ? "the best by retiming" : "the best there is";
  const round = cycle && [...cycle, cycle[0]].map((edge) => graph.ids[graph.from[edge]]).join(" → ");
  return (
    <div className="board-scores" data-many={(critical ?? graph.unfolding) ? "" : undefined}>
      <Score
        label="Clock period"
        value={hidesPeriod ? "?" : period === null ? "–" : shortTime(period)}
        note={registerTimes ? "without register times" : reached ? bestNote : "the critical path"}
        tone={reached ? "good" : "critical"}
      />
      {graph.unfolding && period !== null && (
        <Score
          label="Sample period"
          value={hidesPeriod ? "?" : quotient(period, graph.unfolding)}
          note={`${graph.unfolding} samples a cycle`}
        />
      )}
      <Score
        label="Best possible"
        value={hidesBest ? "?" : best === undefined ? "–" : shortTime(best)}
        note={asPipeline ? "if output registers may move" : "by any retiming"}
      />
      {critical && (
        <Score
          label="Iteration bound"
          value={hidesBest ? "?" : quotient(critical.time, critical.registers)}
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
