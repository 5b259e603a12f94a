import { fromKelvin, type TemperatureUnit } from "../../io/temperature-units.ts";

/** The figures that every placement has, at either scale. */
export interface CommonMetrics {
  readonly cost: number;
  readonly wirelength: number;
  readonly vias: number;
  readonly localCongestion: number;
  readonly globalCongestion: number;
  readonly thermalGradient: number;
  readonly maxTemperature: number;
  /** Null for a design without timing. */
  readonly period: number | null;
  readonly retimedPeriod: number | null;
  readonly visiblePower: number;
}

/** The figures of a design at its true scale, from its cell library. */
export interface TrueMetrics {
  readonly dieSideUm: number;
  readonly wirelengthUm: number;
  readonly periodNs: number;
  /** The clock that the powers are at. */
  readonly clockMhz: number;
  readonly powerMw: number;
  readonly leakageMw: number;
  readonly internalMw: number;
  readonly switchingMw: number;
}

/** Every figure reported for a placement. Those of the true scale are all there or all absent. */
export interface Metrics extends CommonMetrics, Partial<TrueMetrics> {}

/** How a metric is shown to users. */
export interface MetricInfo {
  readonly label: string;
  /** Empty for a score, and for a count of what the label names. */
  readonly unit: string;
  readonly help: string;
  /** Digits after the decimal point. */
  readonly decimals: number;
}

const info = (label: string, unit: string, decimals: number, help: string): MetricInfo => ({
  label,
  unit,
  help,
  decimals,
});

/** Lower is better for all of them. */
export const METRICS: Readonly<Record<keyof CommonMetrics, MetricInfo>> = {
  cost: info("Cost", "", 0, "A score: wirelength (HPWL) in slots, plus the via cost for each via."),
  wirelength: info(
    "Wirelength",
    "slots",
    0,
    "Half-perimeter wirelength (HPWL): the x-span plus the y-span of every net.",
  ),
  vias: info("Vias", "", 0, "The z-span of every net: one for each bond it crosses."),
  localCongestion: info("Local congestion", "wires", 0, "Wires inside the busiest slot, less those in the quietest."),
  globalCongestion: info("Global congestion", "nets", 0, "Nets across the busiest slot boundary, less the quietest."),
  thermalGradient: info("Thermal gradient", "K", 2, "The hottest slot less the coolest."),
  maxTemperature: info("Peak temperature", "K", 2, "The hottest slot, in the steady state."),
  period: info(
    "Clock period",
    "gate delays",
    0,
    "The longest path, at 1 a gate and 1 a slot of wire. One between opposite clock edges counts twice.",
  ),
  retimedPeriod: info("Retimed period", "gate delays", 0, "The period within reach if registers may move."),
  visiblePower: info(
    "Visible power",
    "mW",
    1,
    "½CV²f of the nets that leave their slot. Unlike slot power, it is not scaled to the total power.",
  ),
};

/** The metrics in the order that users see them. */
export const METRIC_KEYS = Object.keys(METRICS) as readonly (keyof CommonMetrics)[];

/** The metrics of the true scale. Their sizes vary with the library, so `metricInfo` chooses the decimals to show. */
export const TRUE_METRICS: Readonly<Record<keyof TrueMetrics, MetricInfo>> = {
  dieSideUm: info("Die side", "µm", 1, "The side of each square die, from the cells' area and the utilisation."),
  wirelengthUm: info("Wirelength", "µm", 0, "An estimate of all nets' wire, that inside slots included."),
  periodNs: info("Clock period", "ns", 3, "From the library's tables, with the RC of the estimated wires and vias."),
  clockMhz: info("Clock frequency", "MHz", 0, "The clock that the powers are given at."),
  powerMw: info("Power", "mW", 3, "Leakage, internal and switching power together."),
  leakageMw: info("Leakage power", "mW", 3, "What the cells draw while nothing switches."),
  internalMw: info("Internal power", "mW", 3, "What the cells spend inside themselves as their pins switch."),
  switchingMw: info("Switching power", "mW", 3, "½CV²f of the pins, wires and vias that the cells drive."),
};

/** The metrics of the true scale, in the order of a table's columns. */
export const TRUE_METRIC_KEYS = Object.keys(TRUE_METRICS) as readonly (keyof TrueMetrics)[];

/** The metrics of both scales. */
export const ALL_METRICS: Readonly<Record<keyof Metrics, MetricInfo>> = { ...METRICS, ...TRUE_METRICS };

