import { markup } from "../../io/markup.ts";
import type { TemperatureUnit } from "../../io/temperature-units.ts";
import type { Scale } from "../compare.ts";
import { shortened, widened } from "../files/map-figure.ts";
import { svgFigure } from "../files/svg-parts.ts";
import { isothermLevels } from "../isotherms.ts";

/** One reading of one stack through time. */
export interface TransientCurve {
  /** The stack's place among those compared. */
  readonly stack: number;
  /** A probe's number, or 0 for the peak. */
  readonly probe: number;
  readonly label: string;
  /** At each moment, in the chart's unit. */
  readonly values: readonly number[];
}

/** By stack. A curve's dashes tell the stack, and its colour tells what is read. */
export const CURVE_DASHES = ["none", "7 4", "2 3", "9 3 2 3"];
/** Black, then Okabe and Ito's colours, which read without colour vision. */
const COLOURS = ["#111", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const FRAME = { width: 672, left: 62, right: 652, top: 34, bottom: 294 };
const TIME_UNITS = [
  ["s", 1],
  ["ms", 1e3],
  ["µs", 1e6],
] as const;

/** A chart of temperatures against time, as SVG. Its key gives each curve's last value. */
export function writeTransientSvg(
  title: string,
  timesS: readonly number[],
  curves: readonly TransientCurve[],
  unit: TemperatureUnit,
): string {
  const { width, left, right, top, bottom } = FRAME;
  const durationS = timesS[timesS.length - 1];
  const [timeUnit, perSecond] = TIME_UNITS.find(([, factor]) => factor * durationS >= 1) ?? ["ns", 1e9];
  const all = curves.flatMap(({ values }) => values);
  const [least, most] = widened([Math.min(...all), Math.max(...all)]);
  const range: Scale = [least - 0.04 * (most - least), most + 0.04 * (most - least)];
  const x = (timeS: number): number => left + ((right - left) * timeS) / durationS;
  const y = (value: number): number => bottom - ((bottom - top) * (value - range[0])) / (range[1] - range[0]);
  const across = [0, ...isothermLevels([0, 1.001 * perSecond * durationS], 8)].map(
    (time) => markup`<text x="${x(time / perSecond)}" y="${bottom + 15}" text-anchor="middle">${time}</text>`,
  );
  const up = isothermLevels(range, 8).map(
    (level) =>
      markup`<path d="M${left} ${y(level)}H${right}" stroke="#e3e3e3"/><text x="${left - 6}" y="${y(level) + 4}" text-anchor="end">${level}</text>`,
  );
  const lines = curves.map(({ stack, probe, label, values }, at) => {
    const points = values.map((value, moment) => `${x(timesS[moment]).toFixed(2)} ${y(value).toFixed(2)}`);
    const keyY = bottom + 54 + 15 * at;
    return markup`<path d="M${points.join("L")}M${left} ${keyY - 4}h26" fill="none" stroke="${COLOURS[probe % COLOURS.length]}" stroke-width="1.5" stroke-dasharray="${CURVE_DASHES[stack]}"/><text x="${left + 32}" y="${keyY}">${label}, ending at ${values[values.length - 1].toFixed(2)} ${unit}</text>`;
  });
  const height = bottom + 48 + 15 * curves.length;
  const body = markup`<text x="${left}" y="20" font-size="12" font-weight="bold">${shortened(title)}</text>
${across}
${up}
<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="#222" stroke-width="0.6"/>
<text x="${(left + right) / 2}" y="${bottom + 32}" text-anchor="middle">Time (${timeUnit})</text>
<text transform="translate(16 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">Temperature (${unit})</text>
${lines}`;
  return svgFigure(width, height, title, body).source;
}
