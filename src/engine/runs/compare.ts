import { formatGrid, type Grid, slotCount, slotPosition } from "../place/grid.ts";
import { Evaluator } from "../place/metrics/evaluate.ts";
import {
  fittedTo,
  isTrueScale,
  METRIC_KEYS,
  inHandyUnit,
  metricInfo,
  type MetricInfo,
  type Metrics,
  shownMetricKeys,
  TRUE_METRIC_KEYS,
} from "../place/metrics/metrics.ts";
import { contentHash } from "../io/content-hash.ts";
import { runRouting } from "./routed-run.ts";
import { ROUTED_FIGURES, type RoutingSummary, TRUE_ROUTED_FIGURES } from "./routing-part.ts";
import { runDesign, type RunSummary, type Solvable } from "./run.ts";
import { ABSTRACT_ROUTING_KEYS } from "../route/report.ts";
import { isExternal, isIllegal } from "../place/score/verdict.ts";

/** A temperature, or a change in one, for every slot of a stack. */
export interface TemperatureMap {
  readonly grid: Grid;
  /** K, numbered as slots are. */
  readonly values: Float64Array;
}

/** The values at the two ends of a colour scale. */
export type Scale = readonly [low: number, high: number];

/** The steady temperatures of a run, as the evaluator finds them; of a routed run, each slot's mean with its vias. */
export function temperatureMap(run: Solvable): TemperatureMap {
  const { settings, slots } = run;
  const routed = runRouting({ parts: {}, ...run })?.temperatures;
  if (routed) {
    return resample({ grid: { x: routed.nx, y: routed.ny, z: settings.grid.z }, values: routed.kelvin }, settings.grid);
  }
  const { maps } = new Evaluator(runDesign(run), settings.grid, settings).preview(slots, { routing: false });
  return { grid: settings.grid, values: maps.temperature };
}

/** The finer of two grids along x and along y, with the dies that both have, counted from the heat sink. */
export function commonGrid(a: Grid, b: Grid): Grid {
  return { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y), z: Math.min(a.z, b.z) };
}

/** For each of `to` equal parts of a length, which of its `from` equal parts it overlaps, and by what share. */
function overlaps(from: number, to: number): (readonly [part: number, share: number])[][] {
  return Array.from({ length: to }, (_, target) =>
    Array.from({ length: from }, (__, part) => {
      const common = Math.min((part + 1) * to, (target + 1) * from) - Math.max(part * to, target * from);
      return [part, common / from] as const;
    }).filter(([, share]) => share > 0),
  );
}

/** Each new slot takes the mean of the slots under it, weighted by area, so every die keeps its mean. */
export function resample(map: TemperatureMap, grid: Grid): TemperatureMap {
  const from = map.grid;
  if (grid.z > from.z) throw new RangeError(`a map of ${from.z} dies cannot be resampled to ${grid.z}`);
  const [alongX, alongY] = [overlaps(from.x, grid.x), overlaps(from.y, grid.y)];
  const values = Float64Array.from({ length: slotCount(grid) }, (_, slot) => {
    const [x, y, z] = slotPosition(grid, slot);
    let mean = 0;
    for (const [row, depth] of alongY[y]) {
      for (const [column, width] of alongX[x]) mean += width * depth * map.values[(z * from.y + row) * from.x + column];
    }
    return mean;
  });
  return { grid, values };
}

/** `other` less `baseline` on their common grid: negative where `other` is cooler. */
export function differenceMap(baseline: TemperatureMap, other: TemperatureMap): TemperatureMap {
  const grid = commonGrid(baseline.grid, other.grid);
  const before = resample(baseline, grid).values;
  return { grid, values: resample(other, grid).values.map((kelvin, slot) => kelvin - before[slot]) };
}

/** From the coolest slot of any map to the hottest of any. */
export function sharedScale(maps: readonly TemperatureMap[]): Scale {
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of maps) {
    for (const kelvin of values) [low, high] = [Math.min(low, kelvin), Math.max(high, kelvin)];
  }
  return [low, high];
}

