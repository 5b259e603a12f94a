import type { Diagnostic } from "../../diagnostics.ts";
import { significant } from "../../wording.ts";
import { type CellMap, resampleAmount } from "../cell-map.ts";
import { buildStack, describeStack } from "../description.ts";
import type { ThermalStack } from "../stack.ts";
import { solveSteady } from "../steady.ts";
import {
  type EvenLayer,
  fitConvection,
  fitPackage,
  type FittedModel,
  type HotspotModel,
  restateForHotspot,
} from "./hotspot-model.ts";

/** HotSpot's fixed buffers, MAX_UNITS and LINE_SIZE, less the ends of a line. */
const MOST_BLOCKS = 8192;
const LONGEST_LINE = 65_530;
/** A die cell that differs in HotSpot by more than this part of the peak rise is warned of. */
const AGREEMENT = 0.01;
const COMMAND = "hotspot -c stack.config -p stack.ptrace -grid_steady_file hotspot.grid.steady";

/** Enough digits to read back the same temperatures, without the noise of the last ones. */
const short = (value: number): number => significant(value, 12);
/** HotSpot drops a last line that has no newline. */
const text = (lines: readonly string[]): string => `${lines.join("\n")}\n`;

/**
 * A stack as files that stock HotSpot solves to the same temperatures: stack.lcf, a floorplan for each layer, stack.ptrace
 * and stack.config. The grid is rounded up to powers of two. With `temperature`, the steady K at each node, there is also
 * diestack.grid.steady on that grid, to compare with HotSpot's own. A warning tells where HotSpot cannot agree.
 */
export function writeHotspot(
  stack: ThermalStack,
  temperature?: ArrayLike<number>,
): { files: { name: string; content: string }[]; warnings: Diagnostic[] } {
  const [nx, ny] = [stack.nx, stack.ny].map((cells) => 1 << (32 - Math.clz32(cells - 1)));
  const regridded = nx !== stack.nx || ny !== stack.ny;
  const target = regridded ? buildStack({ ...describeStack(stack), cellsX: nx, cellsY: ny }) : stack;
  const ours = solveSteady(target).temperature;
  const riseK = ours.reduce((most, kelvin) => Math.max(most, Math.abs(kelvin - stack.ambientK)), 0);
  const added = stack.package?.interface ? 1 : 0;
  const { plans, trace, coarsened } = fitFloorplans(stack, added);
  const powers = plans.map(({ map }) => map && resampleAmount(map, nx, ny));
  const fit = (turnCells: boolean): FittedModel => {
    const restated = restateForHotspot(target, ours, turnCells);
    const layers = restated.layers.map((layer, index) => ({ ...layer, power: powers[index] }));
    const fitter = stack.package && !stack.conventions ? fitPackage : fitConvection;
    return fitter({ ...restated, layers }, ours, riseK);
  };
  // The die keeps its outline unless that alone costs the agreement.
  const plain = fit(false);
  const oblong = !stack.conventions && short(stack.widthM / nx) !== short(stack.heightM / ny);
  const turned = oblong && plain.gapK > AGREEMENT * riseK ? fit(true) : plain;
  const { model, gapK } = turned.gapK < plain.gapK ? turned : plain;

  const last = model.layers.length - 1;
  const entries = model.layers.map((layer, index) => layerEntry(layer, last - index, stack.layers[index - added]));
  const files = [
    { name: "stack.lcf", content: entries.toReversed().join("\n") },
    { name: "stack.ptrace", content: text(trace) },
    { name: "stack.config", content: text(settings(model, stack)) },
    ...plans.toReversed().map(({ blocks }, index) => ({
      name: `layer${index}.flp`,
      content: text([
        "# name, width, height, left x, bottom y (m)",
        ...blocks.map(({ name, shape }) =>
          [name, ...shape.map((part, at) => short(part * (at % 2 ? model.heightM : model.widthM)))].join("\t"),
        ),
      ]),
    })),
  ];
  if (temperature)
    files.push({ name: "diestack.grid.steady", content: writeGrid(target, regridded ? ours : temperature) });
  if (!(gapK > AGREEMENT * riseK)) return { files, warnings: [] };
  const causes = [
    ...(stack.layers.some(({ conductivity }) => typeof conductivity !== "number")
      ? ["It takes one material for each layer, so vias are averaged over theirs."]
      : []),
    ...(stack.package && !stack.conventions ? ["It divides the spreader and the sink more coarsely."] : []),
    ...(coarsened ? [`It reads at most ${MOST_BLOCKS} blocks, so the power maps are coarser.`] : []),
  ];
  const message = `HotSpot will differ by up to ${gapK.toFixed(2)} K on a die, in a rise of ${riseK.toFixed(1)} K`;
  return { files, warnings: [{ severity: "warning", code: "hotspot-differs", message, hint: causes.join(" ") }] };
}

