import type { ReactNode } from "react";
import { useWorkspace, viewIn } from "../state/workspace.ts";
import { ShownView, type ViewComponents, ViewTabs } from "../ui/view-tabs.tsx";
import { PresentButton } from "./board/present-button.tsx";
import { lazyPart } from "../ui/lazy-view.ts";
import { Optimise } from "./optimise/optimise.tsx";
import "./retime.css";

/** Each fills the window under the tabs. `subject.ts` gives it the open circuit's graph. */
const RETIME_VIEWS: ViewComponents<"retime"> = {
  "retime/optimise": Optimise,
  "retime/board": lazyPart(async () => (await import("./board/board-view.tsx")).BoardView),
  "retime/algorithms": lazyPart(async () => (await import("./steps/algorithms-view.tsx")).AlgorithmsView),
  "retime/lessons": lazyPart(async () => (await import("./lessons/lessons-view.tsx")).LessonsView),
  "retime/exercises": lazyPart(async () => (await import("./lessons/exercises-view.tsx")).ExercisesView),
  "retime/assignment": lazyPart(async () => (await import("./lessons/assignment-view.tsx")).AssignmentView),
};

export function RetimeWorkspace(): ReactNode {
  const shown = useWorkspace((state) => viewIn(state, "retime"));
  return (
    <main className="retime">
      <div className="panel retime-bar">
        <ViewTabs label="Retime views" shown={shown} />
        {shown !== "retime/optimise" && <PresentButton />}
      </div>
      <ShownView views={RETIME_VIEWS} shown={shown} />
    </main>
  );
}