/** Centred on no change, and wide enough for every difference. */
export function divergingScale(differences: readonly TemperatureMap[]): Scale {
  const [low, high] = sharedScale(differences);
  const reach = Math.max(-low, high, 0);
  return [0 - reach, reach];
}

/** The first of the hottest slots. */
export function hottestSlot({ values }: TemperatureMap): number {
  return values.reduce((best, kelvin, slot) => (kelvin > values[best] ? slot : best), 0);
}

/** The share of the slots in each of `bins` equal steps of a scale. Values beyond it count in the end bins. */
export function histogram({ values }: TemperatureMap, [low, high]: Scale, bins: number): Float64Array {
  const counts = new Float64Array(bins);
  for (const kelvin of values) {
    const position = high > low ? (kelvin - low) / (high - low) : 0.5;
    counts[Math.max(0, Math.min(bins - 1, Math.floor(position * bins)))]++;
  }
  return counts.map((count) => count / values.length);
}

/** One metric of two runs. */
export interface MetricChange<Key extends string = string> extends MetricInfo {
  readonly key: Key;
  readonly baseline: number | null;
  readonly value: number | null;
  /** `value` less `baseline`, so negative is better. Null if either is missing. */
  readonly change: number | null;
  /** The change as a fraction of the baseline. Null for a baseline of 0, and for a temperature counted from 0 K. */
  readonly relative: number | null;
}

type Values<Key extends string> = Readonly<Partial<Record<Key, number | null>>> | undefined;

function changes<Key extends string>(
  infos: readonly (readonly [Key, MetricInfo])[],
  before: Values<NoInfer<Key>>,
  after: Values<NoInfer<Key>>,
): MetricChange<Key>[] {
  return infos.map(([key, info]) => {
    const [baseline, value] = [before?.[key] ?? null, after?.[key] ?? null];
    const change = baseline === null || value === null ? null : value - baseline;
    const relative = change === null || !baseline || key === "maxTemperature" ? null : change / baseline;
    return { key, ...info, baseline, value, change, relative };
  });
}

/** Each metric of a placement beside a baseline's, with the difference. */
export function metricChanges(baselineMetrics: Metrics, metrics: Metrics): MetricChange<keyof Metrics>[] {
  const both = [baselineMetrics, metrics];
  const keys = [...METRIC_KEYS, ...(both.some(isTrueScale) ? TRUE_METRIC_KEYS : [])];
  return changes(
    keys.map((key) => [key, metricInfo(key, both)]),
    baselineMetrics,
    metrics,
  );
}

/** For each run, the metrics of its scale against the first's, after the routing's figures if any run is routed. */
export function changesFromFirst(runs: readonly Pick<RunSummary, "metrics" | "routing">[]): MetricChange[][] {
  const routings = runs.flatMap(({ routing }) => routing ?? []);
  const scaled = routings.find(({ trueFigures }) => trueFigures)?.trueFigures;
  const abstract = routings.some(({ trueFigures }) => !trueFigures);
  const routed = [
    ...Object.entries(scaled ? TRUE_ROUTED_FIGURES : {}).map(
      ([key, info]) => [key, fittedTo(info, scaled?.[key as keyof typeof scaled])] as const,
    ),
    ...Object.entries(routings.length > 0 ? ROUTED_FIGURES : {}).filter(
      ([key]) => abstract || !ABSTRACT_ROUTING_KEYS.has(key),
    ),
  ];
  const figuresOf = (routing?: RoutingSummary): Values<string> => ({ ...routing?.figures, ...routing?.trueFigures });
  const all = runs.map(({ metrics }) => metrics);
  const placed = shownMetricKeys(all).map((key) => [key, metricInfo(key, all)] as const);
  return runs.map(({ metrics, routing }) => [
    ...changes(routed, figuresOf(runs[0].routing), figuresOf(routing)),
    ...changes(placed, runs[0].metrics, metrics),
  ]);
}

/** `changesFromFirst` for people to read, with each row in the unit that suits its first figure. */
export function shownChanges(runs: readonly Pick<RunSummary, "metrics" | "routing">[]): MetricChange[][] {
  const columns = changesFromFirst(runs);
  return columns.map((rows) =>
    rows.map((row, at) => {
      const { factor, ...shown } = inHandyUnit(row, columns.map((column) => column[at].value).find(Boolean));
      const [baseline, value, change] = [row.baseline, row.value, row.change].map((one) => one && one * factor);
      return { ...row, ...shown, baseline, value, change };
    }),
  );
}

