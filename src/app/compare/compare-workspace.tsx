import { type ReactNode, Suspense } from "react";
import { Notices } from "../shell/notices.tsx";
import { useDesign } from "../state/design.ts";
import { showWorkspace, useWorkspace } from "../state/workspace.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { CompareExport } from "./export/compare-export.tsx";
import { RunList } from "./list/run-list.tsx";
import { useCompare } from "./selection.ts";
import { COMPARE_VIEWS } from "./views.ts";
import "./compare.css";

// A circuit that is dropped or pasted here would otherwise be placed out of sight.
useDesign.subscribe(({ opening }, before) => {
  const dropped = opening !== before.opening && opening?.source.kind === "files";
  if (dropped && useWorkspace.getState().current === "compare") showWorkspace("place");
});

export function CompareWorkspace(): ReactNode {
  const view = useCompare((state) => state.view);
  const visible = useWorkspace((state) => state.current === "compare");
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
        <div className="row push" role="toolbar" aria-label="Export">
          <CompareExport />
        </div>
      </div>
      <div className="compare-view">
        <ErrorBoundary key={shown.id} name="view">
          <Suspense>
            <shown.View />
          </Suspense>
        </ErrorBoundary>
        {visible && <Notices />}
      </div>
    </main>
  );
}
