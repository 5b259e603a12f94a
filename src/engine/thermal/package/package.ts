import { InputError, OptionError } from "../../diagnostics.ts";
import { significant } from "../../wording.ts";

/** A layer of one material, in SI units. */
export interface PackageLayer {
  readonly thicknessM: number;
  /** W/mK. */
  readonly conductivity: number;
  /** J/m³K. */
  readonly heatCapacity: number;
}

/** A square plate, centred under the die. */
export interface PackagePlate extends PackageLayer {
  readonly sideM: number;
}

/** What lies between a chip's bottom layer and the air. */
export interface ThermalPackage {
  /** As wide as the die. Absent where the chip's own bottom layer is the interface, as in HotSpot's layer files. */
  readonly interface?: PackageLayer;
  readonly spreader: PackagePlate;
  readonly sink: PackagePlate;
  /** K/W from the whole of the sink's bottom face to the ambient. */
  readonly convectionResistance: number;
  /** J/K of the fins, spread over that face. */
  readonly convectionCapacity: number;
}

/** A frame of a plate around the die, or around the ring before it. */
export interface RingTemperatures {
  /** Of its outer edge. */
  readonly widthM: number;
  readonly heightM: number;
  /** K in its four trapezoids: at low x, high x, low y and high y. */
  readonly temperature: readonly number[];
}

/** The temperatures of one part of a package, on its side towards the chip. */
export interface PartTemperatures {
  readonly name: "sink" | "spreader" | "interface";
  /** K in each cell under the die, at y × nx + x. */
  readonly temperature: Float64Array;
  /** From the die outward. The interface has none. */
  readonly rings: readonly RingTemperatures[];
}

/** The parts of a package, from the sink upward. */
export type PackageTemperatures = readonly PartTemperatures[];

/** A plate may fall short of what it carries by this part, which rounding in a change of unit can cause. */
const ROUNDING = 1e-9;

/** Refuses a package with a value out of range, or a plate narrower than what lies on it. */
export function checkPackage(parts: ThermalPackage, widthM: number, heightM: number): void {
  const { spreader, sink, convectionResistance, convectionCapacity } = parts;
  const positive = (key: string, value: number): void => {
    if (!(value > 0 && value < Infinity)) throw new OptionError(`package.${key}`, `must be above 0, not ${value}`);
  };
  for (const name of ["interface", "spreader", "sink"] as const) {
    const part = parts[name];
    if (!part) continue;
    for (const key of ["thicknessM", "conductivity", "heatCapacity"] as const) positive(`${name}.${key}`, part[key]);
    if ("sideM" in part) positive(`${name}.sideM`, part.sideM);
  }
  positive("convectionResistance", convectionResistance);
  if (convectionCapacity !== 0) positive("convectionCapacity", convectionCapacity);
  checkCarries("spreader", spreader.sideM, "die", Math.max(widthM, heightM));
  checkCarries("sink", sink.sideM, "spreader", spreader.sideM);
}

/** Whether a plate is as wide as what lies on it. */
export function carries(sideM: number, loadM: number): boolean {
  return sideM >= loadM * (1 - ROUNDING);
}

function checkCarries(plate: string, sideM: number, load: string, loadM: number): void {
  if (carries(sideM, loadM)) return;
  const mm = (metres: number): string => `${significant(metres * 1e3, 6)} mm`;
  throw new InputError({
    code: "package-too-narrow",
    message: `the ${plate} is ${mm(sideM)} wide, but the ${load} on it is ${mm(loadM)}`,
    hint: `Make the ${plate} at least as wide as the ${load}.`,
  });
}
