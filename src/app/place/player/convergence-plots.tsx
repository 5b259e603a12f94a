import { type ReactNode, useState } from "react";
import type { Frame } from "../../../../workers/engine/protocol.ts";
import { ALL_METRICS, fittedTo, isTrueScale, METRICS, type Metrics } from "../../../engine/place/metrics/metrics.ts";
import { DASHES } from "../../charts/line-key.tsx";
import type { Plot, Series } from "../../charts/plot.ts";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { PlotPanel, type PlotsProps } from "./plot-panel.tsx";

function metricSeries(id: keyof Metrics, colour: string, dashes?: string): Series<Frame> {
  const info = ALL_METRICS[id];
  return {
    id,
    label: info.label,
    colour,
    dashes,
    value: (frame) => frame.metrics[id] ?? null,
    format: (value) => formatNumber(value, (id in METRICS ? info : fittedTo(info, value)).decimals),
  };
}

/** The first two are always on screen, and the user chooses one of the rest. */
const ABSTRACT_PLOTS: readonly Plot<Frame>[] = [
  {
    series: [metricSeries("cost", "var(--series-1)"), metricSeries("wirelength", "var(--series-2)", DASHES[1])],
    unit: METRICS.wirelength.unit,
    help: `Cost: ${METRICS.cost.help} Wirelength: ${METRICS.wirelength.help}`,
    whole: true,
  },
  { series: [metricSeries("vias", "var(--series-3)")], unit: "", help: METRICS.vias.help, whole: true },
  { series: [metricSeries("thermalGradient", "var(--series-4)")], unit: "K", help: METRICS.thermalGradient.help },
  {
    series: [
      {
        id: "annealingTemperature",
        label: "Annealing temp.",
        colour: "var(--series-5)",
        value: (frame) => frame.annealingTemperature,
        format: formatSignificant,
      },
    ],
    unit: "",
    help: "The rise in cost that the annealer readily accepts. It has nothing to do with the chip's heat.",
  },
  {
    series: [
      {
        id: "level",
        label: "Cluster level",
        colour: "var(--series-6)",
        value: (frame) => frame.level,
        format: formatNumber,
      },
    ],
    unit: "",
    help: "How coarse the clusters being moved are; 0 is single cells.",
    whole: true,
    stepped: true,
  },
];

function metricPlot(id: keyof Metrics, colour: string): Plot<Frame> {
  return { series: [metricSeries(id, colour)], unit: ALL_METRICS[id].unit, help: ALL_METRICS[id].help };
}

/** Wire in µm cannot share an axis with the cost, which joins the plots to choose from. */
const TRUE_PLOTS: readonly Plot<Frame>[] = [
  metricPlot("wirelengthUm", "var(--series-2)"),
  ...ABSTRACT_PLOTS.slice(1),
  metricPlot("periodNs", "var(--series-1)"),
  metricPlot("powerMw", "var(--series-1)"),
  metricPlot("cost", "var(--series-1)"),
];

/** The plots of a run, in the units of its scale. */
export function convergencePlots(frames: readonly Frame[]): readonly Plot<Frame>[] {
  return isTrueScale(frames.at(0)?.metrics) ? TRUE_PLOTS : ABSTRACT_PLOTS;
}

/** Three plots against the work done, each on a y axis of its own. Dragging across one moves the player. */
export function ConvergencePlots(props: PlotsProps<Frame>): ReactNode {
  const [wirePlot, viasPlot, ...otherPlots] = convergencePlots(props.frames);
  const [wanted, setChosen] = useState(0);
  const chosen = wanted < otherPlots.length ? wanted : 0;
  const chooser = (
    <select aria-label="Third plot" value={chosen} onChange={(event) => setChosen(Number(event.target.value))}>
      {otherPlots.map(({ series: [{ id, label }] }, at) => (
        <option key={id} value={at}>
          {label}
        </option>
      ))}
    </select>
  );
  return (
    <div className="plots">
      <PlotPanel {...props} plot={wirePlot} />
      <PlotPanel {...props} plot={viasPlot} />
      <PlotPanel {...props} plot={otherPlots[chosen]} chooser={chooser} />
    </div>
  );
}