/** What is shown of a placement at true scale, in which nothing is in slots or gate delays. */
const SHOWN_AT_TRUE_SCALE: readonly (keyof Metrics)[] = [
  "cost",
  "wirelengthUm",
  "vias",
  "localCongestion",
  "globalCongestion",
  "thermalGradient",
  "maxTemperature",
  "periodNs",
  "powerMw",
  "leakageMw",
  "internalMw",
  "switchingMw",
  "dieSideUm",
];

/** Whether these are the figures of a placement at its true scale. */
export function isTrueScale(metrics: Partial<Metrics> | undefined): metrics is Partial<Metrics> & TrueMetrics {
  return metrics?.dieSideUm !== undefined;
}

/** The metrics to show of some placements, each in the units of its own scale. */
export function shownMetricKeys(all: readonly (Partial<Metrics> | undefined)[]): (keyof Metrics)[] {
  return [...new Set(all.flatMap((metrics) => (isTrueScale(metrics) ? SHOWN_AT_TRUE_SCALE : METRIC_KEYS)))];
}

/** `shown`, with more decimals if `value` needs them for three significant digits. */
export function fittedTo(shown: MetricInfo, value: number | null | undefined): MetricInfo {
  const exponent = value ? Number(value.toExponential().split("e")[1]) : 2;
  return { ...shown, decimals: Math.min(12, Math.max(shown.decimals, 2 - exponent)) };
}

/** The units for a power too small to read in mW, with how many of each make one. */
const SMALL_POWER_UNITS = [
  { unit: "µW", factor: 1e3 },
  { unit: "nW", factor: 1e6 },
  { unit: "pW", factor: 1e9 },
];

/** `shown` in a unit that suits `value`. Figures are multiplied by `factor`, which is 1 for all but powers under 0.01 mW. */
export function inHandyUnit(shown: MetricInfo, value: number | null | undefined): MetricInfo & { factor: number } {
  if (shown.unit !== "mW" || !value || Math.abs(value) >= 0.01) return { ...shown, factor: 1 };
  const { unit, factor } = SMALL_POWER_UNITS.find((one) => Math.abs(value) * one.factor >= 0.1) ?? SMALL_POWER_UNITS[2];
  return { ...fittedTo({ ...shown, unit, decimals: 0 }, value * factor), factor };
}

/** How to show one metric of some placements. Power's label names their clock, if they share one. */
export function metricInfo(key: keyof Metrics, all: readonly (Partial<Metrics> | undefined)[]): MetricInfo {
  if (key in METRICS) return ALL_METRICS[key];
  const scaled = all.filter(isTrueScale);
  const shown = fittedTo(ALL_METRICS[key], scaled.at(0)?.[key]);
  const clocks = [...new Set(scaled.map(({ clockMhz }) => clockMhz))];
  return key === "powerMw" && clocks.length === 1 ? { ...shown, label: `Power at ${clocks[0]} MHz` } : shown;
}

/** One value a slot, numbered as in `Placement`. */
export interface SlotMaps {
  /** K. */
  readonly temperature: Float64Array;
  /** W. */
  readonly power: Float64Array;
  /** Cell area. */
  readonly load: Float64Array;
  /** Wires inside the slot. */
  readonly localCongestion: Float64Array;
  /** Nets across the busiest of the slot's boundaries. */
  readonly globalCongestion: Float64Array;
}

/** A placement's metrics, and the maps over its slots that they come from. */
export interface Evaluation {
  readonly metrics: Metrics;
  readonly maps: SlotMaps;
}

/** How a figure is shown when temperatures are in `unit`. Only the peak changes: the others in K are differences. */
export function inTemperatureUnit<Info extends { readonly unit: string }>(
  key: string,
  figure: Info,
  unit: TemperatureUnit,
): Info & { readonly convert: (value: number) => number } {
  if (key !== "maxTemperature") return { ...figure, convert: (value) => value };
  return { ...figure, unit, convert: (kelvin) => fromKelvin(kelvin, unit) };
}

/** How to show one metric of several placements in a column or on an axis, all in the unit that suits the first. */
export function metricColumn(
  key: keyof Metrics,
  all: readonly Partial<Metrics>[],
  heatUnit: TemperatureUnit,
): MetricInfo & { readonly convert: (value: number) => number } {
  const { factor, ...handy } = inHandyUnit(metricInfo(key, all), all.map((metrics) => metrics[key]).find(Boolean));
  const { convert, ...shown } = inTemperatureUnit(key, handy, heatUnit);
  return { ...shown, convert: (value) => convert(value * factor) };
}
