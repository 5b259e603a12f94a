import { writeCsv } from "../../io/csv.ts";
import { significant } from "../../wording.ts";
import { blockReadings, blockTemperature } from "../blocks.ts";
import type { StackDescription } from "../description.ts";

/**
 * The temperature of each powered block at each frame, in K, with the layer farthest from the sink first. As "csv", a row
 * begins with its time. As HotSpot's "ttrace" it does not, and time 0 is left out. Frames are not kept.
 */
export function writeBlockTrace(
  description: StackDescription,
  frames: Iterable<{ readonly timeS: number; readonly temperature: ArrayLike<number> }>,
  format: "csv" | "ttrace" = "csv",
): string {
  const columns = description.layers
    .map(({ blocks = [] }, layer) => blocks.filter(({ watts }) => watts).map((block) => ({ layer, block })))
    .toReversed()
    .flat();
  const rows = Array.from(frames, ({ timeS, temperature }) => ({
    timeS: significant(timeS, 12),
    kelvins: columns.map(({ layer, block }) => blockTemperature(description, layer, block, temperature).temperature),
  }));
  const names = columns.map(({ block }) => block.name);
  if (format === "ttrace") {
    const lines = rows.filter(({ timeS }) => timeS > 0).map(({ kelvins }) => kelvins.map((one) => one.toFixed(2)));
    return [names, ...lines].map((line) => `${line.join("\t")}\n`).join("");
  }
  const shared = new Set(names).size < names.length;
  return writeCsv(
    [
      "time_s",
      ...columns.map(({ layer, block }) => `${shared ? `${description.layers[layer].name} ` : ""}${block.name}_K`),
    ],
    rows.map(({ timeS, kelvins }) => [timeS, ...kelvins.map((kelvin) => Number(kelvin.toFixed(4)))]),
  );
}

/** A row for each block of each stack, given its K at each node. An unpowered layer's blocks have no power. */
export function writeBlocksCsv(
  stacks: readonly {
    readonly name: string;
    readonly description: StackDescription;
    readonly temperature: ArrayLike<number>;
  }[],
): string {
  const rounded = (value: number): number => Number(value.toFixed(4));
  const rows = stacks.flatMap(({ name, description, temperature }) =>
    blockReadings(description, temperature).map(({ layer, block, powerW, temperature: kelvin, hottest }) => [
      name,
      description.layers[layer].name,
      block.name,
      powerW === null ? "" : rounded(powerW),
      rounded(kelvin),
      rounded(hottest),
    ]),
  );
  return writeCsv(["stack", "layer", "block", "power_W", "temperature_K", "hottest_K"], rows);
}
