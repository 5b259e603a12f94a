import { List } from "lucide-react";
import { type ReactNode, useCallback, useMemo } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { layoutAt, scaleToSpacing } from "../../../engine/classroom/drawing/layout.ts";
import { CORRELATOR, TEACHING_GRAPHS, teachingGraph } from "../../../engine/classroom/graphs.ts";
import { traceSchema } from "../../../engine/classroom/trace-options.ts";
import { retimedGraph } from "../../../engine/timing/retiming-graph.ts";
import { CommittedNumber } from "../../ui/committed-number.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { useBoard } from "../board/board-state.ts";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { ALGORITHMS, changeLecture, goToStep, startAlgorithm, useAlgorithm, useLecture } from "./lecture.ts";
import { Stepper } from "./stepper.tsx";
import { Sheet } from "../../ui/sheet.tsx";
import "../board/board-view.css";
import "../lessons/lessons.css";
import "./steps.css";

const ON_THE_BOARD = "What is on the board";

function subjectOf(title: string, board: Board | null): Pick<Board, "graph" | "layout"> {
  if (title === ON_THE_BOARD && board) return { graph: retimedGraph(board.graph, board.lags), layout: board.layout };
  const { graph, positions } = teachingGraph(TEACHING_GRAPHS.find((sample) => sample.title === title) ?? CORRELATOR);
  return { graph, layout: layoutAt(graph, scaleToSpacing(positions)) };
}

export function AlgorithmsView(): ReactNode {
  const algorithm = useAlgorithm();
  const { chosen, period, hold, steps } = useLecture();
  const options = useMemo(() => ({ algorithm: algorithm.value, period, hold }), [algorithm, period, hold]);
  const board = useBoard((state) => state.board);
  const title = chosen ?? algorithm.sample.title;
  const { graph, layout } = useMemo(() => subjectOf(title, board), [title, board]);
  const question = useCallback((service: BoardService) => service.trace(graph, options), [graph, options]);
  const { answer, problem, pending } = useAnswer(question);
  // A period of 0 stands for the best possible, and the field shows what that comes to.
  const traced = answer?.graph;
  const askBest = useCallback(async (service: BoardService) => traced && service.best(traced), [traced]);
  const best = useAnswer(period === 0 && "takes" in algorithm ? askBest : null).answer?.period ?? 0;
  const numbers = { period: period || Number(best.toPrecision(12)), hold };
  return (
    <div className="lesson-view">
      <div className="panel board-toolbar lesson-toolbar steps-toolbar not-presented">
        <Sheet title="Choose" icon={List}>
          <Segmented label="Algorithm" value={options.algorithm} choices={ALGORITHMS} onChange={startAlgorithm} />
          <select aria-label="Graph" value={title} onChange={({ target }) => changeLecture({ chosen: target.value })}>
            {[...TEACHING_GRAPHS.map((sample) => sample.title), ...(board ? [ON_THE_BOARD] : [])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          {"takes" in algorithm && (
            <CommittedNumber
              key={algorithm.takes}
              option={traceSchema.shape[algorithm.takes]}
              value={numbers[algorithm.takes]}
              onCommit={(value) => changeLecture({ [algorithm.takes]: value })}
            />
          )}
        </Sheet>
      </div>
      <div className="board-problems">{problem && !pending && <p role="alert">That cannot be shown: {problem}</p>}</div>
      {answer && !pending && (
        <Stepper
          trace={answer}
          layout={layout}
          wanted={steps[algorithm.value] ?? 0}
          onStep={(step) => goToStep(algorithm.value, step)}
        />
      )}
    </div>
  );
}
