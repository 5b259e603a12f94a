import * as z from "zod";
import { type Diagnostic, InputError, OptionError } from "../../diagnostics.ts";
import { finish, type Job } from "../../jobs/job.ts";
import { sum } from "../../numeric/sum.ts";
import { numberOption, parseOptions } from "../../options.ts";
import { significant } from "../../wording.ts";
import { COPPER, describeStack, type StackDescription } from "../description.ts";
import { buildNetwork, chipPart, type Network, toNetwork } from "../network.ts";
import { stackOptionsSchema } from "../stack-options.ts";
import { type LayerField, nodePower, nodeValues, SILICON_HEAT_CAPACITY, type ThermalStack } from "../stack.ts";
import { NetworkSolver } from "../steady.ts";
import { conductivitySensitivities, smoothMaximum } from "./sensitivity.ts";

/** The options of dummy thermal vias, with their ranges and defaults. */
export const dummyViaSchema = z.strictObject({
  viaBudget: numberOption({
    label: "Area budget",
    unit: "%",
    help: "The part of the bonds' area, all taken together, that dummy vias may fill.",
    min: 0.001,
    max: 50,
    initial: 1,
  }),
  viaDensityCap: numberOption({
    label: "Density cap",
    unit: "%",
    help: "The most of any one cell that dummy vias may fill.",
    min: 0.001,
    max: 100,
    initial: 20,
  }),
  viaSteps: numberOption({
    label: "Steps",
    help: "The budget is spent in this many steps, with the stack solved again after each.",
    min: 1,
    max: 200,
    initial: 12,
    integer: true,
  }),
  viaConductivity: stackOptionsSchema.shape.viaConductivity,
});

/** How much area dummy thermal vias may take, and what they are made of. */
export type DummyViaOptions = z.input<typeof dummyViaSchema>;

/** One point of the curve of peak temperature against the area of dummy vias. */
export interface DummyViaPoint {
  /** Of the area of all the bonds. */
  readonly areaPercent: number;
  /** The hottest cell of the stack, in K. */
  readonly peakK: number;
  /** The same, were that area spread evenly over every bond. */
  readonly evenPeakK: number;
}

/** The dummy vias between two neighbouring dies. */
export interface DummyViaBond {
  readonly name: string;
  /** The layers that they cross, counted from the heat sink. */
  readonly layers: readonly number[];
  /** Of this bond's area. */
  readonly areaPercent: number;
  /** The part of each cell that they fill, from 0 to 1, at y × nx + x. */
  readonly density: Float64Array;
}

/** Where dummy thermal vias go, and what they gain. */
export interface DummyVias {
  /** The stack with the vias in it. */
  readonly stack: ThermalStack;
  /** From the heat sink upward. */
  readonly bonds: readonly DummyViaBond[];
  /** From no vias to all of them. It ends short of the budget if more vias would not lower the peak. */
  readonly curve: readonly DummyViaPoint[];
}

/** How far the placing of dummy vias has come. */
export interface DummyViaProgress {
  readonly fraction: number;
  readonly stage: string;
}

/** The smooth maximum's width, as a part of the range of the stack's temperatures. */
const SMOOTHING = 0.01;
/** Sensitivities only rank cells, so they need fewer digits than temperatures do. */
const ADJOINT_TOLERANCE = 1e-4;
/** A gain below this part of the best cell's is only the solver's error, and counts as none. */
const LEAST_GAIN = 1e-6;

/** The layers between each two neighbouring dies. Where two dies touch, vias cross the upper one. */
function bondLayers({ layers }: ThermalStack): number[][] {
  const dies = [...layers.keys()].filter((index) => layers[index].power);
  if (dies.length < 2) {
    throw new InputError({
      code: "no-bonds",
      message: `dummy vias go between dies, and this stack has ${dies.length === 0 ? "no layer" : "only one layer"} with power`,
      hint: "Use a stack of two dies or more.",
    });
  }
  return dies.slice(1).map((upper, index) => {
    const between = [...layers.keys()].slice(dies[index] + 1, upper);
    return between.length > 0 ? between : [upper];
  });
}

