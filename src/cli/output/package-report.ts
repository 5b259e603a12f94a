import { formatTemperature, type TemperatureUnit } from "../../engine/io/temperature-units.ts";
import type { PackageTemperatures } from "../../engine/thermal/package/package.ts";
import { layerReadings } from "../../engine/thermal/readings.ts";

/** The field `package` of `thermal`'s JSON. */
export function packageTemperaturesJson(parts: PackageTemperatures): object[] {
  return parts.map(({ name, temperature, rings }) => ({
    name,
    temperature_K: Array.from(temperature),
    rings: rings.map((ring) => ({ width_m: ring.widthM, height_m: ring.heightM, temperature_K: ring.temperature })),
  }));
}

/** A row of `thermal`'s summary for each part: its coolest, mean and hottest under the die. */
export function packageRows(parts: PackageTemperatures, unit: TemperatureUnit): string[][] {
  return parts.map(({ name, temperature }) => {
    const [{ coolest, mean, hottest }] = layerReadings({ nx: temperature.length, ny: 1 }, temperature);
    return [`${name}, under the die`].concat([coolest, mean, hottest].map((kelvin) => formatTemperature(kelvin, unit)));
  });
}
