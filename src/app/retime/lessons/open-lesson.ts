// The address says which lesson and screen are shown: `#/retime/lessons/NAME/SCREEN`, with screens counted from 1.
import { useEffect } from "react";
import type { NamedLesson } from "../../../engine/classroom/lesson-names.ts";
import { successorOf } from "../../../engine/classroom/lessons/revisions.ts";
import type { Detail } from "../../links/addresses.ts";
import { showFileWarnings } from "../../state/file-warnings.ts";
import { correctDetail, detailPath, showView, useWorkspace } from "../../state/workspace.ts";
import { askBoard, type BoardService, messageOf } from "../board/board-worker.ts";
import { assignmentFile, keepAssignment } from "./assignments.ts";
import {
  CANNOT_STORE,
  changeProgress,
  changeWork,
  type ClassroomSection,
  type OpenLesson,
  useClassroom,
  workOn,
} from "./progress.ts";

const FIRST_EXERCISE = "period-easy-1";
const NOT_HERE =
  "This browser has no lesson or exercise at that address. If it is an assignment, open the link or the file that your teacher sent.";

function detailOf({ lesson: { name, title, problems }, screen }: OpenLesson): Detail {
  if (problems.length === 1) return { path: name, title };
  return { path: `${name}/${screen + 1}`, title: `${title}, ${screen + 1} of ${problems.length}` };
}

/** Puts a lesson in its view, on the given screen or else where the student left it, and gives its address. */
function open(section: ClassroomSection, lesson: NamedLesson, wanted?: number): Detail {
  const state = useClassroom.getState();
  const screen = Math.min(lesson.problems.length - 1, wanted ?? workOn(state, lesson).screen);
  useClassroom.setState({ open: { ...state.open, [section]: { lesson, screen } } });
  if (screen !== workOn(state, lesson).screen) changeWork(lesson, (work) => ({ ...work, screen }));
  if (state.open[section]?.lesson.id !== lesson.id) remember(section, lesson);
  return detailOf({ lesson, screen });
}

function remember(section: ClassroomSection, lesson: NamedLesson): void {
  if (lesson.name === lesson.id && !keepAssignment(lesson)) useClassroom.setState({ problem: CANNOT_STORE });
  if (section === "assignment" || useClassroom.getState().review?.lessonId === lesson.id) return;
  changeProgress((progress) => ({ ...progress, open: { ...progress.open, [section]: lesson.file } }));
}

/** The view that a lesson is shown in. Only the student's view makes variants, and offers no answer key. */
function homeOf({ file }: NamedLesson, section: ClassroomSection): ClassroomSection {
  return Object.values(file.rules ?? {}).includes(true) ? "assignment" : section;
}

/** Goes to a lesson. With `replace`, its address takes the place of the link that brought it. */
export function showLesson(
  section: ClassroomSection,
  lesson: NamedLesson,
  { screen, replace }: { screen?: number; replace?: boolean } = {},
): void {
  if (useClassroom.getState().review?.lessonId !== lesson.id) useClassroom.setState({ review: null });
  const home = homeOf(lesson, section);
  showView(`retime/${home}`, { detail: open(home, lesson, screen), replace });
}

/** Opens a lesson file. If it cannot be read, the lesson that is open stays, and the view says why. */
export async function openLessonFile(file: File): Promise<void> {
  try {
    const content = new Uint8Array(await file.slice(0, 4_000_004).arrayBuffer());
    const { lesson, warnings } = await askBoard((service) => service.lessonFile(file.name, content));
    showFileWarnings(warnings);
    useClassroom.setState({ problem: null, review: null });
    showLesson("lessons", lesson);
  } catch (error) {
    useClassroom.setState({ problem: `That could not be opened: ${messageOf(error)}` });
  }
}

async function findLesson(service: BoardService, name: string): Promise<NamedLesson | undefined> {
  const file = assignmentFile(name);
  return file === undefined ? service.lessonNamed(name) : service.lesson(file).catch(() => undefined);
}

/** The lesson in a stored file, or today's form of it if it is a lesson of the course that has been revised. */
async function storedLesson(service: BoardService, file: unknown): Promise<NamedLesson | undefined> {
  const lesson = await service.lesson(file).catch(() => undefined);
  const successor = lesson && successorOf(lesson.id);
  return successor === undefined ? lesson : service.lessonNamed(successor);
}

/** What is open in this tab, or else what this browser had open last, or else the first there is. */
async function usualLesson(service: BoardService, section: ClassroomSection): Promise<NamedLesson | undefined> {
  // No other assignment may stand in for the one that was asked for.
  if (section === "assignment") return undefined;
  const { open: shown, progress } = useClassroom.getState();
  const file = progress.open[section];
  const last = shown[section]?.lesson ?? (file ? await storedLesson(service, file) : undefined);
  return last ?? (section === "lessons" ? (await service.course())[0] : service.lessonNamed(FIRST_EXERCISE));
}

async function followPath(section: ClassroomSection, path: string): Promise<void> {
  const view = `retime/${section}` as const;
  const [name, number = ""] = path.split("/");
  const shown = useClassroom.getState().open[section]?.lesson;
  let named = shown?.name === name ? shown : undefined;
  if (!named && name !== "") named = await askBoard((service) => findLesson(service, name));
  const lesson = named ?? (await askBoard((service) => usualLesson(service, section)));
  // The user may have gone on while the worker was busy.
  if (detailPath(useWorkspace.getState(), view) !== path) return;
  if (!lesson) {
    useClassroom.setState({ problem: NOT_HERE });
    return showView("retime/lessons", { replace: true });
  }
  if (!named && name !== "") useClassroom.setState({ problem: NOT_HERE });
  else if (lesson !== shown && useClassroom.getState().problem === NOT_HERE) useClassroom.setState({ problem: null });
  const screen = named && /^[1-9]\d*$/.test(number) ? Number(number) - 1 : undefined;
  if (homeOf(lesson, section) === section) return correctDetail(view, open(section, lesson, screen));
  correctDetail(view, { path: "" });
  showLesson(section, lesson, { screen, replace: true });
}

/** The lesson and screen that the view's address names. While another is being fetched, it is the one before. */
export function useOpenLesson(section: ClassroomSection): OpenLesson | undefined {
  const path = useWorkspace((state) => detailPath(state, `retime/${section}`));
  useEffect(() => {
    followPath(section, path).catch((error: unknown) =>
      useClassroom.setState({ problem: `That could not be opened: ${messageOf(error)}` }),
    );
  }, [section, path]);
  return useClassroom((state) => state.open[section]);
}
