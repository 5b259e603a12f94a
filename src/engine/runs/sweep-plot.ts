// What is plotted of a sweep. The app and the SVG file both draw this.
import { OptionError } from "../diagnostics.ts";
import type { TemperatureUnit } from "../io/temperature-units.ts";
import { ALL_METRICS, metricColumn, type Metrics } from "../place/metrics/metrics.ts";
import { significant } from "../wording.ts";
import type { SweepRow } from "./files/sweep-csv.ts";
import { paretoFront } from "./sweep.ts";
import { describePoint, sweepable } from "./sweep-axes.ts";

/** What a plot of a sweep shows. */
export interface SweepPlotAxes {
  /** An option that the sweep varies, or else a metric. */
  readonly x: string;
  readonly y: keyof Metrics;
  /** Of the peak temperature; K unless given. */
  readonly unit?: TemperatureUnit;
}

/** One axis of a plot. */
export interface PlotAxis {
  readonly label: string;
  readonly unit: string;
  /** Whether it has no ticks between whole numbers. */
  readonly whole: boolean;
  /** Its ends, with room around the points. */
  readonly domain: readonly [number, number];
  /** For an option that takes names: the name at 0, 1, 2 and so on. */
  readonly names?: readonly string[];
}

/** A point of a sweep, where it is plotted. */
export interface PlotPoint<Row> {
  readonly row: Row;
  readonly x: number;
  readonly y: number;
  /** Its values and what it measures, as a sentence. */
  readonly text: string;
}

/** The points of a sweep on two axes, and the lines through them. */
export interface SweepPlot<Row> {
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  /** Whether x is a varied option. Otherwise it is a metric, and the one line is the Pareto front. */
  readonly swept: boolean;
  readonly points: readonly PlotPoint<Row>[];
  /** By rising x. Against a varied option there is a line for each combination of the others, which `label` names. */
  readonly lines: readonly { readonly label: string; readonly points: readonly PlotPoint<Row>[] }[];
}

const isMetric = (key: string): key is keyof Metrics => Object.hasOwn(ALL_METRICS, key);

/** The axes that two names stand for. Throws an `OptionError` unless a sweep of `varied` can be plotted on them. */
export function plotAxes(names: readonly string[], varied: readonly string[]): SweepPlotAxes {
  const [x, y] = names;
  if (names.length === 2 && (varied.includes(x) || isMetric(x)) && isMetric(y)) return { x, y };
  const metrics = Object.keys(ALL_METRICS).join(", ");
  throw new OptionError(
    "plot",
    `must be ${varied.join(", ")} or a metric, then a metric (${metrics}), not "${names.join()}"`,
  );
}

function domainOf(values: readonly number[], leastRoom: number): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.1 * (high - low), leastRoom);
  return [low < 0 ? low - room : Math.max(0, low - room), high + room];
}

/** An axis, with each row's place on it and its reading. */
interface Measured {
  readonly axis: PlotAxis;
  readonly values: readonly number[];
  readonly readings?: readonly string[];
}

function metricAxis(rows: readonly SweepRow[], key: keyof Metrics, heatUnit: TemperatureUnit): Measured {
  const all = rows.map(({ metrics }) => metrics);
  const { label, decimals, unit, convert } = metricColumn(key, all, heatUnit);
  const values = all.map(({ [key]: value }) => {
    if (value === null || value === undefined)
      throw new OptionError("plot", `names ${key}, which a point does not have`);
    return convert(value);
  });
  const axis = { label, unit, whole: decimals === 0, domain: domainOf(values, Number(`1e-${decimals}`)) };
  return { axis, values, readings: values.map((value) => `${value.toFixed(decimals)} ${unit || label.toLowerCase()}`) };
}

function sweptAxis(rows: readonly SweepRow[], key: string): Measured {
  const { label, unit = "", choices } = sweepable(key, rows[0].settings);
  const given = rows.map(({ values }) => values[key]);
  if (choices) {
    const names = [...new Set(given.map(String))];
    const values = given.map((name) => names.indexOf(String(name)));
    return { axis: { label, unit, whole: true, names, domain: [-0.5, names.length - 0.5] }, values };
  }
  const values = given.map(Number);
  const domain = domainOf(values, new Set(values).size > 1 ? 0 : values[0] / 10 || 1);
  return { axis: { label, unit, whole: values.every(Number.isInteger), domain }, values };
}

/** Lays out the finished points of a sweep: a metric against a varied option, or against another metric. */
export function sweepPlot<Row extends SweepRow>(rows: readonly Row[], axes: SweepPlotAxes): SweepPlot<Row> {
  if (rows.length === 0) throw new RangeError("a plot needs a point");
  const { unit = "K" } = axes;
  const varied = Object.keys(rows[0].values);
  plotAxes([axes.x, axes.y], varied);
  const swept = varied.includes(axes.x);
  const across = swept ? sweptAxis(rows, axes.x) : metricAxis(rows, axes.x as keyof Metrics, unit);
  const up = metricAxis(rows, axes.y, unit);
  const points = rows.map((row, at) => {
    const readings = [across, up].flatMap((measured) => measured.readings?.[at] ?? []);
    return {
      row,
      x: across.values[at],
      y: up.values[at],
      text: `${describePoint(row.values, row.settings)}: ${readings.join(", ")}`,
    };
  });
  const plot = { x: across.axis, y: up.axis, swept, points };
  if (!swept) {
    const front = paretoFront(
      points,
      ({ x }) => x,
      ({ y }) => y,
    );
    return { ...plot, lines: [{ label: "Pareto front", points: front }] };
  }
  const labels = rows.map(({ values, settings }) =>
    describePoint(Object.fromEntries(Object.entries(values).filter(([key]) => key !== axes.x)), settings),
  );
  const lines = [...new Set(labels)].map((label) => ({
    label,
    points: points.filter((_, at) => labels[at] === label).toSorted((a, b) => a.x - b.x),
  }));
  return { ...plot, lines };
}

/** About `count` round values on an axis, each with its text. */
export function axisTicks({ domain: [low, high], whole, names }: PlotAxis, count: number): [number, string][] {
  if (names) return names.map((name, at) => [at, name]);
  const rough = Math.max(whole ? 1 : 0, (high - low) / Math.max(2, count));
  const exponent = Number(rough.toExponential().split("e")[1]);
  const sizes = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  const step = sizes.find((size) => size >= 0.75 * rough) ?? rough;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => {
    const tick = significant((first + at) * step, 12);
    return [tick, String(tick)];
  });
}
