import { Send } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useCallback } from "react";
import type { Lesson } from "../../../engine/classroom/lesson.ts";
import { answerState } from "../../../engine/classroom/student/student-rules.ts";
import { Button } from "../../ui/button.tsx";
import type { BoardService } from "../board/board-worker.ts";
import { changeProgress, useClassroom, workOn } from "./progress.ts";
import { ShareLink } from "./share-link.tsx";

interface HandInProps {
  /** As it was set. */
  readonly lesson: Lesson;
  /** The student's own variant, and the name that it was made from. */
  readonly variant?: { readonly lesson: Lesson; readonly student: string };
  readonly primary?: boolean;
  readonly onGo: (screen: number) => void;
}

/** Makes the link that a student sends to their teacher, and says first what is still open. */
export function HandIn({ lesson, variant, primary, onGo }: HandInProps): ReactNode {
  const student = useClassroom(({ progress }) => variant?.student ?? progress.student);
  const played = variant?.lesson ?? lesson;
  const { answers, solved } = useClassroom((state) => workOn(state, played));
  const write = useCallback(
    (service: BoardService) => service.writeHandInLink({ student, lesson, answers }),
    [student, lesson, answers],
  );
  const count = played.problems.length;
  const open = played.problems.flatMap((problem, screen) => {
    const state = answerState(problem, answers[screen]);
    if (state === "blank") return [{ screen, words: "is not answered yet" }];
    if (state === "incomplete") return [{ screen, words: "has a number that is missing or was not understood" }];
    const fallsShort =
      (problem.solution.moves ?? problem.solution.contours) && !solved[screen] && !lesson.file.rules?.hideAnswers;
    return fallsShort ? [{ screen, words: "is not solved yet" }] : [];
  });
  return (
    <ShareLink
      label="Hand in"
      icon={Send}
      primary={primary}
      description="Copy this link and send it to your teacher: nothing is sent for you. It holds your name and your answers as they are now."
      write={write}
    >
      <ul className="hand-in-open" aria-label="Still open">
        {open.length === 0 && (
          <li>{count === 1 ? "The question is answered." : `All ${count} questions are answered.`}</li>
        )}
        {open.map(({ screen, words }) => (
          <li key={screen} data-open>
            {count === 1 ? "The question" : `Question ${screen + 1}`} {words}.
            {count > 1 && (
              <Dialog.Close asChild>
                <Button aria-label={`Go to question ${screen + 1}`} onClick={() => onGo(screen)}>
                  Go there
                </Button>
              </Dialog.Close>
            )}
          </li>
        ))}
      </ul>
      {variant ? (
        <p>
          You are handing in as <strong>{student}</strong>.
        </p>
      ) : (
        <>
          <input
            aria-label="Your name"
            placeholder="Your name or number"
            maxLength={200}
            value={student}
            onChange={({ target }) => changeProgress((progress) => ({ ...progress, student: target.value }))}
          />
          {student.trim() === "" && <p className="muted">Without a name, the link does not say whose work it is.</p>}
        </>
      )}
    </ShareLink>
  );
}
