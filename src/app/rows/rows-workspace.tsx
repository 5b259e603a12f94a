import { ChartColumn, Rows3, SlidersHorizontal, X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { RowsCase } from "../../engine/rows/case.ts";
import { playedFrame } from "../place/player/playback.ts";
import { ensureCircuit } from "../session/restore.ts";
import { shownRunSchema } from "../session/stored-work.ts";
import { readTab } from "../session/tab-store.ts";
import { StorageFailure } from "../runs/storage-notices.tsx";
import { DiagnosticView } from "../shell/diagnostics.tsx";
import { useDesign } from "../state/design.ts";
import { showWorkspace, useWorkspace } from "../state/workspace.ts";
import { IconButton } from "../ui/button.tsx";
import { Notice } from "../ui/notice.tsx";
import { Progress } from "../ui/progress.tsx";
import { Sheet } from "../ui/sheet.tsx";
import { cancelOpeningCase } from "./actions.ts";
import { CaseSources } from "./case-sources.tsx";
import { PlacementOffer } from "./from-place.tsx";
import { ResultPanel } from "./result-panel.tsx";
import { RowsTimeline } from "./rows-timeline.tsx";
import { SetupPanel } from "./setup-panel.tsx";
import { RowsInspector } from "./stage/inspector.tsx";
import { RowsStage, type RowsStageProps } from "./stage/rows-stage.tsx";
import { useRows } from "./store.ts";
import "./keeping.ts";
import "./session.ts";
import "./rows.css";

const RESULTS_SHEET = "rows-results";

function RowsNotices(): ReactNode {
  const refused = useRows((state) => state.refused);
  const error = useRows(({ run }) => run?.error);
  const hasCase = useRows(({ open }) => open !== null);
  return (
    <div className="notices">
      {refused && (
        <Notice
          severity="error"
          title={hasCase ? "That could not be opened; the case is still here" : "That could not be opened"}
          action={<IconButton icon={X} label="Dismiss the error" onClick={() => useRows.setState({ refused: null })} />}
        >
          <DiagnosticView diagnostic={refused} />
        </Notice>
      )}
      {error && (
        <Notice severity="error" title="This case could not be placed" action={null}>
          <DiagnosticView diagnostic={error} />
        </Notice>
      )}
      <StorageFailure />
    </div>
  );
}

function NoCase(): ReactNode {
  const opening = useRows((state) => state.opening);
  return (
    <main className="await-placement">
      <section aria-label="No case yet">
        <Rows3 size={32} strokeWidth={1.5} aria-hidden />
        <h2>Put real cells on rows</h2>
        <p className="muted">
          Each cell gets an exact place on a row of one of two bonded dies, and each net between them gets a terminal.
          Go on from Place, drop a case of the ICCAD 2022 contest here, or try a sample.
        </p>
        {opening === null ? (
          <>
            <PlacementOffer primary />
            <CaseSources />
          </>
        ) : (
          <Progress stage={opening} fraction={null} onCancel={cancelOpeningCase} />
        )}
      </section>
      <RowsNotices />
    </main>
  );
}

/** What the stage and the inspector are to show: the moment that the player is at and, in a result, what breaks a rule. */
function useShown(): Pick<RowsStageProps, "snapshot" | "broken"> {
  const snapshot = useRows((state) => playedFrame(state)?.snapshot ?? null);
  const broken = useRows(({ run, cursor }) =>
    cursor === null && run?.outcome?.score.legal === false ? run.outcome.broken : null,
  );
  return { snapshot, broken };
}

function Inspector({ rowsCase }: { readonly rowsCase: RowsCase }): ReactNode {
  return <RowsInspector rowsCase={rowsCase} {...useShown()} />;
}

/** The result's temperatures, as the stage takes them. Each power and size of die has a colour scale of its own. */
function useHeat({ name, circuit }: RowsCase): RowsStageProps["heat"] {
  const heat = useRows(({ run }) => run?.outcome?.heat);
  return useMemo(() => {
    if (!heat || !circuit) return null;
    const { ambientK, totalPowerW, dieWidthMm } = circuit.technology;
    const grid = { x: heat.nx, y: heat.ny, z: heat.dies.length };
    return { subject: `rows ${name} ${totalPowerW} ${dieWidthMm}`, ambientK, grid, kelvin: heat.temperature };
  }, [heat, name, circuit]);
}

function Stage({ rowsCase }: { readonly rowsCase: RowsCase }): ReactNode {
  const shown = useShown();
  const heat = useHeat(rowsCase);
  const atEnd = useRows(({ cursor }) => cursor === null);
  const caption = useRows((state) => playedFrame(state)?.caption);
  const frames = useRows(({ run }) => run?.history.items);
  return (
    <RowsStage {...{ ...shown, rowsCase, frames, caption }} heat={atEnd ? heat : null} inspectorSheet={RESULTS_SHEET}>
      <RowsNotices />
    </RowsStage>
  );
}

/** The step after Place: real cells on rows, with the case on the left and its score on the right. */
export function RowsWorkspace(): ReactNode {
  const open = useRows((state) => state.open);
  if (!open) return <NoCase />;
  return (
    <main className="place rows">
      <Sheet title="Set up" icon={SlidersHorizontal}>
        <SetupPanel open={open} />
      </Sheet>
      <Stage rowsCase={open.rowsCase} />
      <Sheet id={RESULTS_SHEET} title="Results" icon={ChartColumn}>
        <div className="panel results">
          <ResultPanel rowsCase={open.rowsCase} />
          <Inspector rowsCase={open.rowsCase} />
        </div>
      </Sheet>
      <RowsTimeline />
    </main>
  );
}

// Rows opens no circuit for itself, but it offers the finished placement that this tab has kept.
void readTab("run", shownRunSchema).then((kept) => kept && ensureCircuit());

// A circuit that is dropped or pasted here would otherwise be placed, or refused, out of sight.
useDesign.subscribe(({ opening, refused }, before) => {
  const arrived =
    (opening && !opening.unasked && opening !== before.opening) || (refused && refused !== before.refused);
  if (arrived && useWorkspace.getState().current === "rows") showWorkspace("place");
});
