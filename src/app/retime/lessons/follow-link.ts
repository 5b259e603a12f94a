import { showView } from "../../state/workspace.ts";
import { openBoard } from "../board/board-state.ts";
import { askBoard, messageOf } from "../board/board-worker.ts";
import { showLesson } from "./open-lesson.ts";
import { useClassroom } from "./progress.ts";

async function followLessonLink(fragment: string): Promise<void> {
  const lesson = await askBoard((service) => service.readLessonLink(fragment));
  useClassroom.setState({ review: null });
  showLesson("assignment", lesson, { replace: true });
}

async function followHandInLink(fragment: string): Promise<void> {
  const { student, lesson, answers } = await askBoard((service) => service.readHandInLink(fragment));
  const work = { answers: [...answers], solved: [], screen: 0 };
  useClassroom.setState({ review: { lessonId: lesson.id, student, work } });
  showLesson("assignment", lesson, { replace: true });
}

/** Follows a link to a board, a lesson or exercise, or a student's work, and puts that view's address in its place. */
export async function followClassroomLink(kind: string, fragment: string): Promise<void> {
  if (kind === "board") {
    await openBoard(askBoard((service) => service.readBoardLink(fragment)));
    return showView("retime/board", { replace: true });
  }
  try {
    await (kind === "lesson" ? followLessonLink(fragment) : followHandInLink(fragment));
  } catch (error) {
    useClassroom.setState({ problem: `That could not be opened: ${messageOf(error)}` });
    showView("retime/lessons", { replace: true });
  }
}