const RESIZED = "The dies differ in size: places are matched as fractions of the die.";

type Compared = Pick<RunSummary, "circuitHash" | "settings" | "routing"> &
  Partial<Pick<RunSummary, "origin" | "metrics">>;

/** The routing options that describe the wires and the stack, and not the router's way of working. */
function physicalOptions({ settings }: RoutingSummary): string {
  return contentHash({ ...settings, router: undefined, timingPasses: undefined });
}

/** How two runs differ in their scale, or in what their true scales rest on. */
function scaleNotes({ metrics: a, settings }: Compared, { metrics: b, settings: other }: Compared): (string | false)[] {
  if (isTrueScale(a) !== isTrueScale(b)) {
    return [
      "One is at true scale and the other is abstract: their dies and powers differ, so their temperatures do not compare.",
    ];
  }
  if (!isTrueScale(a) || !isTrueScale(b)) return [];
  return [
    a.clockMhz !== b.clockMhz && `Power and heat are at different clocks: ${a.clockMhz} and ${b.clockMhz} MHz.`,
    a.dieSideUm !== b.dieSideUm && RESIZED,
    (["wireOhmsPerUm", "wireFfPerUm", "viaOhms", "viaFf"] as const).some((key) => settings[key] !== other[key]) &&
      "The wires or vias differ in resistance or capacitance, so not every change comes from the placement.",
  ];
}

/** What a reader must know before trusting a comparison of two runs, a sentence each. Empty for like with like. */
export function comparisonNotes(baseline: Compared, other: Compared): string[] {
  const [a, b] = [baseline.settings, other.settings];
  const common = commonGrid(a.grid, b.grid);
  const stack = Object.keys(a.technology) as (keyof typeof a.technology)[];
  const resized = (["dieWidthMm", "dieHeightMm"] as const).some((key) => a.technology[key] !== b.technology[key]);
  const notes = [
    ...scaleNotes(baseline, other),
    (isIllegal(a) || isIllegal(b)) &&
      `${isIllegal(a) === isIllegal(b) ? "Both placements are" : `The ${isIllegal(a) ? "first" : "second"} placement is`} illegal, so the comparison is not a fair one.`,
    baseline.circuitHash !== other.circuitHash &&
      (baseline.origin?.retimed || other.origin?.retimed
        ? "The circuits differ: retiming has moved flip-flops, so the changes do not come from the placement alone."
        : "The circuits differ."),
    (a.grid.x !== b.grid.x || a.grid.y !== b.grid.y) &&
      `The grids differ (${formatGrid(a.grid)} and ${formatGrid(b.grid)}): differences are averaged by area onto ` +
        `${common.x}x${common.y}, and lengths in slots are not in the same unit.`,
    a.grid.z !== b.grid.z &&
      `The stacks have ${a.grid.z} and ${b.grid.z} dies: differences cover the ${common.z} nearest the heat sink.`,
    stack.some((key) => a.technology[key] !== b.technology[key]) &&
      "The stack, cooling or power settings differ, so not every change comes from the placement.",
    resized && RESIZED,
    !a.start !== !b.start &&
      !isExternal(a) &&
      !isExternal(b) &&
      "Only one was refined from a given start; the other was placed from nothing.",
    a.viaCost !== b.viaCost && `Costs count a via as ${a.viaCost} and as ${b.viaCost} slots of wire.`,
    (a.grid.x !== b.grid.x || a.grid.y !== b.grid.y) &&
      !(baseline.routing && other.routing) &&
      "Each peak is that of its own slots, and larger slots flatten it.",
    !baseline.routing !== !other.routing &&
      "Only one is routed: its temperature map has the routed vias, and the other's has none.",
    !!baseline.routing &&
      !!other.routing &&
      physicalOptions(baseline.routing) !== physicalOptions(other.routing) &&
      "The routing options differ, so not every change comes from the router.",
  ];
  return notes.filter((note) => note !== false);
}
