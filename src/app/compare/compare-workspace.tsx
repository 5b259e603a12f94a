import { type ReactNode, Suspense } from "react";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { RunList } from "./list/run-list.tsx";
import { useCompare } from "./selection.ts";
import { COMPARE_VIEWS } from "./views.ts";
import "./compare.css";

export function CompareWorkspace(): ReactNode {
  const view = useCompare((state) => state.view);
  const shown = COMPARE_VIEWS.find(({ id }) => id === view) ?? COMPARE_VIEWS[0];
  return (
    <main className="compare">
      <RunList />
      <div className="panel compare-bar">
        <nav aria-label="Compare views">
          {COMPARE_VIEWS.map(({ id, label }) => (
            <button
              key={id}
              type="button"
              aria-current={id === shown.id ? "page" : undefined}
              onClick={() => useCompare.setState({ view: id })}
            >
              {label}
            </button>
          ))}
        </nav>
        <div className="row push" role="toolbar" aria-label="Export"></div>
      </div>
      <div className="compare-view">
        <ErrorBoundary key={shown.id} name="view">
          <Suspense>
            <shown.View />
          </Suspense>
        </ErrorBoundary>
      </div>
    </main>
  );
}
