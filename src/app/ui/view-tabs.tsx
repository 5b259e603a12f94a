import { type ReactNode, Suspense } from "react";
import { ErrorBoundary } from "./error-boundary.tsx";
import type { NamedView } from "./lazy-view.ts";

interface ViewTabsProps {
  readonly label: string;
  readonly views: readonly NamedView[];
  readonly shown: NamedView;
  readonly onChoose: (id: string) => void;
}

/** A workspace's own views, on one line. */
export function ViewTabs({ label, views, shown, onChoose }: ViewTabsProps): ReactNode {
  return (
    <nav className="view-tabs" aria-label={label}>
      {views.map((view) => (
        <button
          key={view.id}
          type="button"
          aria-current={view.id === shown.id ? "page" : undefined}
          onClick={() => onChoose(view.id)}
        >
          {view.label}
        </button>
      ))}
    </nav>
  );
}

export function ShownView({ view: { id, View } }: { readonly view: NamedView }): ReactNode {
  return (
    <ErrorBoundary key={id} name="view">
      <Suspense>
        <View />
      </Suspense>
    </ErrorBoundary>
  );
}
