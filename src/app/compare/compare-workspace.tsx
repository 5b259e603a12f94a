import { List } from "lucide-react";
import type { ReactNode } from "react";
import { Notices } from "../shell/notices.tsx";
import { useDesign } from "../state/design.ts";
import { showWorkspace, useWorkspace, viewIn } from "../state/workspace.ts";
import { ShownView, ViewTabs } from "../ui/view-tabs.tsx";
import { RunList } from "./list/run-list.tsx";
import { RowsExportMenu } from "./rows/rows-export-menu.tsx";
import { useComparedRowsRuns, useSelectedRowsRun } from "./rows/selection.ts";
import { useComparedRuns, useSelectedRun } from "./selection.ts";
import { useDisplay } from "./side-by-side/display.ts";
import { COMPARE_VIEWS } from "./views.ts";
import { ExportMenu } from "./export/export-menu.tsx";
import { useViewExport } from "./export/export-frame.tsx";
import { Sheet } from "../ui/sheet.tsx";
import "./compare.css";

// A circuit that is dropped or pasted here would otherwise be placed out of sight.
useDesign.subscribe(({ opening }, before) => {
  const dropped = opening !== before.opening && opening?.source.kind === "files" && !opening.unasked;
  if (dropped && useWorkspace.getState().current === "compare") showWorkspace("place");
});

export function CompareWorkspace(): ReactNode {
  const visible = useWorkspace((state) => state.current === "compare");
  const shown = useWorkspace((state) => viewIn(state, "compare"));
  const ownMenu = useViewExport((state) => state.menu);
  return (
    <main className="compare">
      <Sheet title="Runs" icon={List}>
        <RunList />
      </Sheet>
      <div className="panel compare-bar">
        <ViewTabs label="Compare views" shown={shown} />
        <div className="row push" role="toolbar" aria-label="Export">
          {ownMenu ?? <CompareExport />}
        </div>
      </div>
      <div className="compare-view">
        <ShownView views={COMPARE_VIEWS} shown={shown} />
        {visible && <Notices />}
      </div>
    </main>
  );
}

/** Exports the runs that are side by side, or else the selected one. */
function CompareExport(): ReactNode {
  const compared = useComparedRuns();
  const selected = useSelectedRun();
  const onRows = useComparedRowsRuns();
  const selectedRows = useSelectedRowsRun();
  const { quantity, showIsotherms: isotherms, onlyDie } = useDisplay();
  const die = onlyDie !== null && compared.some(({ settings }) => onlyDie < settings.grid.z) ? onlyDie : undefined;
  if (onRows.length > 0) return <RowsExportMenu runs={onRows} />;
  if (compared.length === 0 && selectedRows) return <RowsExportMenu runs={[selectedRows]} />;
  if (compared.length === 0) return <ExportMenu runs={selected ? [selected] : []} />;
  return <ExportMenu runs={compared} view={{ quantity, isotherms, die }} />;
}
