import { CircleCheck, Lightbulb, RotateCcw, Undo2 } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from "react";
import { criticalPath, initialValueLabels } from "../../../engine/classroom/drawing/marks.ts";
import { gateSymbols } from "../../../engine/classroom/drawing/symbols.ts";
import type { Answer, Lesson, Task } from "../../../engine/classroom/lesson.ts";
import { replayMoves } from "../../../engine/classroom/moves.ts";
import { replayContours } from "../../../engine/classroom/pipelining/contours.ts";
import { answerState, offeredHints, showsTiming } from "../../../engine/classroom/student/student-rules.ts";
import { useSetAssignments } from "../author/set-assignments.ts";
import { Button } from "../../ui/button.tsx";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { PipelineBoard } from "../board/pipeline/pipeline-board.tsx";
import { useWaveforms, Waveforms } from "../board/waveforms.tsx";
import { AnswerFields } from "./answer-fields.tsx";
import { recordAnswer, recordHints, recordVerdict, useClassroom, workOn } from "./progress.ts";
import { isPhone } from "../../ui/use-phone.ts";

const NO_ANSWER: Answer = {};
const MOVING = new Set<Task["kind"]>(["lags", "retime", "pipeline"]);
const PICKING = new Set<Task["kind"]>(["path", "late", "cycle", "loop", "cutset"]);

interface ProblemViewProps {
  readonly lesson: Lesson;
  readonly screen: number;
  /** Whether this is the student's view, which shows the title itself and has Hand in as its main action. */
  readonly assigned?: boolean;
  /** The way on, under the task. */
  readonly children: (solved: boolean) => ReactNode;
}

