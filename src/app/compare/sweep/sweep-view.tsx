import { Play, Save, SlidersHorizontal } from "lucide-react";
import { memo, type ReactNode, useEffect } from "react";
import {
  ALL_METRICS,
  isTrueScale,
  METRIC_KEYS,
  type Metrics,
  shownMetricKeys,
} from "../../../engine/place/metrics/metrics.ts";
import type { SweepResult } from "../../../engine/runs/sweep.ts";
import { sweepPlot, type SweepPlot } from "../../../engine/runs/sweep-plot.ts";
import { LineKey } from "../../charts/line-key.tsx";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatCount } from "../../ui/format.ts";
import { sweepable } from "../../../engine/runs/sweep-axes.ts";
import { Button } from "../../ui/button.tsx";
import { Hint } from "../../ui/hint.tsx";
import { ExportFrame, ExportItem, offerViewExport } from "../export/export-frame.tsx";
import { lineStyle, SweepChart } from "./sweep-chart.tsx";
import { SweepForm } from "./sweep-form.tsx";
import { downloadSweep, keepPoints, openPoint, resumeSweep, type Sweep, useSweep } from "./sweep-state.ts";
import { SweepTable } from "./sweep-table.tsx";
import { circuitTitle } from "../../../engine/runs/origin.ts";
import { Sheet } from "../../ui/sheet.tsx";
import { usePhone } from "../../ui/use-phone.ts";
import "./sweep.css";

const open = (result: SweepResult): void => void openPoint(result);

const MOST_KEYED_LINES = 12;

/** What the plot's marks and lines stand for. */
function Key({ plot: { swept, lines, points } }: { plot: SweepPlot<SweepResult> }): ReactNode {
  if (swept) {
    const named = lines.filter(({ label }) => label !== "");
    return (
      <>
        {named.slice(0, MOST_KEYED_LINES).map(({ label }, index) => (
          <span key={label} className="row">
            <LineKey {...lineStyle(index)} /> {label}
          </span>
        ))}
        {named.length > MOST_KEYED_LINES && (
          <span>and {formatCount(named.length - MOST_KEYED_LINES, "more line")}</span>
        )}
      </>
    );
  }
  const varied = Object.keys(points[0].row.values).map((key) => sweepable(key).label.toLowerCase());
  return (
    <>
      <span>
        <span className="swatch best" /> Pareto front
      </span>
      <span>
        <span className="swatch" /> Dominated
      </span>
      <span>Labels: {varied.join(", ")}</span>
    </>
  );
}

function Results({ sweep, results }: { sweep: Sweep; results: readonly SweepResult[] }): ReactNode {
  const stopped = useSweep((state) => state.fraction === null) && results.length < sweep.points.length;
  const trueScale = results.every(({ metrics }) => isTrueScale(metrics));
  const offered = trueScale ? shownMetricKeys([results[0].metrics]) : METRIC_KEYS;
  const measured: (keyof Metrics)[] = offered.filter((key) => results[0].metrics[key] !== null);
  const ofScale: (keyof Metrics)[] = trueScale ? ["wirelengthUm", "periodNs", "powerMw"] : ["wirelength"];
  const varied = Object.keys(results[0].values);
  const reused = useSweep((state) => state.reused);
  const x = useSweep((state) => ([...varied, ...measured].includes(state.x) ? state.x : "cost"));
  const y = useSweep((state) => (measured.includes(state.y) ? state.y : "thermalGradient"));
  const plot = sweepPlot(results, { x, y, unit: useTemperatureFormat().unit });
  const front = plot.swept ? null : plot.lines[0].points.map(({ row }) => row);
  const plotted = [...measured.filter((key) => key === x), y];
  // A phone has room for the two plotted metrics only.
  const listed = new Set<keyof Metrics>(usePhone() ? plotted : [...plotted, ...ofScale, "vias", "maxTemperature"]);
  const choice = (name: "x" | "y", value: string): ReactNode => (
    <select
      aria-label={`${name} axis`}
      value={value}
      onChange={(event) => useSweep.setState({ [name]: event.target.value })}
    >
      {name === "x" && (
        <optgroup label="Varied">
          {varied.map((key) => (
            <option key={key} value={key}>
              {sweepable(key).label}
            </option>
          ))}
        </optgroup>
      )}
      {measured
        .filter((key) => name === "y" || !varied.includes(key))
        .map((key) => (
          <option key={key} value={key}>
            {ALL_METRICS[key].label}
          </option>
        ))}
    </select>
  );
  return (
    <>
      <div className="row sweep-bar">
        {choice("y", y)} <span className="muted">against</span> {choice("x", x)}
        <span className="push" />
        {stopped && (
          <Button icon={Play} onClick={() => void resumeSweep()}>
            Resume {sweep.points.length - results.length} left
          </Button>
        )}
        <Hint text="Add every point to the kept runs. Points that are neither kept nor opened go with a reload.">
          <Button icon={Save} onClick={() => void keepPoints(sweep, results)}>
            Keep all
          </Button>
        </Hint>
      </div>
      <div className="sweep-plot" data-plot>
        <SweepChart plot={plot} onOpen={open} />
        <p className="note sweep-key">
          <b>{circuitTitle(sweep.design.netlist.name, sweep.origin)}</b>
          <Key plot={plot} />
          <span data-not-plotted>Click a point to see its run beside the first.</span>
          {reused > 0 && <span data-not-plotted>Already placed, and so reused: {formatCount(reused, "point")}.</span>}
        </p>
      </div>
      <SweepTable results={results} front={front} metrics={[...listed]} onOpen={open} />
    </>
  );
}

const SteadyResults = memo(Results);

/** The sweep's own file, in place of those of the runs in the list. */
function SweepExportMenu(): ReactNode {
  const sweep = useSweep((state) => state.sweep);
  const results = useSweep((state) => state.results);
  return (
    <ExportFrame title="This sweep" disabled={!sweep || results.length === 0}>
      {sweep && <ExportItem label="Points" fileName="sweep.csv" onSelect={() => downloadSweep(sweep, results)} />}
    </ExportFrame>
  );
}

export function SweepView(): ReactNode {
  useEffect(() => offerViewExport(<SweepExportMenu />), []);
  const sweep = useSweep((state) => state.sweep);
  const results = useSweep((state) => state.results);
  const running = useSweep((state) => state.fraction !== null);
  return (
    <div className="sweep">
      <Sheet title="Set up the sweep" icon={SlidersHorizontal}>
        <SweepForm />
      </Sheet>
      {sweep && results.length > 0 ? (
        <SteadyResults sweep={sweep} results={results} />
      ) : (
        <div className="sweep-empty">
          <h3>{running ? "Placing the first points" : "What does a cooler stack cost?"}</h3>
          <p className="muted">
            A sweep places the open circuit once for each value, and plots a metric against that value, or against
            another metric, as the points finish.
          </p>
        </div>
      )}
    </div>
  );
}
