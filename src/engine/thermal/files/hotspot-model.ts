import { sum } from "../../numeric/sum.ts";
import { buildNetwork } from "../network.ts";
import type { PackagePlate, ThermalPackage } from "../package/package.ts";
import {
  capacityFactor,
  nodeCapacities,
  nodeHeight,
  nodeValues,
  type ThermalLayer,
  type ThermalStack,
} from "../stack.ts";
import { solveSteady } from "../steady.ts";

/** A layer of one material. */
export interface EvenLayer extends ThermalLayer {
  readonly conductivity: number;
  readonly heatCapacity: number;
}

/** A stack that stock HotSpot can solve. Its bottom layer may be the interface of another stack's package. */
export interface HotspotModel extends ThermalStack {
  readonly layers: readonly EvenLayer[];
  readonly package: ThermalPackage;
}

/** A model, and the most by which a cell of one of its dies differs from the stack's own temperature. */
export interface FittedModel {
  readonly model: HotspotModel;
  readonly gapK: number;
}

/** The parts of the spreader's conductivity that are tried, in turn. */
const SPREADER_FACTORS = [0.8, 0.64, 0.5, 0.4, 0.32];
const HOTSPOT = { conventions: "hotspot" } as const;
/** The part of a cooled face's resistance that each of two token plates takes. */
const TOKEN_SHARE = 0.01;
/** If the dies' temperatures are off by less than this part of the peak rise, the convection is not fitted. */
const NEAR_ENOUGH = 1e-3;

/**
 * Restates a stack in HotSpot's conventions, given its steady temperatures. Each layer gets the thickness and material
 * that keep its conductance sideways, its resistance to the layer below and its heat capacity. That is exact for layers
 * of one material; one of several gets the resistance that keeps its mean drop in temperature. `turnCells` swaps
 * each cell's width and height, which undoes HotSpot's swap of its conductances.
 */
export function restateForHotspot(
  stack: ThermalStack,
  temperature: ArrayLike<number>,
  turnCells: boolean,
): HotspotModel {
  const { nx, ny, widthM, heightM } = stack;
  const area = nx * ny;
  const { interface: paste, ...parts } = stack.package ?? {};
  const under = paste ? [{ name: "interface", power: null, ...paste }] : [];
  const bare = { ...stack, package: undefined, layers: [...under, ...stack.layers] };
  const of = (values: Float64Array, layer: number): Float64Array => values.subarray(layer * area, (layer + 1) * area);
  const conductivities = nodeValues(bare, (layer) => layer.conductivity);
  const capacities = nodeCapacities(bare);
  const [, , upward] = buildNetwork(bare).links;
  const layers = bare.layers.map((layer, index): EvenLayer => {
    const conductivity = sum(of(conductivities, index)) / area;
    const first = (index - under.length) * area;
    const drop = (cell: number): number =>
      first > 0 ? temperature[first + cell] - temperature[first - area + cell] : 1;
    // Both are for a square metre.
    const resistance =
      index === 0
        ? (nodeHeight(stack) * layer.thicknessM) / conductivity
        : (widthM * heightM) / area / effectiveConductance(of(upward, index - 1), drop);
    const capacity = sum(of(capacities, index)) / (widthM * heightM);
    const thicknessM = Math.sqrt(resistance * conductivity * layer.thicknessM);
    const heatCapacity = capacity / capacityFactor(HOTSPOT) / thicknessM;
    return { ...layer, thicknessM, conductivity: thicknessM / resistance, heatCapacity };
  });
  const shaped = turnCells ? { ...stack, widthM: (nx * heightM) / ny, heightM: (ny * widthM) / nx } : stack;
  const plates = "sink" in parts ? restatePlates(shaped, parts) : tokenPackage(shaped, layers[0]);
  return { ...shaped, ...HOTSPOT, layers, package: plates };
}

/** The one conductance that passes the same heat as `links` at the same mean drop, held between their two means. */
function effectiveConductance(links: Float64Array, drop: (cell: number) => number): number {
  const [arithmetic, harmonic] = [sum(links) / links.length, links.length / sum(links.map((link) => 1 / link))];
  const fitted = sum(links.map((link, cell) => link * drop(cell))) / sum(links.map((_, cell) => drop(cell)));
  return Number.isFinite(fitted) ? Math.max(harmonic, Math.min(arithmetic, fitted)) : arithmetic;
}

