// What `diestack rows` reports and writes of a netlist, beyond the score that every case has.
import { formatTemperature, type TemperatureUnit } from "../../engine/io/temperature-units.ts";
import type { RowsCase, RowsCircuit } from "../../engine/rows/case.ts";
import type { RowsHeat } from "../../engine/rows/netlists/heat.ts";
import { significant } from "../../engine/wording.ts";
import { printParagraphs, printSummary } from "./output.ts";

/** The JSON fields of a netlist on rows. Those in µm are there only at true scale. */
export function rowsCircuitFields(rowsCase: RowsCase, circuit: RowsCircuit, hpwl: number, heat: RowsHeat): object {
  const { umPerUnit, notes } = circuit;
  const { maxTemperature, thermalGradient, powerW } = heat;
  const inUm = (units: number): number | undefined => umPerUnit && significant(units * umPerUnit, 12);
  return {
    umPerUnit,
    hpwlUm: inUm(hpwl),
    dieSideUm: inUm(rowsCase.width),
    rowHeightUm: inUm(rowsCase.dies[0].rowHeight),
    maxTemperature,
    thermalGradient,
    meanTemperatures: heat.dies.map(({ mean }) => mean),
    powerW,
    notes,
  };
}

/** Prints the heat of a netlist on rows, and how its case was made. */
export function printCircuit({ notes }: RowsCircuit, heat: RowsHeat, unit: TemperatureUnit): void {
  const { maxTemperature, thermalGradient, powerW } = heat;
  const [power, powerUnit] = powerW < 1 ? [1000 * powerW, "mW"] : [powerW, "W"];
  const rows = [
    ["Peak temperature", ...formatTemperature(maxTemperature, unit).split(" ")],
    ["Thermal gradient", String(significant(thermalGradient, 3)), "K"],
    ["Power", String(significant(power, 4)), powerUnit],
  ];
  printSummary("Heat, from the cells' true positions", rows, "lrl");
  printParagraphs(["How the case was made", ...notes.map((note) => `  ${note}`)]);
}
