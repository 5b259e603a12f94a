import { lazyView, type NamedView } from "../ui/lazy-view.ts";
import { Optimise } from "./optimise/optimise.tsx";

/** Each fills the window under the tabs. Add one with `lazyView`; `subject.ts` gives it the open circuit's graph. */
export const RETIME_VIEWS: readonly NamedView[] = [
  // The first is the one shown on arrival.
  { id: "optimise", label: "Optimise", View: Optimise },
  lazyView("board", "Board", async () => (await import("./board/board-view.tsx")).BoardView),
  lazyView("algorithms", "Algorithms", async () => (await import("./steps/algorithms-view.tsx")).AlgorithmsView),
  lazyView("lessons", "Lessons", async () => (await import("./lessons/lessons-view.tsx")).LessonsView),
  lazyView("exercises", "Exercises", async () => (await import("./lessons/exercises-view.tsx")).ExercisesView),
];
