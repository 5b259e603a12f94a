import { Layers, X } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import { formatDiagnostic } from "../../../engine/diagnostics.ts";
import { IconButton } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Sheet } from "../../ui/sheet.tsx";
import { offerViewExport } from "../export/export-frame.tsx";
import { useComparedRuns, useSelectedRun } from "../selection.ts";
import { useBench } from "./bench.ts";
import { ThermalExportMenu } from "./export-menu.tsx";
import { Results } from "./results.tsx";
import { StackEditor } from "./stack-editor.tsx";
import { StackList } from "./stack-list.tsx";
import { soleTarget, studyRuns, useStudy } from "./study.ts";
import { DummyViasFold } from "./vias/dummy-vias-fold.tsx";
import "./thermal.css";

function Diagnostics(): ReactNode {
  const diagnostics = useStudy((state) => state.diagnostics);
  if (diagnostics.length === 0) return null;
  const [{ severity }] = diagnostics;
  return (
    <Notice
      severity={severity}
      title={severity === "error" ? "That could not be done" : "Note about these files"}
      action={<IconButton icon={X} label="Dismiss" onClick={() => useStudy.setState({ diagnostics: [] })} />}
    >
      {diagnostics.map((diagnostic) => (
        <div key={formatDiagnostic(diagnostic)}>
          <p>{formatDiagnostic(diagnostic)}</p>
          <p className="note">{diagnostic.hint}</p>
        </div>
      ))}
    </Notice>
  );
}

/** The stacks of the ticked runs, or of the selected one if none is ticked, or those that were imported. */
export function ThermalView(): ReactNode {
  const { subjects, solved, busy } = useStudy();
  const only = useBench((bench) => bench.only);
  const compared = useComparedRuns();
  const selected = useSelectedRun();
  const lone = compared.length === 0 ? selected : null;
  const runs = useMemo(() => (lone ? [lone] : compared), [lone, compared]);
  useEffect(() => void studyRuns(runs), [runs]);
  useEffect(() => offerViewExport(<ThermalExportMenu />), []);
  const edited = soleTarget(subjects, only) ?? subjects.at(0);
  return (
    <div className="thermal">
      <div className="thermal-main" aria-busy={busy}>
        <Diagnostics />
        {solved ? (
          <Results solved={solved} />
        ) : (
          <p className="muted thermal-empty">
            {busy ? "Solving…" : !edited && "Place a circuit, or open a stack, to study its temperatures."}
          </p>
        )}
      </div>
      <Sheet title="Stack editor" icon={Layers}>
        <aside className="panel thermal-editor" aria-label="Stack editor">
          <StackList />
          {edited && <StackEditor description={edited.description} />}
          {edited && <DummyViasFold name={edited.name} description={edited.description} />}
        </aside>
      </Sheet>
    </div>
  );
}
