import { ChartColumn, Columns2, Eye } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { hottestSlot } from "../../../engine/runs/compare.ts";
import { comparedNotes, type ComparedRun } from "../../../engine/runs/maps/comparison.ts";
import { circuitSubject, useTemperatureScale } from "../../state/temperature-scale.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { useSavedRuns } from "../../runs/saved-runs.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { showSideBySide, toggleCompared, useComparedRuns } from "../selection.ts";
import { Controls, ScaleBar } from "./controls.tsx";
import { CrossSection } from "./cross-section.tsx";
import { spotOf, useDisplay } from "./display.ts";
import { Histograms } from "./histograms.tsx";
import { MetricsTable } from "./metrics-table.tsx";
import { ComparisonNotes } from "./notes.tsx";
import { Panes } from "./panes.tsx";
import { sideBySidePicture } from "./picture.ts";
import { useSolvedRuns } from "./use-solved-runs.ts";
import { useDesign } from "../../state/design.ts";
import { RowsComparison } from "../rows/rows-comparison.tsx";
import { useComparedRowsRuns } from "../rows/selection.ts";
import { PairButton } from "../pair-button.tsx";
import { Sheet } from "../../ui/sheet.tsx";
import { usePhone } from "../../ui/use-phone.ts";
import "./side-by-side.css";
import "./analysis.css";

function Notes({ runs }: { readonly runs: readonly ComparedRun[] }): ReactNode {
  const { unit } = useTemperatureFormat();
  const alone = runs.length === 1 ? ["Tick another run in the list to compare it with this one."] : [];
  return <ComparisonNotes notes={[...alone, ...comparedNotes(runs, unit)]} />;
}

function Comparison({ solved }: { readonly solved: readonly ComparedRun[] }): ReactNode {
  const display = useDisplay();
  const phone = usePhone();
  const [wantedPartner, setPartner] = useState(1);
  const show = solved.length > 1 ? display.show : "maps";
  const partner = Math.min(wantedPartner, solved.length - 1);
  const { quantity, showIsotherms: isotherms } = display;
  const { unit, value } = useTemperatureFormat();
  const [{ run: baseline }] = solved;
  const heatScale = useTemperatureScale(
    quantity === "temperature" && show !== "difference"
      ? {
          subject: circuitSubject(baseline),
          ambientK: baseline.settings.technology.ambientK,
          maps: solved.map(({ maps }) => maps.temperature.values),
        }
      : null,
  );
  const range = heatScale?.range;
  const picture = useMemo(() => {
    const scale = range && ([value(range[0]), value(range[1])] as const);
    return sideBySidePicture(solved, show, partner, { quantity, unit, isotherms, scale });
  }, [solved, show, partner, quantity, unit, isotherms, range, value]);
  const dies = Math.max(...picture.panes.map(({ map }) => map.grid.z));
  const onlyDie = display.onlyDie !== null && display.onlyDie < dies ? display.onlyDie : null;
  const cut = display.cut ?? spotOf(solved[0].maps[quantity].grid, hottestSlot(solved[0].maps[quantity]));
  return (
    <div className="side-by-side" data-show={show}>
      <Sheet title="View" icon={Eye}>
        <Controls {...{ show, dies, onlyDie, partner }} runCount={solved.length} onPartner={setPartner} />
      </Sheet>
      <Notes runs={solved} />
      <Panes {...{ picture, show, cut, onlyDie }} />
      <ScaleBar colouring={picture.colouring} heatScale={heatScale} />
      <Sheet title="Table and charts" icon={ChartColumn}>
        <div className="panel analysis" hidden={!display.showAnalysis && !phone}>
          <MetricsTable runs={solved} />
          <div className="analysis-charts">
            <CrossSection picture={picture} cut={cut} />
            <Histograms picture={picture} />
          </div>
        </div>
      </Sheet>
    </div>
  );
}

export function SideBySide(): ReactNode {
  const runs = useComparedRuns();
  const { solved, failure } = useSolvedRuns(runs);
  const onRows = useComparedRowsRuns();
  if (onRows.length > 0) return <RowsComparison runs={onRows} />;
  if (runs.length === 0) return <Welcome />;
  if (failure) {
    const { run, message } = failure;
    const leaveOut = <Button onClick={() => toggleCompared(run.id)}>Leave it out</Button>;
    return (
      <div className="failed-view">
        <Notice severity="error" title={`“${run.name}” could not be read`} action={leaveOut}>
          <p>{message}</p>
        </Notice>
      </div>
    );
  }
  if (solved.length > 0) return <Comparison solved={solved} />;
  return (
    <p className="compare-welcome muted" role="status">
      Solving for temperatures…
    </p>
  );
}

/** Shown until a run is chosen. */
function Welcome(): ReactNode {
  const runs = useSavedRuns((state) => state.runs);
  const circuit = useDesign((state) => state.open?.summary.name ?? "the open circuit");
  return (
    <section className="compare-welcome" aria-label="Start a comparison">
      <Columns2 size={34} strokeWidth={1.4} aria-hidden />
      <h2>Is it cooler, where, and at what price?</h2>
      <p className="muted">
        Place <b>{circuit}</b> twice, once for short wires and once for even temperature, and see both on one colour
        scale. Or tick up to four runs in the list.
      </p>
      <PairButton variant="primary" />
      {runs.length > 1 && (
        <Button variant="quiet" onClick={() => showSideBySide([runs[1].id, runs[0].id])}>
          Compare the two newest runs
        </Button>
      )}
    </section>
  );
}
