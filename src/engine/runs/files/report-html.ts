import { FLOW_PERIODS } from "../../flow/periods.ts";
import { describeOptions, labelWithUnit } from "../../options.ts";
import { ROUTE_LISTS, routeOptionsSchema } from "../../route/options.ts";
import { commandLine } from "../command-line.ts";
import type { MetricChange } from "../compare.ts";
import { comparedFigures, comparedNotes, compareRuns } from "../maps/comparison.ts";
import { checkView, type MapView } from "../maps/picture.ts";
import { MAP_QUANTITIES } from "../maps/quantities.ts";
import { shownSettings } from "../differences.ts";
import { flowPart } from "../flow-part.ts";
import { routingSummary } from "../routing-part.ts";
import { type Run, summariseRun, runLetter } from "../run.ts";
import { describeChange } from "../wording.ts";
import { differenceFigure, heatMapFigure } from "./heat-map-svg.ts";
import { type Markup, markup } from "../../io/markup.ts";
import { isTrueScale } from "../../place/metrics/metrics.ts";
import { describeViolation, isIllegal, markedName } from "../../place/score/verdict.ts";

/** How many runs one report can set side by side. */
export const MOST_REPORTED_RUNS = 4;

const STYLE = markup`<style>
body { max-width: 860px; margin: 40px auto; padding: 0 20px; background: #fff; color: #1a1f29; font: 14px/1.45 system-ui, sans-serif }
h1 { font-size: 24px } h2 { margin: 32px 0 8px; font-size: 17px; break-after: avoid }
h1, dt, code { overflow-wrap: anywhere }
dt { margin-top: 10px; font-weight: 600 } dd { margin: 2px 0 0 }
code { display: block; padding: 6px 8px; border-radius: 5px; background: #f4f5f8; font-size: 12px }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 4px 8px; border-bottom: 1px solid #dfe3e9; text-align: right; vertical-align: top }
th:first-child { text-align: left } tbody th { font-weight: 400 } td { white-space: nowrap }
small { display: block; font-size: 12px } p, small { color: #5a6373 }
.better { color: #17803d } .worse { color: #c2262e } .differs { background: #fff6dd }
svg { display: block; width: 100%; height: auto } svg, tr { break-inside: avoid }
</style>`;

/**
 * A report, as HTML. One page about one to four runs, the first being the baseline. It holds no script and loads
 * nothing.
 */
