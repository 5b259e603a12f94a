import { markup } from "../../io/markup.ts";
import { labelWithUnit } from "../../options.ts";
import { axisTicks, type PlotAxis, sweepPlot, type SweepPlotAxes } from "../sweep-plot.ts";
import { svgFigure } from "./svg-parts.ts";
import type { SweepRow } from "./sweep-csv.ts";

const FRAME = { width: 672, left: 72, right: 652, top: 34, bottom: 334 };
/** Okabe and Ito's colours, which read without colour vision. Lines beyond these take them again, with dashes. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = ["none", "5 2", "1.5 2", "7 2 1.5 2"];

function placeOn({ domain: [low, high] }: PlotAxis, from: number, to: number): (value: number) => number {
  return (value) => from + ((to - from) * (value - low)) / (high - low);
}

/** A plot of a sweep, as SVG: a metric against a varied option, or against another metric with their Pareto front. */
export function writeSweepSvg(rows: readonly SweepRow[], options: SweepPlotAxes & { readonly title?: string }): string {
  const { width, left, right, top, bottom } = FRAME;
  const plot = sweepPlot(rows, options);
  const [x, y] = [placeOn(plot.x, left, right), placeOn(plot.y, bottom, top)];
  const [xTitle, yTitle] = [plot.x, plot.y].map(({ label, unit }) => labelWithUnit(label, unit));
  const { title = `${yTitle} against ${xTitle}` } = options;
  const colours = new Map(
    plot.lines.flatMap(({ points }, at) => points.map((point) => [point, COLOURS[at % COLOURS.length]])),
  );
  const lines = plot.lines.map(({ label, points }, at) => {
    const turns = points.map((point, step) =>
      step > 0 && !plot.swept
        ? `H${x(point.x).toFixed(2)}V${y(point.y).toFixed(2)}`
        : `${step > 0 ? "L" : "M"}${x(point.x).toFixed(2)} ${y(point.y).toFixed(2)}`,
    );
    // Nothing lies between two names, so no line joins them.
    const path = plot.x.names ? "" : turns.join("");
    const keyY = bottom + 56 + 15 * at;
    const dashes = DASHES[Math.floor(at / COLOURS.length) % DASHES.length];
    return markup`<path d="${path}${label ? `M${left} ${keyY - 4}h18` : ""}" fill="none" stroke="${COLOURS[at % COLOURS.length]}" stroke-width="1.5" stroke-dasharray="${dashes}"/><text x="${left + 24}" y="${keyY}">${label}</text>`;
  });
  const marks = plot.points.map(
    (point) =>
      markup`<circle cx="${x(point.x)}" cy="${y(point.y)}" r="4" fill="${colours.get(point) ?? "#fff"}" stroke="${colours.get(point) ?? "#666"}"><title>${point.text}</title></circle>`,
  );
  const height = bottom + 48 + 15 * plot.lines.filter(({ label }) => label).length;
  const body = markup`<text x="${left}" y="20" font-size="12" font-weight="bold">${title}</text>
${axisTicks(plot.x, 6).map(([at, text]) => markup`<path d="M${x(at)} ${top}V${bottom}" stroke="#e3e3e3"/><text x="${x(at)}" y="${bottom + 15}" text-anchor="middle">${text}</text>`)}
${axisTicks(plot.y, 5).map(([at, text]) => markup`<path d="M${left} ${y(at)}H${right}" stroke="#e3e3e3"/><text x="${left - 6}" y="${y(at) + 4}" text-anchor="end">${text}</text>`)}
<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="#222" stroke-width="0.6"/>
<text x="${(left + right) / 2}" y="${bottom + 34}" text-anchor="middle">${xTitle}</text>
<text transform="translate(16 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yTitle}</text>
${lines}
${marks}`;
  return svgFigure(width, height, title, body).source;
}
