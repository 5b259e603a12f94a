// The student's view of an assignment: its title, its questions and Hand in, with nothing that could swap it for another.
import { Check, LogOut, UserRound } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { answerState } from "../../../engine/classroom/student/student-rules.ts";
import { showView } from "../../state/workspace.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { type BoardService, useAnswer } from "../board/board-worker.ts";
import { HandIn } from "./hand-in.tsx";
import { showLesson, useOpenLesson } from "./open-lesson.ts";
import { Notices, Screens } from "./player.tsx";
import { changeProgress, changeWork, type OpenLesson, useClassroom, workOn } from "./progress.ts";
import "./assignment.css";

const leave = (): void => showView("retime/lessons");

/** Asks for the name that a variant is made from. */
function NameForm({ lesson, onDone }: { readonly lesson: Lesson; readonly onDone: () => void }): ReactNode {
  const earlier = useClassroom((state) => workOn(state, lesson).student);
  const [name, setName] = useState(earlier ?? useClassroom.getState().progress.student);
  const start = (): void => {
    const student = name.trim();
    changeProgress((progress) => ({ ...progress, student }));
    changeWork(lesson, (work) => ({ ...work, student }));
    onDone();
  };
  return (
    <form
      className="assignment-name"
      aria-label="Who you are"
      onSubmit={(event) => {
        event.preventDefault();
        start();
      }}
    >
      <p>Everyone gets numbers of their own in this assignment. Give your name or number, as your teacher asked.</p>
      <input
        aria-label="Your name"
        placeholder="Your name or number"
        autoComplete="name"
        maxLength={200}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      <Button type="submit" variant="primary" disabled={!/[\p{L}\p{N}]/u.test(name)}>
        Start
      </Button>
      <p className="muted">
        Capitals, spaces and accents do not matter.
        {earlier && ` Another name gets other numbers. The work of ${earlier} is kept under that name.`}
      </p>
    </form>
  );
}

interface QuestionsProps {
  readonly lesson: Lesson;
  readonly screen: number;
  readonly onGo: (screen: number) => void;
}

/** A button for each question, with a tick once it has an answer. */
function Questions({ lesson, screen, onGo }: QuestionsProps): ReactNode {
  const { answers } = useClassroom((state) => workOn(state, lesson));
  return (
    <nav className="assignment-questions" aria-label="Questions">
      {lesson.problems.map((problem, at) => {
        const given = answerState(problem, answers[at]) === "given";
        return (
          <Button
            key={at}
            aria-label={`Question ${at + 1}, ${given ? "answered" : "not answered"}`}
            title={given ? "Answered" : "Not answered"}
            aria-current={at === screen ? "step" : undefined}
            icon={given ? Check : undefined}
            onClick={() => onGo(at)}
          >
            {at + 1}
          </Button>
        );
      })}
    </nav>
  );
}

function Assignment({ lesson, screen }: OpenLesson): ReactNode {
  const reviewed = useClassroom(({ review }) => (review?.lessonId === lesson.id ? review.student : undefined));
  const own = useClassroom((state) => workOn(state, lesson).student);
  const [renaming, setRenaming] = useState(false);
  const varies = lesson.file.rules?.variants === true;
  const student = varies ? (reviewed ?? own) : undefined;
  const ask = useCallback((service: BoardService) => service.variant(lesson, student ?? ""), [lesson, student]);
  const { answer, problem, pending } = useAnswer(student === undefined ? null : ask);
  // A student's own work is kept under the id of their variant, and work under review under that of the assignment.
  const variant = useMemo(
    () => (answer && !pending ? { ...answer, id: reviewed === undefined ? answer.id : lesson.id } : undefined),
    [answer, pending, reviewed, lesson],
  );
  const naming = varies && reviewed === undefined && (own === undefined || renaming);
  const played = naming ? undefined : varies ? variant : lesson;
  const go = (to: number): void => showLesson("assignment", lesson, { screen: to });
  return (
    <>
      <div className="panel assignment-bar not-presented">
        <IconButton icon={LogOut} label="Leave the assignment. Your work is kept." onClick={leave} />
        <h2>{lesson.title}</h2>
        {played && played.problems.length > 1 && <Questions lesson={played} screen={screen} onGo={go} />}
        {played && varies && reviewed === undefined && (
          <Button
            variant="quiet"
            icon={UserRound}
            aria-label={`Change the name ${own}`}
            onClick={() => setRenaming(true)}
          >
            <span>{own}</span>
          </Button>
        )}
        {played && reviewed === undefined && (
          <HandIn
            primary
            lesson={lesson}
            variant={student === undefined ? undefined : { lesson: played, student }}
            onGo={go}
          />
        )}
      </div>
      <Notices lesson={lesson} />
      {naming && <NameForm lesson={lesson} onDone={() => setRenaming(false)} />}
      {played && <Screens assigned lesson={played} screen={screen} onGo={go} />}
      {!naming && !played && <p className="graph-waiting">{problem ?? "Opening…"}</p>}
    </>
  );
}

export function AssignmentView(): ReactNode {
  const open = useOpenLesson("assignment");
  return (
    <div className="lesson-view assignment-view">
      {open ? <Assignment key={open.lesson.id} {...open} /> : <p className="graph-waiting">Opening…</p>}
    </div>
  );
}