function settings({ nx, ny, widthM, ambientK, package: parts }: HotspotModel, original: ThermalStack): string[] {
  const given = original.package;
  return [
    `# Run: ${COMMAND}`,
    ...(short(widthM) === short(original.widthM)
      ? []
      : ["# Each cell's width and height are swapped, as HotSpot swaps its conductances along x and y."]),
    "-model_type grid",
    "-grid_layer_file stack.lcf",
    `-grid_rows ${ny}`,
    `-grid_cols ${nx}`,
    `-ambient ${ambientK}`,
    `-init_temp ${ambientK}`,
    ...(given
      ? []
      : [`# Token plates, which cool the bottom face evenly at ${short(original.sinkCoefficient)} W/m^2K.`]),
    ...(given && given.convectionResistance !== parts.convectionResistance
      ? [
          `# Fitted to HotSpot's coarser package, from -r_convec ${short(given.convectionResistance)} and -k_spreader ${short(given.spreader.conductivity)}.`,
        ]
      : []),
    ...(["spreader", "sink"] as const).flatMap((name) => {
      const { sideM: s, thicknessM: t, conductivity: k, heatCapacity: p } = parts[name];
      return Object.entries({ s, t, k, p }).map(([key, value]) => `-${key}_${name} ${short(value)}`);
    }),
    `-r_convec ${short(parts.convectionResistance)}`,
    `-c_convec ${short(parts.convectionCapacity)}`,
  ];
}

function layerEntry(layer: EvenLayer, number: number, original?: { readonly thicknessM: number }): string {
  const { name, lateral, power, heatCapacity, conductivity, thicknessM } = layer;
  const restated = original && short(original.thicknessM) !== short(thicknessM);
  return text([
    ...(restated ? [`# Really ${short(original.thicknessM)} m thick, and restated for nodes on its far face.`] : []),
    `# Layer ${number}: ${name.replace(/[\p{Cc}\s]+/gu, " ").slice(0, 200)}`,
    String(number),
    lateral === false ? "N" : "Y",
    power ? "Y" : "N",
    ...[heatCapacity, 1 / conductivity, thicknessM].map(short).map(String),
    `layer${number}.flp`,
  ]);
}

interface Floorplan {
  /** Null for an unpowered layer. */
  readonly map: CellMap | null;
  /** A shape is the width, height, left x and bottom y, in parts of the die. */
  readonly blocks: readonly { name: string; shape: number[]; watts: number }[];
}

/**
 * The floorplans from the sink upward, after `added` unpowered layers, and the two lines of their power trace. If the trace
 * is too long for HotSpot, its numbers get fewer digits, and after that the floorplans get fewer cells.
 */
function fitFloorplans(
  stack: ThermalStack,
  added: number,
): { plans: Floorplan[]; trace: string[]; coarsened: boolean } {
  const powers = [...Array<null>(added).fill(null), ...stack.layers.map(({ power }) => power)];
  let { nx, ny } = stack;
  for (let coarsened = false; ; coarsened = true) {
    const plans = powers.map((values, index) => {
      const map = values && { nx, ny, values: resampleAmount({ nx: stack.nx, ny: stack.ny, values }, nx, ny) };
      return { map, blocks: blocksOf(map ?? { nx: 1, ny: 1, values: [0] }, powers.length - 1 - index) };
    });
    const columns = plans.toReversed().flatMap(({ map, blocks }) => (map ? blocks : []));
    for (const digits of [12, 5]) {
      const fields = [columns.map(({ name }) => name), columns.map(({ watts }) => significant(watts, digits))];
      const trace = fields.map((line) => line.join("\t"));
      const fits = columns.length <= MOST_BLOCKS && trace.every((line) => line.length <= LONGEST_LINE);
      if (fits || nx * ny === 1) return { plans, trace, coarsened };
    }
    if (nx > ny) nx = Math.ceil(nx / 2);
    else ny = Math.ceil(ny / 2);
  }
}

/** Rows and columns of cells that are alike become one block. */
function blocksOf({ nx, ny, values }: CellMap, layer: number): Floorplan["blocks"] {
  const power = Float64Array.from(values);
  const [xs, ys] = [cuts(power, nx, 1), cuts(power, ny, nx)];
  return ys.slice(1).flatMap((top, row) =>
    xs.slice(1).map((right, column) => {
      const [left, bottom] = [xs[column], ys[row]];
      const shape = [right - left, top - bottom, left, bottom].map((cells, at) => cells / (at % 2 ? ny : nx));
      const name = `b${layer}_${column}_${row}`;
      return { name, shape, watts: power[bottom * nx + left] * (right - left) * (top - bottom) };
    }),
  );
}

/** The positions along an axis at which a map changes, with both ends. */
function cuts(field: Float64Array, size: number, stride: number): number[] {
  const found = new Set([0, size]);
  field.forEach((value, cell) => {
    const position = Math.floor(cell / stride) % size;
    if (position > 0 && Math.abs(value - field[cell - stride]) > 1e-11 * Math.abs(value)) found.add(position);
  });
  return [...found].toSorted((a, b) => a - b);
}

/** Layer 0 is the farthest from the sink, and row 0 has the largest y. */
function writeGrid({ nx, ny, layers }: ThermalStack, temperature: ArrayLike<number>): string {
  const area = nx * ny;
  return text(
    layers.flatMap((_, index) => [
      `Layer ${index}:`,
      ...Array.from({ length: area }, (__, at) => {
        const cell = (ny - 1 - Math.floor(at / nx)) * nx + (at % nx);
        return `${at}\t${temperature[(layers.length - 1 - index) * area + cell].toFixed(2)}`;
      }),
    ]),
  );
}
