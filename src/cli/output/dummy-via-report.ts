import { formatTemperature, type TemperatureUnit } from "../../engine/io/temperature-units.ts";
import type { DummyVias } from "../../engine/thermal/vias/dummy-vias.ts";
import { significant } from "../../engine/wording.ts";
import { printSummary } from "./output.ts";

/** What `--json` says of dummy vias. */
export function dummyViasJson({ curve, bonds }: DummyVias): object {
  return {
    curve: curve.map(({ areaPercent, peakK, evenPeakK }) => ({ areaPercent, peak_K: peakK, evenPeak_K: evenPeakK })),
    bonds: bonds.map((bond) => ({ ...bond, density: Array.from(bond.density) })),
  };
}

/** Prints the curve of peak against area, and each bond's share of the vias. */
export function printDummyVias({ curve, bonds }: DummyVias, unit: TemperatureUnit): void {
  const percent = (value: number): string => `${significant(value, 3)}%`;
  const points = curve.map(({ areaPercent, peakK, evenPeakK }) => [
    percent(areaPercent),
    formatTemperature(peakK, unit),
    formatTemperature(evenPeakK, unit),
  ]);
  printSummary("Peak against the area of dummy vias", [["Area", "Placed", "Spread evenly"], ...points], "rrr");
  const shares = bonds.map(({ name, areaPercent, density }) => [
    name,
    percent(areaPercent),
    percent(100 * density.reduce((a, b) => Math.max(a, b))),
  ]);
  printSummary("Dummy vias by bond", [["Bond", "Area", "Densest cell"], ...shares], "lrr");
}