/** HotSpot divides by zero unless each plate is wider than what lies on it. */
function restatePlates(stack: ThermalStack, parts: ThermalPackage): ThermalPackage {
  const scale = capacityFactor(stack) / capacityFactor(HOTSPOT);
  const plate = (part: PackagePlate, loadM: number): PackagePlate => ({
    ...part,
    sideM: Math.max(part.sideM, 1.001 * loadM),
    heatCapacity: scale * part.heatCapacity,
  });
  const spreader = plate(parts.spreader, Math.max(stack.widthM, stack.heightM));
  const sink = plate(parts.sink, spreader.sideM);
  return { ...parts, spreader, sink, convectionCapacity: scale * parts.convectionCapacity };
}

/** HotSpot always has a spreader and a sink. These are too thin to spread heat, so they cool the bottom face evenly. */
function tokenPackage({ widthM, heightM, sinkCoefficient }: ThermalStack, bottom: EvenLayer): ThermalPackage {
  const resistance = TOKEN_SHARE / sinkCoefficient;
  const thicknessM = Math.max(1e-8, 1e-3 * resistance);
  // With no heat capacity at all, HotSpot's transients would take endless steps.
  const heatCapacity = Math.min(1e9, (TOKEN_SHARE * bottom.heatCapacity * bottom.thicknessM) / thicknessM);
  const material = { thicknessM, conductivity: thicknessM / resistance, heatCapacity };
  const sideM = 2 * Math.max(widthM, heightM);
  return {
    spreader: { ...material, sideM: 0.75 * sideM },
    sink: { ...material, sideM },
    convectionResistance: (1 - 2 * TOKEN_SHARE) / (sinkCoefficient * sideM * sideM),
    convectionCapacity: 0,
  };
}

/**
 * HotSpot's package is coarser than ours, which shifts all the dies alike. This moves the convection resistance to take
 * up that shift, in at most four solves.
 */
export function fitConvection(model: HotspotModel, temperature: ArrayLike<number>, riseK: number): FittedModel {
  const area = model.nx * model.ny;
  const attempt = (convectionResistance: number): FittedModel & { offset: number } => {
    const tried = { ...model, package: { ...model.package, convectionResistance } };
    const solved = solveSteady(tried).temperature;
    const extra = solved.length - temperature.length;
    let [low, high] = [Infinity, -Infinity];
    for (let node = extra; node < solved.length; node++) {
      if (!model.layers[Math.floor(node / area)].power) continue;
      low = Math.min(low, solved[node] - temperature[node - extra]);
      high = Math.max(high, solved[node] - temperature[node - extra]);
    }
    return { model: tried, gapK: Math.max(0, high, -low), offset: (low + high) / 2 };
  };
  const given = model.package.convectionResistance;
  const first = attempt(given);
  if (!(Math.abs(first.offset) > NEAR_ENOUGH * riseK)) return first;
  const slope = (attempt(1.1 * given).offset - first.offset) / (0.1 * given);
  let best = first;
  for (let round = 0; round < 2 && slope > 0; round++) {
    const next = attempt(Math.max(given / 100, best.model.package.convectionResistance - best.offset / slope));
    if (next.gapK < best.gapK) best = next;
  }
  return best;
}

/**
 * HotSpot's spreader conducts sideways through its whole thickness at its top face, which flattens the dies' maps. This
 * lowers its conductivity for as long as that narrows the gap, and fits the convection each time.
 */
export function fitPackage(model: HotspotModel, temperature: ArrayLike<number>, riseK: number): FittedModel {
  let best = fitConvection(model, temperature, riseK);
  for (const factor of SPREADER_FACTORS) {
    const spreader = { ...model.package.spreader, conductivity: factor * model.package.spreader.conductivity };
    const next = fitConvection({ ...model, package: { ...model.package, spreader } }, temperature, riseK);
    if (!(next.gapK < best.gapK)) break;
    best = next;
  }
  return best;
}
