import { type ComponentType, type ReactNode, Suspense } from "react";
import { type ViewPath, VIEWS, viewsOf } from "../links/addresses.ts";
import { showView, useWorkspace } from "../state/workspace.ts";
import { ErrorBoundary } from "./error-boundary.tsx";

/** What draws each view of a step. The table in `links/addresses.ts` says which there are. */
export type ViewComponents<Step extends string> = Readonly<
  Record<Extract<ViewPath, `${Step}/${string}`>, ComponentType>
>;

/** A workspace's own views, on one line. */
export function ViewTabs({ label, shown }: { readonly label: string; readonly shown: ViewPath }): ReactNode {
  const details = useWorkspace((state) => state.details);
  const views = viewsOf(VIEWS[shown].step).filter((view) => !VIEWS[view].byLink || details[view]?.title);
  return (
    <nav className="view-tabs" aria-label={label}>
      {views.map((view) => (
        <button
          key={view}
          type="button"
          aria-current={view === shown ? "page" : undefined}
          onClick={() => showView(view)}
        >
          {VIEWS[view].title}
        </button>
      ))}
    </nav>
  );
}

interface ShownViewProps {
  readonly views: Readonly<Partial<Record<ViewPath, ComponentType>>>;
  readonly shown: ViewPath;
}

/** The view under the tabs. If it fails, the rest of the workspace stays. */
export function ShownView({ views, shown }: ShownViewProps): ReactNode {
  const View = views[shown];
  return (
    <ErrorBoundary key={shown} name="view">
      <Suspense>{View && <View />}</Suspense>
    </ErrorBoundary>
  );
}
