import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { OptionError } from "../../engine/diagnostics.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import type { TemperatureUnit } from "../../engine/io/temperature-units.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import { readSweepCsv, type SweepRow, writeSweepCsv } from "../../engine/runs/files/sweep-csv.ts";
import { describeOptions } from "../../engine/options.ts";
import { PLACEMENT_METHODS } from "../../engine/place/methods.ts";
import {
  ALL_METRICS,
  isTrueScale,
  metricColumn,
  type Metrics,
  TRUE_METRICS,
} from "../../engine/place/metrics/metrics.ts";
import { writeSweepSvg } from "../../engine/runs/files/sweep-svg.ts";
import { plotAxes } from "../../engine/runs/sweep-plot.ts";
import { loadRunFile } from "../input/run-input.ts";
import { isPlacementOf, paretoFront, sweepJob } from "../../engine/runs/sweep.ts";
import { describePoint, parseSweepValues, sweepable, type SweepAxes } from "../../engine/runs/sweep-axes.ts";
import { planSweep, sweepGrid, type SweepPoint } from "../../engine/runs/sweep-plan.ts";
import { addDesignInput, type DesignFlags, loadDesign } from "../input/design-input.ts";
import { checkOutput, inputFiles, readInput, writeOutput } from "../input/files.ts";
import { append, givenValues, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { printJson, printSummary } from "../output/output.ts";
import { addPlaceFlags, announce, type PlaceFlags, placeSettings, warnOfLegalising } from "../flags/place-flags.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";
import { titleOf } from "../input/netlist-input.ts";
import { formatCount } from "../../engine/wording.ts";
import { checkScaleOptions, trueScaleOf } from "../../engine/place/scale/true-scale.ts";
import { methodModules, namedMethod } from "../input/method-modules.ts";
import { methodOf } from "../../engine/place/place.ts";

type SweepFlags = PlaceFlags &
  DesignFlags & {
    vary: string[];
    pareto: string;
    out?: string;
    json?: boolean;
    svg?: string;
    plot?: string;
    reuse?: string[];
  };
type MetricKey = keyof Metrics;

/** Adds `diestack sweep` to the program. */
export function register(program: Command): void {
  const command = program
    .command("sweep")
    .description("Place a netlist once for each value of a weight, method, die count, seed or other option.")
    .requiredOption(
      "--vary <name=values>",
      "Such as gradient-weight=0..0.4:0.1, method=wire,thermal, dies=1,2,4 or seed=1..8. May be repeated.",
      (text, earlier?: string[]) => [...(earlier ?? []), text],
    )
    .option("--out <file>", "Write a CSV row as each point finishes, and skip the points already there.")
    .option("--pareto <x,y>", "The two metrics whose best trade-offs are marked.", "cost,thermalGradient")
    .option("--svg <file>", "Write a plot of the points here, as SVG.")
    .option(
      "--plot <x,y>",
      "Its axes: a varied option or a metric, then a metric (default: the first varied option, and the y of --pareto).",
    )
    .addOption(temperatureUnitFlag())
    .option("--reuse <run>", "A run file. A point that it stands for is not placed again. May be repeated.", append)
    .addOption(jsonFlag())
    .action(run);
  addPlaceFlags(addWorkersFlag(addDesignInput(command)));
}

async function run(files: string[], flags: SweepFlags): Promise<void> {
  const { out } = flags;
  const planned = planOf(flags);
  const [x, y] = paretoMetrics(flags.pareto);
  const varied = Object.keys(planned[0].values);
  const axes = plotAxes(flags.plot?.split(",").map(camelCase) ?? [varied[0], y], varied);
  if (flags.plot !== undefined && flags.svg === undefined)
    throw new OptionError("plot", "needs --svg, the picture that it changes");
  const inputs = inputFiles(files, flags);
  if (out !== undefined) checkOutput(out, inputs);
  if (flags.svg !== undefined) checkOutput(flags.svg, inputs);
  if (flags.svg !== undefined && out !== undefined && resolve(flags.svg) === resolve(out))
    throw new OptionError("svg", "must name another file than --out");
  const kept = (flags.reuse ?? []).map(loadRunFile);
  const { design, warnings: read } = await loadDesign(files, flags);
  const choice = flags.grid === undefined ? sweepGrid(design.netlist, planned) : null;
  const warnings = announce(read, choice, flags);
  const points = choice ? planOf({ ...flags, grid: formatGrid(choice.grid) }) : planned;
  for (const { settings } of points) checkScaleOptions(design.netlist, settings);
  const unmeasured = [x, y, axes.x, axes.y].find((key) => key in TRUE_METRICS && !varied.includes(key));
  if (unmeasured && !points.every(({ settings }) => trueScaleOf(design.netlist, settings)))
    throw new OptionError(
      unmeasured === x || unmeasured === y ? "pareto" : "plot",
      `can name ${unmeasured} only if every point is at true scale`,
    );

  // A pipe or a device can be neither read back nor rewritten, so it gets the table once, at the end.
  const existing = out === undefined ? undefined : statSync(out, { throwIfNoEntry: false });
  const checkpoint = existing?.isFile() === false ? undefined : out;
  const rows =
    existing && checkpoint ? readSweepCsv(sourceText(readInput(checkpoint)), checkpoint, design, points) : [];
  const resumed = rows.length;
  const left = points.filter(({ index }) => !rows.some((row) => row.index === index));
  if (resumed > 0 && !flags.quiet) process.stderr.write(`Resuming: ${resumed} of ${points.length} points are done.\n`);
  const reused = left.filter(({ settings }) => kept.some((one) => isPlacementOf(one, design, settings))).length;
  if (flags.reuse && !flags.quiet)
    process.stderr.write(`Reusing ${reused} of ${points.length} points from run files.\n`);
  const onPoint = (row: SweepRow): void => {
    rows.push(row);
    if (checkpoint !== undefined) writeOutput(checkpoint, writeSweepCsv(design, rows));
  };
  for (const result of await runJob(flags, (pool) => sweepJob(design, left, { pool, onPoint, existing: kept }))) {
    const { settings, values } = result;
    warnings.push(...warnOfLegalising(result, `${settings.method} (${describePoint(values, settings)})`, flags));
  }
  if (out !== undefined && checkpoint === undefined) writeOutput(out, writeSweepCsv(design, rows));

  rows.sort((a, b) => a.index - b.index);
  const measure = (key: MetricKey) => (row: SweepRow) => row.metrics[key] ?? 0;
  const front = new Set(paretoFront(rows, measure(x), measure(y)));
  const { name } = design.netlist;
  const unit = temperatureUnitOf(flags);
  if (flags.svg !== undefined) {
    writeOutput(flags.svg, writeSweepSvg(rows, { ...axes, unit, title: titleOf(name, files, flags) }));
  }
  if (!flags.json) return printTable(titleOf(name, files, flags), rows, front, [x, y], unit);
  const listed = rows.map((row) => ({ values: row.values, ...row.metrics, pareto: front.has(row) }));
  printJson({ name, points: listed, resumed, reused, warnings });
}

const camelCase = (name: string): string => name.trim().replace(/-([a-z])/g, (dashed) => dashed[1].toUpperCase());

function planOf(flags: SweepFlags): SweepPoint[] {
  const own = Array.from(methodModules(flags).values(), (method) => methodOf({ method }));
  const methodFields = [...PLACEMENT_METHODS, ...own].flatMap(({ options }) => describeOptions(options));
  const methodOptions = givenValues(flags, methodFields);
  // Which methods these belong to is for the plan to say, since it may vary the method.
  const others = Object.entries(flags).filter(([key]) => !(key in methodOptions));
  return planSweep(axesOf(flags), { ...placeSettings(Object.fromEntries(others) as PlaceFlags), methodOptions });
}

function axesOf(flags: SweepFlags): SweepAxes {
  const axes = flags.vary.map((text) => {
    const at = text.indexOf("=");
    if (at < 1) throw new OptionError("vary", `must be a name, "=" and values, as in seed=1..8, not "${text}"`);
    const [key, values] = [camelCase(text.slice(0, at)), parseSweepValues(text.slice(at + 1))];
    return [key, key === "method" ? values.map((name) => namedMethod(flags, String(name))) : values] as const;
  });
  const twice = axes.find(([key], at) => axes.findIndex(([other]) => other === key) < at);
  if (twice) throw new OptionError("vary", `names ${twice[0]} twice; list its values between commas`);
  return Object.fromEntries(axes);
}

function paretoMetrics(text: string): MetricKey[] {
  const keys = text.split(",").map(camelCase);
  if (keys.length === 2 && keys.every((key) => Object.hasOwn(ALL_METRICS, key))) return keys as MetricKey[];
  throw new OptionError("pareto", `must be two of ${Object.keys(ALL_METRICS).join(", ")}, not "${text}"`);
}

function printTable(
  name: string,
  rows: readonly SweepRow[],
  front: Set<SweepRow>,
  pareto: MetricKey[],
  heatUnit: TemperatureUnit,
): void {
  const axes = Object.keys(rows[0].values).map((key) => sweepable(key, rows[0].settings));
  const all = rows.map(({ metrics }) => metrics);
  const ofScale: MetricKey[] = all.every(isTrueScale) ? ["wirelengthUm", "periodNs", "powerMw"] : ["wirelength"];
  const shown = [...new Set<MetricKey>([...pareto, ...ofScale, "vias", "maxTemperature"])];
  const infos = shown.map((key) => metricColumn(key, all, heatUnit));
  const columns = [...axes, ...infos];
  const lines = rows.map((row) => [
    ...Object.values(row.values).map(String),
    ...shown.map((key, at) => {
      const value = row.metrics[key] ?? null;
      return value === null ? "–" : infos[at].convert(value).toFixed(infos[at].decimals);
    }),
    front.has(row) ? "*" : "",
  ]);
  const [x, y] = pareto.map((key) => ALL_METRICS[key].label.toLowerCase());
  printSummary(
    `${name}: ${formatCount(rows.length, "point")} (* on the Pareto front of ${x} and ${y})`,
    [columns.map(({ label }) => label), columns.map(({ unit }) => unit ?? ""), ...lines],
    `${"r".repeat(columns.length)}l`,
  );
}
