import type { Design } from "../netlist/design.ts";
import type { Grid } from "../place/grid.ts";
import type { CellMap } from "../thermal/cell-map.ts";
import { buildStack, type StackDescription } from "../thermal/description.ts";
import { describeDies } from "../thermal/die-stack.ts";
import { applyPreset } from "../thermal/presets.ts";
import { solveSteady } from "../thermal/steady.ts";
import { bondOf } from "./bonds.ts";
import type { DieTemperatures, RoutingSite } from "./routing.ts";
import { heatSources } from "../place/scale/true-scale.ts";

/** The divisor of `nodes` that is nearest to `wanted`, by ratio. */
function nearestDivisor(nodes: number, wanted: number): number {
  const distance = (count: number): number => Math.max(count / wanted, wanted / count);
  let best = 1;
  for (let count = 2; count <= nodes; count++)
    if (nodes % count === 0 && distance(count) < distance(best)) best = count;
  return best;
}

/** The thermal cells along x and y. Each covers a whole number of routing nodes. */
function thermalGridOf({ grid, settings }: RoutingSite): { nx: number; ny: number } {
  return { nx: nearestDivisor(grid.x, settings.thermalCells), ny: nearestDivisor(grid.y, settings.thermalCells) };
}

/** The index in `DieTemperatures.kelvin` of the cell that covers a node. */
export function thermalCellOf(grid: Grid, { nx, ny }: { nx: number; ny: number }, node: number): number {
  const line = Math.floor(node / grid.x);
  return Math.floor((line * ny) / grid.y) * nx + Math.floor(((node % grid.x) * nx) / grid.x);
}

/** The thermal stack with power where the cells stand and the vias of `usage`. Die z is layer 2z. */
export function describeRoutedStack(design: Design, site: RoutingSite, usage: Int32Array): StackDescription {
  const { grid, settings, cellNodes } = site;
  const { powerShares, technology } = heatSources(design, site.technology, site.trueScale, { grid, slots: cellNodes });
  const cells = thermalGridOf(site);
  const area = cells.nx * cells.ny;
  const [power, vias] = [0, 1].map(() => new Float64Array(area * grid.z));
  cellNodes.forEach((node, cell) => (power[thermalCellOf(grid, cells, node)] += powerShares[cell]));
  for (let node = 0; 3 * node < usage.length; node++) {
    if (usage[3 * node + 2] > 0) vias[thermalCellOf(grid, cells, node)] += usage[3 * node + 2];
  }
  const maps = (values: Float64Array): CellMap[] =>
    Array.from({ length: grid.z }, (_, z) => ({ ...cells, values: values.slice(z * area, (z + 1) * area) }));
  const plain = describeDies(technology, maps(power), maps(vias));
  const stack = settings.stack === "standard" ? plain : applyPreset(plain, settings.stack);
  const layers = stack.layers.map((layer, index) => {
    // The paper behind the preset gives no thickness for its dies, so they keep the placement's.
    if (layer.kind === "die") return { ...layer, thicknessUm: technology.dieThicknessUm };
    return layer.vias ? { ...layer, vias: { ...layer.vias, widthUm: bondOf(settings, index >> 1).viaWidthUm } } : layer;
  });
  return { ...stack, layers, cellsX: cells.nx, cellsY: cells.ny };
}

/** The steady temperatures by the full solver, with the vias of `usage` conducting through their bonds. */
export function routedTemperatures(design: Design, site: RoutingSite, usage: Int32Array): DieTemperatures {
  const stack = buildStack(describeRoutedStack(design, site, usage));
  const { temperature } = solveSteady(stack);
  const { nx, ny } = stack;
  const area = nx * ny;
  const kelvin = new Float64Array(area * site.grid.z);
  for (let z = 0; z < site.grid.z; z++) kelvin.set(temperature.subarray(2 * z * area, (2 * z + 1) * area), z * area);
  return { nx, ny, kelvin };
}