export function writeReportHtml(runs: readonly Run[], view: MapView = {}): string {
  if (runs.length < 1 || runs.length > MOST_REPORTED_RUNS) {
    throw new RangeError(`a report holds 1 to ${MOST_REPORTED_RUNS} runs, not ${runs.length}`);
  }
  const several = runs.length > 1;
  const circuits = [...new Set(runs.map((run) => summariseRun(run).circuitName))].join(", ");
  const title = `${circuits}: ${several ? `${runs.length} placements compared` : "placement report"}`;
  const listed = runs.map(
    (run, index) => markup`<dt>${runLetter(index)}: ${markedName(run)}</dt><dd>${provenance(run)}</dd>`,
  );
  const compared = compareRuns(runs);
  checkView(compared, view);
  const { label } = MAP_QUANTITIES[view.quantity ?? "temperature"];
  const notes = comparedNotes(compared, view.unit).map((note) => markup`<li>${note}</li>`);
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Diestack">
<title>${title}</title>
${STYLE}
<main>
<h1>${title}</h1>
<dl>${listed}</dl>
${notes.length > 0 ? markup`<h2>Read with care</h2><ul>${notes}</ul>` : ""}
${periodSection(runs)}
<h2>Metrics</h2>
<p>Lower is better for all of them.${several ? " Changes are from A." : ""}${retimedNote(runs)}</p>
${table("Metric", runs, metricRows(comparedFigures(compared, view.unit)))}
<h2>${label}</h2>
<p>The steady state, with ${runs.every(({ metrics }) => isTrueScale(metrics)) ? "the true die size and power" : "an abstract circuit scaled to the die size and total power under Settings"}.</p>
${heatMapFigure(compared, view, [])}
${several ? markup`<h2>Change in ${label.toLowerCase()}</h2>${differenceFigure(compared, view, [])}` : ""}
<h2>Settings</h2>
${several ? markup`<p>Shaded rows differ between the runs.</p>` : ""}
${table("Setting", runs, settingRows(runs))}
</main>
</html>
`.source;
}

/** Says which of the runs have their figures from a retimed circuit. */
function retimedNote(runs: readonly Run[]): string {
  const letters = runs.flatMap(({ origin }, index) => (origin.retimed ? [runLetter(index)] : []));
  if (letters.length === 0) return "";
  return ` From here on, every figure for ${letters.join(" and ")} is of the circuit after retiming.`;
}

function provenance(run: Run): Markup {
  const flow = flowPart(run.parts);
  const faults = (run.settings.scored?.violations ?? []).map((fault) => markup`<li>${describeViolation(fault)}</li>`);
  const verdict = faults.length > 0 ? markup`<ul class="worse">${faults}</ul>` : "";
  const routed = routingSummary(run.parts) ? "It was then routed, as under Settings." : "";
  if (!flow) return markup`<code>${commandLine(run)}</code>${routed}${verdict}`;
  const { before, after } = flow.registers;
  if (run.origin.retimed === false)
    return markup`From the whole flow. Retiming gained nothing, so the circuit is unchanged.`;
  return markup`The retimed circuit from the whole flow. Its flip-flops went from ${before} to ${after}.`;
}

function periodSection(runs: readonly Run[]): Markup | string {
  const columns = runs.map(({ parts }) => flowPart(parts)?.periods);
  if (columns.every((periods) => !periods)) return "";
  const rows = FLOW_PERIODS.map(({ key, label, help, circuit }) => {
    const cells = columns.map((periods, at) => {
      const inNs = periods && runs[at].metrics.periodNs !== undefined;
      return markup`<td>${inNs ? `${periods[key].toFixed(3)} ns` : (periods?.[key] ?? "–")}</td>`;
    });
    return markup`<tr><th scope="row">${label} (${circuit})<small>${help}</small></th>${cells}</tr>`;
  });
  return markup`<h2>Clock period</h2>
<p>Periods in ns are from a cell library. In the others a gate takes 1, and so does each slot or bond that a connection crosses.</p>
${table("Period", runs, rows)}`;
}

function table(heading: string, runs: readonly Run[], rows: readonly Markup[]): Markup {
  const letters = runs.map(
    ({ settings }, index) => markup`<th scope="col">${runLetter(index)}${isIllegal(settings) ? " (illegal)" : ""}</th>`,
  );
  return markup`<table><thead><tr><th scope="col">${heading}</th>${letters}</tr></thead><tbody>${rows}</tbody></table>`;
}

function metricRows(columns: readonly MetricChange[][]): Markup[] {
  return columns[0].flatMap(({ label, unit, help }, row) => {
    if (columns.every((column) => column[row].value === null)) return [];
    const cells = columns.map((column, index) => metricCell(column[row], index > 0));
    return markup`<tr><th scope="row">${labelWithUnit(label, unit)}<small>${help}</small></th>${cells}</tr>`;
  });
}

function metricCell(metric: MetricChange, withChange: boolean): Markup {
  const rounded = Number(metric.change?.toFixed(metric.decimals) ?? 0);
  const tone = ["better", "same", "worse"][Math.sign(rounded) + 1];
  const change = withChange ? markup`<small class="${tone}">${describeChange(metric)}</small>` : "";
  return markup`<td>${metric.value?.toFixed(metric.decimals) ?? "–"}${change}</td>`;
}

function settingRows(runs: readonly Run[]): Markup[] {
  const columns = runs.map(settingsByLabel);
  const labels = new Set(columns.flatMap((column) => [...column.keys()]));
  return Array.from(labels, (label) => {
    const values = columns.map((column) => column.get(label) ?? "–");
    const tone = new Set(values).size > 1 ? "differs" : "same";
    const cells = values.map((value) => markup`<td>${value}</td>`);
    return markup`<tr class="${tone}"><th scope="row">${label}</th>${cells}</tr>`;
  });
}

function settingsByLabel({ netlist, settings, parts }: Run): Map<string, string> {
  return new Map([
    ["Cells", String(netlist.cellNames.length)],
    ...(settings.start ? [["Start", "a given placement"] as const] : []),
    ...shownSettings(settings).map(({ label, unit, value }) => [labelWithUnit(label, unit), value] as const),
    ...routingSettings(parts),
  ]);
}

/** The labels and values of a routed run's further settings. */
function routingSettings(parts: Run["parts"]): (readonly [label: string, value: string])[] {
  const routing = routingSummary(parts);
  if (!routing) return [];
  const lists = Object.entries(ROUTE_LISTS).map(([key, { label, unit }]) => ({ key, label, unit }));
  const rows = [...describeOptions(routeOptionsSchema), ...lists].map(
    ({ key, label, unit }) =>
      [`Routing: ${labelWithUnit(label, unit)}`, [routing.settings[key]].flat().join(", ")] as const,
  );
  return [
    ...rows.filter(([, value]) => value !== ""),
    ["Routing: Via relocation", routing.relocation?.method ?? "none"],
  ];
}
