import { group } from "d3";
import { Waypoints } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { FlowOutcome } from "../../../../workers/flow/service.ts";
import { FLOW_SAMPLE_ID } from "../../../engine/flow/options.ts";
import { FLOW_PERIODS, type FlowPeriods } from "../../../engine/flow/periods.ts";
import { describeChoice } from "../../../engine/flow/wording.ts";
import { isTrueScale } from "../../../engine/place/metrics/metrics.ts";
import { ExportFrame, ExportItem } from "../../compare/export/export-frame.tsx";
import { exportRuns } from "../../compare/export/export-runs.ts";
import { downloadRun, openInPlace } from "../../runs/saved-runs.ts";
import { useDesign } from "../../state/design.ts";
import { Button } from "../../ui/button.tsx";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { Hint } from "../../ui/hint.tsx";
import { Fold, Section } from "../../ui/section.tsx";
import { useCircuitDownload } from "../../ui/use-circuit-download.tsx";
import { showcaseFlow, useFlow } from "./actions.ts";
import "./flow.css";

const REPORT = "flow-report.html";

function PeriodChart({ periods, inNs }: { readonly periods: FlowPeriods; readonly inNs: boolean }): ReactNode {
  const longest = Math.max(Number.EPSILON, ...FLOW_PERIODS.map(({ key }) => periods[key]));
  return (
    <div className="flow-periods" role="group" aria-label="Clock periods">
      {[...group(FLOW_PERIODS, ({ circuit }) => circuit)].map(([circuit, rows]) => (
        <Fragment key={circuit}>
          <h3>Clock period {circuit}</h3>
          <ul>
            {rows.map(({ key, label, help }) => (
              <Hint key={key} text={help} side="left">
                <li data-period={key} tabIndex={0}>
                  <span>{label}</span>
                  <b>{formatNumber(periods[key], inNs ? 3 : 0)}</b>
                  <i style={{ width: `${(100 * periods[key]) / longest}%` }} />
                </li>
              </Hint>
            ))}
          </ul>
        </Fragment>
      ))}
    </div>
  );
}

/** Offered only in place of another sample, so that it never closes a user's own circuit. */
function BetterSample({ periods }: { readonly periods: FlowPeriods }): ReactNode {
  const source = useDesign(({ open }) => open?.request.source);
  const distinct = new Set(Object.values(periods)).size === FLOW_PERIODS.length;
  if (distinct || source?.kind !== "sample" || source.id === FLOW_SAMPLE_ID) return null;
  return (
    <p className="note goal-note">
      Some of these steps gain nothing on this sample.{" "}
      <button type="button" onClick={showcaseFlow}>
        Run the flow on the FIR filter
      </button>
    </p>
  );
}

function Outcome({
  periods,
  discardedPeriod,
  registers,
  check,
  circuit,
  heldNotes,
  packed: { summary },
}: FlowOutcome): ReactNode {
  const { save: saveCircuit, notice } = useCircuitDownload(circuit);
  const stem = summary.circuitName.slice(0, 60);
  const choice = describeChoice(periods, discardedPeriod);
  const routed = summary.routing?.figures;
  const scaled = summary.routing?.trueFigures;
  return (
    <>
      <PeriodChart periods={periods} inNs={isTrueScale(summary.metrics)} />
      {choice && <p className="note">{choice}</p>}
      <BetterSample periods={periods} />
      <p className="note">
        {check
          ? `Registers go from ${formatNumber(registers.before)} to ${formatNumber(registers.after)}, and the circuit matches the original in simulation.`
          : "Retiming gained nothing on this placement, so the circuit is unchanged."}
        {routed &&
          ` ${check ? "Retimed and routed" : "Routed"} with ${formatNumber(routed.tsvs)} vias, it peaks ${formatNumber(routed.peakRise, 1)} K above ambient.`}
        {scaled &&
          ` By its library, its period is ${formatNumber(scaled.routedPeriodNs, 3)} ns, and it draws ${formatSignificant(scaled.routedPowerMw)} mW at ${summary.metrics.clockMhz} MHz.`}
      </p>
      {heldNotes.length > 0 && (
        <Fold title="What could not move" manual="methods/held-registers.md">
          {heldNotes.map((text) => (
            <p key={text} className="note">
              {text}
            </p>
          ))}
        </Fold>
      )}
      <Button icon={Waypoints} onClick={() => void openInPlace(summary.id)}>
        Open the routed result
      </Button>
      <ExportFrame title={summary.circuitName} disabled={false}>
        <ExportItem label="Retimed Verilog" fileName="circuit.v" onSelect={() => saveCircuit(stem, circuit.verilog)} />
        <ExportItem label="Retimed BLIF" fileName="circuit.blif" onSelect={() => saveCircuit(stem, circuit.blif)} />
        <ExportItem
          label="Cells"
          fileName="cells.csv"
          onSelect={() => void exportRuns([summary], "cells", "cells.csv")}
        />
        <ExportItem label="Run file" fileName="run.json" onSelect={() => void downloadRun(summary.id)} />
        <ExportItem label="Report" fileName={REPORT} onSelect={() => void exportRuns([summary], "report", REPORT)} />
      </ExportFrame>
      {notice}
      {check && (
        <p className="flow-divide">
          <strong>Before retiming:</strong> the stack, the chart and everything below are of the circuit as you opened
          it. Open the routed result to see the retimed one.
        </p>
      )}
    </>
  );
}

const reveal = (element: HTMLElement | null): void => element?.parentElement?.scrollIntoView({ block: "nearest" });

/** What the flow made of the placement on screen. */
export function FlowPanel(): ReactNode {
  const { outcome, failure } = useFlow();
  if (!outcome && !failure) return null;
  const unit = isTrueScale(outcome?.packed.summary.metrics) ? "ns" : "gate delays";
  return (
    <Section title="Flow" manual="methods/flow.md" aside={outcome && <span className="muted">in {unit}</span>}>
      <div className="flow" ref={reveal}>
        {outcome && <Outcome {...outcome} />}
        {failure && (
          <p className="problem" role="alert">
            The flow stopped: {failure.message}. {failure.hint}
          </p>
        )}
      </div>
    </Section>
  );
}
