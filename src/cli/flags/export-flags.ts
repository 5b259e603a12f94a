import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { OptionError } from "../../engine/diagnostics.ts";
import { writeDifferenceSvg, writeHeatMapSvg } from "../../engine/runs/files/heat-map-svg.ts";
import { writeReportHtml } from "../../engine/runs/files/report-html.ts";
import { writeMapsCsv, writeMetricsCsv, writeTemperaturesCsv } from "../../engine/runs/files/runs-csv.ts";
import { flagName } from "../../engine/options.ts";
import type { Run } from "../../engine/runs/run.ts";
import { checkOutput, writeOutput } from "../input/files.ts";
import { type Flags, parseNumber, temperatureUnitOf } from "./flags.ts";
import type { MapView } from "../../engine/runs/maps/picture.ts";
import { MAP_QUANTITY_KEYS, type MapQuantity } from "../../engine/runs/maps/quantities.ts";
import { SUBJECTS } from "../help/help.ts";

const EXPORTS = [
  { key: "svg", least: 1, help: "Write a heat map of every die here, as SVG.", write: writeHeatMapSvg },
  { key: "differenceSvg", least: 2, help: "Write the difference maps here, as SVG.", write: writeDifferenceSvg },
  { key: "temperatures", least: 1, help: "Write every slot's temperature here, as CSV.", write: writeTemperaturesCsv },
  { key: "maps", least: 1, help: "Write the values that the maps draw here, as CSV.", write: writeMapsCsv },
  { key: "metrics", least: 1, help: "Write the metrics here, as CSV.", write: writeMetricsCsv },
  { key: "report", least: 1, help: "Write a report here, as one HTML file.", write: writeReportHtml },
];

/** The figures, tables and report of a command that has at least `runCount` runs. */
export function addExportFlags(command: Command, runCount: number): Command {
  for (const { key, help } of EXPORTS.filter(({ least }) => least <= runCount)) {
    command.addOption(new Option(`${flagName(key)} <file>`, help).helpGroup(SUBJECTS.exports));
  }
  const shaping = [
    new Option("--quantity <name>", "What the maps show (default: temperature).").choices(MAP_QUANTITY_KEYS),
    new Option("--no-isotherms", "Leave the isotherms out of the maps."),
  ];
  for (const option of shaping) command.addOption(option.helpGroup(SUBJECTS.exports));
  return addColourFlags(command);
}

/** The flags that choose the scale and the die of any figure. */
export function addColourFlags(command: Command): Command {
  const shaping = [
    new Option("--colour-range <low,high>", "The ends of the maps' colours, in the unit shown (default: fitted)."),
    new Option("--only-die <z>", "Draw one die only, counted from 0 at the heat sink.").argParser(parseNumber),
  ];
  for (const option of shaping) command.addOption(option.helpGroup(SUBJECTS.exports));
  return command;
}

/** How the flags ask for maps to be shown. */
export function mapView(flags: Flags): MapView {
  const { quantity, colourRange, isotherms, onlyDie } = flags;
  const ends = typeof colourRange === "string" ? colourRange.split(",").map((end) => parseNumber(end.trim())) : null;
  const [low, high] = ends?.length === 2 ? ends.map((end) => (typeof end === "number" ? end : NaN)) : [NaN, NaN];
  if (ends && !(low < high)) {
    throw new OptionError("colourRange", `must be a number and a larger one, as in 30,90, not "${ends.join()}"`);
  }
  if (onlyDie !== undefined && !(Number.isInteger(onlyDie) && Number(onlyDie) >= 0)) {
    throw new OptionError("onlyDie", `must be a whole number from 0, not ${JSON.stringify(onlyDie)}`);
  }
  return {
    quantity: quantity as MapQuantity | undefined,
    unit: temperatureUnitOf(flags),
    scale: ends ? [low, high] : undefined,
    isotherms: isotherms !== false,
    die: onlyDie as number | undefined,
  };
}

/** By flag that shapes a map, the exports that it changes. A difference always has a fitted scale. */
const SHAPED = {
  quantity: ["svg", "differenceSvg", "report", "maps"],
  onlyDie: ["svg", "differenceSvg", "report", "maps"],
  noIsotherms: ["svg", "differenceSvg", "report"],
  colourRange: ["svg", "report"],
};

function refuseIdleViewFlags(flags: Flags): void {
  for (const [key, exports] of Object.entries(SHAPED)) {
    const isGiven = key === "noIsotherms" ? flags.isotherms === false : flags[key] !== undefined;
    if (isGiven && exports.every((name) => flags[name] === undefined))
      throw new OptionError(key, "needs --svg, the picture that it changes");
  }
}

/** Checks the files of the export flags and of the flags `others`, no two of which may be the same. */
export function checkExports(flags: Flags, inputs: readonly string[], others: readonly string[] = []): void {
  mapView(flags);
  refuseIdleViewFlags(flags);
  const owners = new Map<string, string>();
  for (const key of [...others, ...EXPORTS.map((one) => one.key)]) {
    const file = flags[key];
    if (typeof file !== "string") continue;
    checkOutput(file, inputs);
    const owner = owners.get(resolve(file));
    if (owner !== undefined) throw new OptionError(key, `must name another file than ${flagName(owner)}`);
    owners.set(resolve(file), key);
  }
}

/** Whether any flag asks for an export. */
export function wantsExports(flags: Flags): boolean {
  return EXPORTS.some(({ key }) => flags[key] !== undefined);
}

/** Writes each export that a flag asks for. */
export function writeExports(flags: Flags, runs: readonly Run[]): void {
  const view = mapView(flags);
  const dies = Math.max(...runs.map(({ settings }) => settings.grid.z));
  if ((view.die ?? 0) >= dies) throw new OptionError("onlyDie", `must be from 0 to ${dies - 1}, not ${view.die}`);
  for (const { key, write } of EXPORTS) {
    const file = flags[key];
    if (typeof file === "string") writeOutput(file, write(runs, view));
  }
}