/** The stack with a density of vias at each site, which is one cell of one bond. Materials are mixed by area. */
function withVias(stack: ThermalStack, bonds: number[][], density: Float64Array, ofVia: number): ThermalStack {
  const area = stack.nx * stack.ny;
  const layers = stack.layers.map((layer, index) => {
    const bond = bonds.findIndex((crossed) => crossed.includes(index));
    if (bond < 0) return layer;
    const mix = (field: LayerField, via: number): Float64Array =>
      density
        .subarray(bond * area, (bond + 1) * area)
        .map((part, cell) => (1 - part) * (typeof field === "number" ? field : field[cell]) + part * via);
    return {
      ...layer,
      conductivity: mix(layer.conductivity, ofVia),
      heatCapacity: mix(layer.heatCapacity ?? SILICON_HEAT_CAPACITY, COPPER.heatCapacity),
    };
  });
  return { ...stack, layers };
}

interface Solution {
  readonly stack: ThermalStack;
  readonly network: Network;
  readonly solver: NetworkSolver;
  readonly rise: Float64Array;
  readonly peakK: number;
}

function solve(stack: ThermalStack): Solution {
  const network = buildNetwork(stack);
  const solver = new NetworkSolver(network);
  const { rise } = solver.solve(toNetwork(network, nodePower(stack)));
  const peakK = stack.ambientK + chipPart(network, rise).reduce((a, b) => Math.max(a, b));
  return { stack, network, solver, rise, peakK };
}

/** What more vias would do at each site. */
interface Returns {
  /** How fast the smooth peak falls with the site's density, in K. */
  readonly gain: Float64Array;
  /** The further density that would double the conductivity of the layer that gains most there. */
  readonly doubling: Float64Array;
}

/** It costs one adjoint solution. `plain` is each node's conductivity without dummy vias. */
function returnsAt(now: Solution, bonds: number[][], plain: Float64Array, ofVia: number): Returns {
  const { stack, network, solver, rise, peakK } = now;
  const area = stack.nx * stack.ny;
  const [gain, doubling] = [0, 1].map(() => new Float64Array(bonds.length * area));
  const chip = chipPart(network, rise);
  const range = peakK - stack.ambientK - chip.reduce((a, b) => Math.min(a, b));
  if (!(range > 0)) return { gain, doubling };
  const { weights } = smoothMaximum(chip, SMOOTHING * range);
  const adjoint = solver.solve(toNetwork(network, weights), ADJOINT_TOLERANCE).rise;
  const slopes = conductivitySensitivities(stack, network, rise, adjoint);
  const conductivity = nodeValues(stack, (layer) => layer.conductivity);
  for (let site = 0; site < gain.length; site++) {
    let most = 0;
    for (const layer of bonds[Math.floor(site / area)]) {
      const node = layer * area + (site % area);
      const added = ofVia - plain[node];
      const own = -slopes[node] * added;
      gain[site] += own;
      if (added <= 0 || own <= most) continue;
      most = own;
      doubling[site] = conductivity[node] / added;
    }
  }
  return { gain, doubling };
}

/**
 * Raises densities, none above `cap`, until they add up to `total` or no site gains. If a site's heat flow stayed as it
 * is, its gain would fall with the square of its conductivity. Each site is filled until its gain is down to one level,
 * which is found by bisection, in O(sites) a round.
 */
function fill(density: Float64Array, { gain, doubling }: Returns, total: number, cap: number): Float64Array {
  const best = gain.reduce((a, b) => Math.max(a, b), 0);
  const merit = gain.map((own) => (own > LEAST_GAIN * best ? Math.sqrt(own / best) : 0));
  const filledTo = (level: number): Float64Array =>
    density.map((own, site) => Math.min(cap, own + doubling[site] * Math.max(0, merit[site] / level - 1)));
  let [low, high] = [1e-12, 1];
  for (let round = 0; round < 48; round++) {
    const middle = Math.sqrt(low * high);
    if (sum(filledTo(middle)) > total) low = middle;
    else high = middle;
  }
  return filledTo(high);
}

/**
 * Adds vias that carry only heat to a stack's bonds, where they lower its peak temperature most. Each step costs three
 * solutions: the adjoint for the sensitivities, the new temperatures, and those of the same area spread evenly. The
 * first vias gain most, so the area grows with the square of the step's number. No via is taken out again.
 */
