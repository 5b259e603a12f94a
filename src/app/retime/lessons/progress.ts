import * as z from "zod";
import { create } from "zustand";
import type { Answer, Lesson } from "../../../engine/classroom/lesson.ts";
import { NO_PROGRESS, type Progress, readProgressJson } from "../../../engine/classroom/files/progress-json.ts";
import type { NamedLesson } from "../../../engine/classroom/lesson-names.ts";
import { answersSchema } from "../../../engine/classroom/files/answers-json.ts";
import { readNote, writeNote } from "../../state/tab-notes.ts";
import { messageOf } from "../board/board-worker.ts";
import { noteOwnWork } from "../../storage/persistence.ts";

export type ClassroomSection = "lessons" | "exercises" | "assignment";
export type Work = Progress["work"][string];

/** What a view of the classroom shows. Screens are counted from 0. */
export interface OpenLesson {
  readonly lesson: NamedLesson;
  readonly screen: number;
}

interface ClassroomState {
  readonly progress: Progress;
  readonly open: Readonly<Partial<Record<ClassroomSection, OpenLesson>>>;
  /** Someone else's work, shown in place of the user's own and kept in this tab only. */
  readonly review: { readonly lessonId: string; readonly student: string; readonly work: Work } | null;
  readonly problem: string | null;
}

const STORAGE_KEY = "diestack.progress";
const NO_WORK: Work = { answers: [], solved: [], screen: 0 };

/** What the student is told when the browser's storage is full or forbidden. */
export const CANNOT_STORE = "The browser cannot store your progress, so a reload loses it. Hand in keeps it in a link.";

function stored(): Progress {
  const text = localStorage.getItem(STORAGE_KEY);
  return text === null ? NO_PROGRESS : readProgressJson(text);
}

function restored(): Pick<ClassroomState, "progress" | "problem"> {
  try {
    return { progress: stored(), problem: null };
  } catch (error) {
    return { progress: NO_PROGRESS, problem: `Your progress could not be restored: ${messageOf(error)}` };
  }
}

const reviewSchema = z.object({
  lessonId: z.string(),
  student: z.string(),
  work: z.object({ answers: answersSchema, solved: z.array(z.boolean()), screen: z.int().min(0) }),
});

export const useClassroom = create<ClassroomState>(() => ({
  ...restored(),
  open: {},
  review: readNote("review", reviewSchema) ?? null,
}));

useClassroom.subscribe(({ review }, before) => {
  if (review !== before.review) writeNote("review", review);
});

/** Changes what is stored now, which another tab may have added to. What cannot be read is left as it is. */
export function changeProgress(change: (progress: Progress) => Progress): void {
  useClassroom.setState(({ progress }) => ({ progress: change(progress) }));
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(change(stored())));
  } catch {
    useClassroom.setState({ problem: CANNOT_STORE });
  }
}

export function workOn({ progress, review }: ClassroomState, { id }: Lesson): Work {
  return review?.lessonId === id ? review.work : (progress.work[id] ?? NO_WORK);
}

/** Changes the work on a lesson, and leaves what another tab has stored of its other screens. */
export function changeWork({ id }: Lesson, change: (work: Work) => Work): void {
  const { review } = useClassroom.getState();
  if (review?.lessonId === id) return useClassroom.setState({ review: { ...review, work: change(review.work) } });
  changeProgress((progress) => ({
    ...progress,
    work: { ...progress.work, [id]: change(progress.work[id] ?? NO_WORK) },
  }));
}

export function recordAnswer(lesson: Lesson, screen: number, answer: Answer): void {
  noteOwnWork();
  changeWork(lesson, (work) => ({
    ...work,
    answers: lesson.problems.map((_, at) => (at === screen ? answer : (work.answers[at] ?? {}))),
  }));
}

export function recordVerdict(lesson: Lesson, screen: number, correct: boolean): void {
  const { solved } = workOn(useClassroom.getState(), lesson);
  if ((solved[screen] ?? false) === correct) return;
  changeWork(lesson, (work) => ({
    ...work,
    solved: lesson.problems.map((_, at) => (at === screen ? correct : (work.solved[at] ?? false))),
  }));
}

export function recordHints(lesson: Lesson, screen: number, count: number): void {
  changeWork(lesson, (work) => ({
    ...work,
    hints: lesson.problems.map((_, at) => (at === screen ? count : (work.hints?.[at] ?? 0))),
  }));
}