/** One screen. Moves are judged as they are made, and other answers when the student asks. */
export function ProblemView({ lesson, screen, assigned, children }: ProblemViewProps): ReactNode {
  const problem = lesson.problems[screen];
  const { positions, layout, circuit } = problem.stage;
  const answer = useClassroom((state) => workOn(state, lesson).answers[screen] ?? NO_ANSWER);
  const { moves = [], picked = [], contours = [] } = answer;
  const graph = useMemo(() => replayContours(problem.stage.graph, answer.contours ?? []).graph, [problem, answer]);
  const staging = problem.task.kind === "pipeline";
  const steps = staging ? contours.length : moves.length;
  const [moving, picking] = [MOVING.has(problem.task.kind), PICKING.has(problem.task.kind)];
  const [checked, setChecked] = useState(Object.keys(answer).length > 0 ? answer : null);
  // A teacher who looks at a hand-in sees the verdicts. A student who opens their own hand-in link does not.
  const reviewing = useClassroom(({ review }) => review?.lessonId === lesson.id);
  const setHere = useSetAssignments(({ lessons }) => lessons.some(({ id }) => id === lesson.id));
  const rules = (reviewing && setHere && assigned ? undefined : lesson.file.rules) ?? {};
  const offered = offeredHints(problem, rules);
  const hintCount = useClassroom((state) => workOn(state, lesson).hints?.[screen] ?? 0);
  const hints = offered.slice(0, hintCount);
  const question = useCallback((service: BoardService) => service.judge(problem, answer), [problem, answer]);
  const reply = useAnswer(!rules.hideAnswers && (moving ? steps > 0 : checked === answer) ? question : null);
  const verdict = reply.answer;
  const solved = verdict?.correct === true;
  useEffect(() => {
    if (!reply.pending) recordVerdict(lesson, screen, solved);
  }, [lesson, screen, solved, reply.pending]);
  // On a phone the card is short, and a verdict or a hint would arrive below its edge.
  const said = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (isPhone() && (verdict || hintCount > 0)) said.current?.scrollIntoView({ block: "nearest" });
  }, [verdict, hintCount]);
  const lags = useMemo(() => replayMoves(graph, answer.moves ?? []).lags, [graph, answer]);
  const waveforms = useWaveforms(circuit, lags).answer;
  const symbols = useMemo(() => circuit && gateSymbols(circuit), [circuit]);
  const latest = solved ? undefined : problem.pointers[hints.at(-1) ?? -1];
  const pointer = latest?.criticalPath ? criticalPath(graph, lags) : latest;
  const points = Boolean(pointer?.vertices?.length || pointer?.edges?.length);
  const hintTone = picking ? "held" : "focus";
  const give = (next: Answer): void => recordAnswer(lesson, screen, next);
  const toggle = (vertex: number): void =>
    give({ picked: picked.includes(vertex) ? picked.filter((other) => other !== vertex) : [...picked, vertex] });

  return (
    <div className="lesson-problem">
      <div className="lesson-stage">
        <div className="board-graph">
          <PipelineBoard
            {...{ graph, lags, positions, layout, symbols }}
            showLags
            edgeLabel={initialValueLabels(waveforms?.initialValues)}
            showTiming={showsTiming(problem, rules)}
            highlight={[
              { vertices: waveforms?.impossible, tone: "bad" },
              { ...pointer, tone: hintTone },
              { vertices: picked, tone: solved ? "good" : "focus" },
            ]}
            showDiagram={problem.showDiagram}
            onContour={staging ? (contour) => give({ contours: [...contours, contour] }) : undefined}
            onMove={moving && !staging ? (move) => give({ moves: [...moves, move] }) : undefined}
            onPickVertex={picking ? toggle : undefined}
          />
        </div>
        {circuit && moving && !staging && (
          <div className="board-waves">
            <Waveforms circuit={circuit} lags={lags} />
          </div>
        )}
      </div>
      <form
        className="lesson-card"
        aria-label="Task"
        onSubmit={(event) => {
          event.preventDefault();
          setChecked(answer);
        }}
      >
        {!assigned && <h2>{lesson.title}</h2>}
        {assigned && lesson.problems.length > 1 && <h3>{`Question ${screen + 1} of ${lesson.problems.length}`}</h3>}
        <p>{problem.text}</p>
        {!moving && <AnswerFields problem={problem} answer={answer} onAnswer={give} />}
        <div className="row">
          {moving ? (
            <>
              <Button
                icon={Undo2}
                disabled={steps === 0}
                onClick={() => give(staging ? { contours: contours.slice(0, -1) } : { moves: moves.slice(0, -1) })}
              >
                Undo
              </Button>
              <Button icon={RotateCcw} disabled={steps === 0} onClick={() => give({})}>
                Start over
              </Button>
            </>
          ) : (
            !rules.hideAnswers && (
              <Button type="submit" variant={solved || assigned ? "plain" : "primary"}>
                Check
              </Button>
            )
          )}
          {offered.length > 0 && (
            <Button
              icon={Lightbulb}
              disabled={hintCount >= offered.length}
              onClick={() => recordHints(lesson, screen, hintCount + 1)}
            >
              {(offered[hintCount] ?? offered.at(-1)) === problem.hints.length - 1 ? "Show the answer" : "Hint"}
            </Button>
          )}
        </div>
        <div ref={said} className="lesson-said" aria-live="polite">
          {!solved &&
            hints.map((at) => (
              <p key={at} className="lesson-hint" data-tone={points && at === hints.at(-1) ? hintTone : undefined}>
                {problem.hints[at]}
                {points && at === hints.at(-1) && <small> Marked in this colour on the drawing.</small>}
              </p>
            ))}
          {rules.hideAnswers && answerState(problem, answer) === "given" && (
            <p className="muted">Your answer is kept. It is marked after you hand in.</p>
          )}
          {(verdict ?? reply.problem) && (
            <p className="lesson-verdict" data-solved={solved}>
              {solved && <CircleCheck role="img" aria-label="Solved" />}
              {verdict?.remark ?? reply.problem}
            </p>
          )}
          {solved && problem.after && <p>{problem.after}</p>}
        </div>
        {children(solved)}
      </form>
    </div>
  );
}
