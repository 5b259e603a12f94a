import { X } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { timesRegisters } from "../../../../engine/retime/method.ts";
import { DiagnosticView } from "../../../shell/diagnostics.tsx";
import { useGraphFile } from "../../../state/graph-file.ts";
import { IconButton } from "../../../ui/button.tsx";
import { lazyPart } from "../../../ui/lazy-view.ts";
import { Notice } from "../../../ui/notice.tsx";
import { retiming } from "../actions.ts";
import { CurvePanel } from "./curve-panel.tsx";
import { Explanation } from "./explanation.tsx";
import { Fittings } from "./fittings.tsx";
import { HeldPanels } from "./held-panels.tsx";
import { Moves } from "./moves.tsx";
import { PathTablesPanel } from "./path-tables.tsx";
import { RetimedStack } from "./retimed-stack.tsx";
import { ClockWindows } from "../skew/clock-windows.tsx";
import { TightCycle } from "../skew/tight-cycle.tsx";
import "../skew/skew.css";
import { SlackHistograms } from "./slack-histograms.tsx";
import { Summary } from "./summary.tsx";
import { ConfidencePanel } from "../variation/confidence-panel.tsx";
import { DistributionPanel } from "../variation/distribution-panel.tsx";
import { isForYield } from "../variation/tasks.ts";

const Drawings = lazyPart(async () => (await import("./drawings.tsx")).Drawings);
/** Two drawings of a larger graph could not be read. */
const MOST_DRAWN = 120;

function Outcome(): ReactNode {
  const { file } = useGraphFile();
  const outcome = retiming.useState((state) => state.outcome);
  if (!outcome) {
    return (
      <div className="retime-welcome">
        <h2>The same circuit, with its registers in better places</h2>
        <p>
          Retiming moves registers across gates, for a faster clock or for fewer of them. Every output stays as it was,
          cycle for cycle.
        </p>
        <p>Set up what you want, then press Retime. A circuit or a graph file can be dropped anywhere.</p>
      </div>
    );
  }
  const { plan, answer: report } = outcome;
  if ("error" in report) {
    const dismiss = <IconButton icon={X} label="Dismiss the error" onClick={retiming.forget} />;
    return (
      <Notice severity="error" title="That could not be retimed" action={dismiss}>
        <DiagnosticView diagnostic={report.error} />
      </Notice>
    );
  }
  const { schedule, pathTables } = report.retiming;
  // The curve and the slacks know nothing of clock delays or loads.
  const plain = !timesRegisters(plan.method);
  return (
    <>
      <Summary report={report} plan={plan} />
      {file && report.feasible && report.graph.ids.length <= MOST_DRAWN && (
        <Suspense>
          <Drawings file={file} report={report} showTiming={plain && !schedule && !isForYield(plan)} />
        </Suspense>
      )}
      {schedule && <ClockWindows schedule={schedule} />}
      {schedule && <TightCycle schedule={schedule} />}
      {report.feasible && report.placement && <RetimedStack placement={report.placement} held={report.heldCells} />}
      <Explanation report={report} />
      {pathTables && <PathTablesPanel tables={pathTables} feasible={report.feasible} />}
      {isForYield(plan) ? <ConfidencePanel plan={plan} /> : plain && <CurvePanel report={report} plan={plan} />}
      {isForYield(plan) && <DistributionPanel plan={plan} />}
      <HeldPanels report={report} />
      {report.feasible && plain && !schedule && <SlackHistograms pathDelays={report.pathDelays} plan={plan} />}
      {report.feasible && <Moves moves={report.moves} />}
      {report.fittings && <Fittings fittings={report.fittings} />}
    </>
  );
}

/** Every panel on the latest retiming, or a welcome if there is none. */
export function Results(): ReactNode {
  const busy = retiming.useState((state) => state.progress !== null);
  return (
    <div className="retime-results" aria-busy={busy}>
      <Outcome />
    </div>
  );
}
