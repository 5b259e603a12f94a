// The temperatures of a netlist on rows, from where its cells truly are.
import { InputError, OptionError } from "../../diagnostics.ts";
import { type CellMap, eachOverlap, MOST_THERMAL_CELLS } from "../../thermal/cell-map.ts";
import { buildStack, type StackDescription, VIA_WIDTH_UM } from "../../thermal/description.ts";
import { describeDies } from "../../thermal/die-stack.ts";
import { type LayerReading, layerReadings } from "../../thermal/readings.ts";
import { solveSteady } from "../../thermal/steady.ts";
import { NO_TERMINAL, type RowsCase, type RowsPlacement } from "../case.ts";

/** The steady temperatures of the dies of a placement on rows, in K. */
export interface RowsHeat {
  /** The thermal cells along x and y. */
  readonly nx: number;
  readonly ny: number;
  /** By thermal cell, at (die × ny + y) × nx + x. */
  readonly temperature: Float64Array;
  /** By cell of the case: the temperature at its centre. */
  readonly cellTemperature: Float64Array;
  readonly maxTemperature: number;
  /** The hottest thermal cell less the coolest. */
  readonly thermalGradient: number;
  /** The bottom die first. */
  readonly dies: readonly LayerReading[];
  readonly powerW: number;
}

/** The thermal cells along each side of a die, unless another number is given. */
const USUAL_SIDE = 64;

/**
 * The thermal stack of a netlist on rows, in O(cells + nets). Each cell's power is spread evenly over its rectangle.
 * Each terminal is a copper via through the bond: of its own size at true scale, and else as wide as any other via.
 *
 * @param side The thermal cells along each side of a die: 64 unless given.
 * @throws An `InputError` for a case that was not made by `netlistOnRows`, whose cells have no power.
 */
export function describeRowsStack(
  rowsCase: RowsCase,
  placement: RowsPlacement,
  side: number = USUAL_SIDE,
): StackDescription {
  if (!Number.isInteger(side) || side < 1 || side > MOST_THERMAL_CELLS) {
    throw new OptionError("side", `must be a whole number from 1 to ${MOST_THERMAL_CELLS}, not ${side}`);
  }
  const { circuit, terminal, dies } = rowsCase;
  if (!circuit) {
    const hint = "Take a netlist onto rows to get a heat map.";
    throw new InputError({ code: "no-power", message: "a contest case gives its cells no power", hint });
  }
  const [perX, perY] = [side / rowsCase.width, side / rowsCase.height];
  const bins = { nx: side, ny: side };
  const emptyMap = (): CellMap & { values: Float64Array } => ({ ...bins, values: new Float64Array(side * side) });
  const spread = (map: Float64Array, amount: number, x: number, y: number, wide: number, high: number): void => {
    const density = amount / (wide * perX * high * perY);
    eachOverlap(bins, [x * perX, (x + wide) * perX, y * perY, (y + high) * perY], (at, covered) => {
      map[at] += density * covered;
    });
  };
  const power = dies.map(emptyMap);
  circuit.cellPowerW.forEach((watts, cell) => {
    const die = placement.die[cell];
    spread(
      power[die].values,
      watts,
      placement.x[cell],
      placement.y[cell],
      dies[die].widths[cell],
      dies[die].heights[cell],
    );
  });
  const counts = emptyMap();
  placement.terminalX.forEach((x, net) => {
    if (x === NO_TERMINAL) return;
    const { width, height } = terminal;
    spread(counts.values, 1, x - width / 2, placement.terminalY[net] - height / 2, width, height);
  });
  const widthUm = circuit.umPerUnit === undefined ? VIA_WIDTH_UM : terminal.width * circuit.umPerUnit;
  const stack = describeDies(circuit.technology, power, [counts]);
  return {
    ...stack,
    cellsX: side,
    cellsY: side,
    layers: stack.layers.map((layer) => (layer.vias ? { ...layer, vias: { counts, widthUm } } : layer)),
  };
}

/** Solves the stack of `describeRowsStack`. It costs one steady solution of `side` × `side` cells a layer. */
export function rowsHeat(rowsCase: RowsCase, placement: RowsPlacement, side: number = USUAL_SIDE): RowsHeat {
  const description = describeRowsStack(rowsCase, placement, side);
  const { cellsX: nx, cellsY: ny } = description;
  const layers = solveSteady(buildStack(description)).temperature;
  const area = nx * ny;
  // Die z is layer 2z, as a bond lies between the two.
  const temperature = layers.filter((_, node) => Math.floor(node / area) % 2 === 0);
  const cellTemperature = Float64Array.from(placement.die, (die, cell) => {
    const { widths, heights } = rowsCase.dies[die];
    const x = Math.floor(((placement.x[cell] + widths[cell] / 2) * nx) / rowsCase.width);
    const y = Math.floor(((placement.y[cell] + heights[cell] / 2) * ny) / rowsCase.height);
    return temperature[die * area + y * nx + x];
  });
  const dies = layerReadings({ nx, ny }, temperature);
  const maxTemperature = Math.max(...dies.map(({ hottest }) => hottest));
  const thermalGradient = maxTemperature - Math.min(...dies.map(({ coolest }) => coolest));
  return {
    nx,
    ny,
    temperature,
    cellTemperature,
    maxTemperature,
    thermalGradient,
    dies,
    powerW: description.totalPowerW,
  };
}
