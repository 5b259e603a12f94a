import { ArrowLeft, ArrowRight, Download, List, Send, X } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { PreviewBar } from "../author/preview-bar.tsx";
import { WorksheetMenu } from "../author/worksheets.tsx";
import type { BoardService } from "../board/board-worker.ts";
import { usePresenting } from "../board/presenting.ts";
import { ProblemView } from "./problem-view.tsx";
import { showLesson } from "./open-lesson.ts";
import { HandIn } from "./hand-in.tsx";
import { type ClassroomSection, type OpenLesson, useClassroom } from "./progress.ts";
import { ShareLink } from "./share-link.tsx";
import { Sheet } from "../../ui/sheet.tsx";
import "../board/board-view.css";
import "./lessons.css";

function LessonActions({ lesson, onGo }: Pick<ScreensProps, "lesson" | "onGo">): ReactNode {
  const share = useCallback((service: BoardService) => service.writeLessonLink(lesson), [lesson]);
  return (
    <>
      <ShareLink
        label="Share"
        description={`This link holds this very task, without your answers. Grades will give its id as ${lesson.id}.`}
        write={share}
      />
      <HandIn lesson={lesson} onGo={onGo} />
      <WorksheetMenu lesson={lesson} />
      <IconButton
        icon={Download}
        label="Download the lesson file, to write your own from"
        onClick={() => download(`${lesson.title}.lesson.json`, new Blob([JSON.stringify(lesson.file, null, 2)]))}
      />
    </>
  );
}

/** What follows the last screen. */
export interface Onward {
  readonly label: string;
  readonly go: () => void;
}

interface ScreensProps {
  readonly lesson: Lesson;
  readonly screen: number;
  readonly onGo: (screen: number) => void;
  /** Whether this is the student's view, which shows the title itself and has Hand in as its main action. */
  readonly assigned?: boolean;
  readonly onward?: Onward;
}

/** A lesson's screen, with the ways to those before and after it. */
export function Screens({ lesson, screen, onGo: go, assigned, onward }: ScreensProps): ReactNode {
  const count = lesson.problems.length;
  const reviewed = useClassroom(({ review }) => review?.student);
  const back = (): void => go(Math.max(0, screen - 1));
  const next = screen < count - 1 ? { label: "Next", go: () => go(screen + 1) } : onward;
  usePresenting({ onBack: back, onNext: next?.go });
  return (
    <ProblemView key={`${lesson.id} ${screen} ${reviewed}`} lesson={lesson} screen={screen} assigned={assigned}>
      {(solved) => (
        <div className="row lesson-steps">
          {count > 1 && (
            <Button icon={ArrowLeft} disabled={screen === 0} onClick={back}>
              Back
            </Button>
          )}
          <span className="muted">{count > 1 && !assigned && `${screen + 1} of ${count}`}</span>
          {next && (
            <Button icon={ArrowRight} variant={solved && !assigned ? "primary" : "plain"} onClick={next.go}>
              {next.label}
            </Button>
          )}
        </div>
      )}
    </ProblemView>
  );
}

/** What went wrong, and whose work is shown if it is not the user's own. */
export function Notices({ lesson }: { readonly lesson: Lesson | undefined }): ReactNode {
  const { problem, review } = useClassroom();
  return (
    <div className="board-problems">
      <PreviewBar lessonId={lesson?.id} />
      {problem && (
        <p role="alert">
          {problem}
          <IconButton icon={X} label="Dismiss the error" onClick={() => useClassroom.setState({ problem: null })} />
        </p>
      )}
      {review && review.lessonId === lesson?.id && (
        <p role="status">
          You are looking at the work of {review.student || "a student who gave no name"}. It is kept in this tab only.
          <IconButton icon={X} label="Back to your own work" onClick={() => useClassroom.setState({ review: null })} />
        </p>
      )}
    </div>
  );
}

interface PlayerProps {
  readonly section: ClassroomSection;
  readonly open: OpenLesson | undefined;
  readonly onward?: Onward;
  /** The toolbar's ways to choose another. */
  readonly children: ReactNode;
}

export function Player({ section, open, onward, children }: PlayerProps): ReactNode {
  const lesson = open?.lesson;
  const go = (screen: number): void => lesson && showLesson(section, lesson, { screen });
  return (
    <div className="lesson-view">
      <div className="panel board-toolbar lesson-toolbar not-presented">
        <Sheet title="Choose" icon={List}>
          {children}
        </Sheet>
        <span className="lesson-gap" />
        {lesson && (
          <Sheet title="Hand in or share" icon={Send}>
            <LessonActions lesson={lesson} onGo={go} />
          </Sheet>
        )}
      </div>
      <Notices lesson={lesson} />
      {open ? <Screens {...open} onGo={go} onward={onward} /> : <p className="graph-waiting">Opening…</p>}
    </div>
  );
}