export function* dummyViasJob(stack: ThermalStack, options: DummyViaOptions = {}): Job<DummyViaProgress, DummyVias> {
  const { viaBudget, viaDensityCap, viaSteps, viaConductivity } = parseOptions(dummyViaSchema, options);
  if (viaBudget > viaDensityCap)
    throw new OptionError("viaBudget", `must be at most the density cap of ${viaDensityCap}%, not ${viaBudget}`);
  const bonds = bondLayers(stack);
  const area = stack.nx * stack.ny;
  const plain = nodeValues(stack, (layer) => layer.conductivity);
  const stage = "Placing dummy vias";
  let density: Float64Array = new Float64Array(bonds.length * area);
  let now = solve(stack);
  const curve: DummyViaPoint[] = [{ areaPercent: 0, peakK: now.peakK, evenPeakK: now.peakK }];
  for (let step = 1; step <= viaSteps; step++) {
    yield { fraction: (step - 1) / viaSteps, stage };
    const total = (density.length * viaBudget * step * step) / (100 * viaSteps * viaSteps);
    const filled = fill(density, returnsAt(now, bonds, plain, viaConductivity), total, viaDensityCap / 100);
    yield { fraction: (step - 2 / 3) / viaSteps, stage };
    const next = solve(withVias(stack, bonds, filled, viaConductivity));
    // A step that does not lower the peak is left out, and the next step may spend its area.
    if (!(next.peakK < now.peakK)) continue;
    density = filled;
    now = next;
    yield { fraction: (step - 1 / 3) / viaSteps, stage };
    const mean = sum(density) / density.length;
    const even = solve(withVias(stack, bonds, new Float64Array(density.length).fill(mean), viaConductivity));
    curve.push({ areaPercent: 100 * mean, peakK: now.peakK, evenPeakK: even.peakK });
  }
  const placed = bonds.map((layers, bond): DummyViaBond => {
    const own = density.slice(bond * area, (bond + 1) * area);
    const name = layers.map((layer) => stack.layers[layer].name).join(" + ");
    return { name, layers, areaPercent: (100 * sum(own)) / area, density: own };
  });
  return { stack: now.stack, bonds: placed, curve };
}

/** Places dummy thermal vias in one call. */
export function placeDummyVias(stack: ThermalStack, options: DummyViaOptions = {}): DummyVias {
  return finish(dummyViasJob(stack, options));
}

/** Says where a result is not what its budget would lead a user to expect. */
export function dummyViaWarnings({ curve }: Pick<DummyVias, "curve">, viaBudget: number): Diagnostic[] {
  const { areaPercent, peakK, evenPeakK } = curve[curve.length - 1];
  const warning = (code: string, message: string): Diagnostic[] => [{ severity: "warning", code, message }];
  if (areaPercent === 0) return warning("vias-no-gain", "no dummy vias were added, since none would lower the peak");
  if (evenPeakK <= peakK) return warning("vias-even", "on this stack, vias spread evenly do at least as well");
  if (areaPercent > 0.99 * viaBudget) return [];
  return warning("via-budget-left", "part of the budget is left, since more vias did not lower the peak");
}

/** The description that a stack was built from, with the dummy vias that were placed in that stack. */
export function describeWithVias(description: StackDescription, { stack, bonds }: DummyVias): StackDescription {
  const mixed = describeStack(stack).layers;
  const layers = description.layers.map((layer, index) => {
    if (!bonds.some((bond) => bond.layers.includes(index))) return layer;
    const { conductivity, conductivityPattern, heatCapacity, heatCapacityPattern } = mixed[index];
    // The layer's own vias are part of the mixture already.
    return { ...layer, conductivity, conductivityPattern, heatCapacity, heatCapacityPattern, vias: undefined };
  });
  return { ...description, layers };
}

/** The curve of peak against area as CSV, in K. */
export function writeViaCurveCsv({ curve }: Pick<DummyVias, "curve">): string {
  const rows = curve.map(({ areaPercent, peakK, evenPeakK }) =>
    [significant(areaPercent, 6), peakK.toFixed(4), evenPeakK.toFixed(4)].join(","),
  );
  return `${["area_percent,peak_K,even_peak_K", ...rows].join("\n")}\n`;
}
