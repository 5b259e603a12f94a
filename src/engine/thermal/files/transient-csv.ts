import { significant } from "../../wording.ts";
import { layerReadings, type Probe, probeNode } from "../readings.ts";
import type { ThermalStack } from "../stack.ts";
import { writeCsv } from "../../io/csv.ts";

type Layers = Pick<ThermalStack, "nx" | "ny"> & { readonly layers: readonly { readonly name: string }[] };
type Frames = Iterable<{ readonly timeS: number; readonly temperature: ArrayLike<number> }>;

/** A row a frame: its time, each layer's hottest and mean, and each probe. Frames are read one by one, and not kept. */
export function writeTransientCsv(
  stack: Pick<ThermalStack, "nx" | "ny"> & { readonly layers: readonly { readonly name: string }[] },
  frames: Iterable<{ readonly timeS: number; readonly temperature: ArrayLike<number> }>,
  probes: readonly Probe[] = [],
): string {
  const { header, rows } = transientTable(stack, frames, probes);
  return writeCsv(header, rows);
}

/** The same table, before it is written. */
export function transientTable(
  stack: Layers,
  frames: Frames,
  probes: readonly Probe[],
): { header: string[]; rows: number[][] } {
  const header = [
    "time_s",
    ...stack.layers.flatMap(({ name }) => [`${name} hottest_K`, `${name} mean_K`]),
    ...probes.map(({ x, y, layer }) => `${stack.layers[layer].name} x${x} y${y}_K`),
  ];
  const rows = Array.from(frames, ({ timeS, temperature }) => {
    const kelvins = [
      ...layerReadings(stack, temperature).flatMap(({ hottest, mean }) => [hottest, mean]),
      ...probes.map((probe) => temperature[probeNode(stack, probe)]),
    ];
    return [significant(timeS, 12), ...kelvins.map((kelvin) => Number(kelvin.toFixed(4)))];
  });
  return { header, rows };
}
