import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Diagnostic, InputError } from "../../engine/diagnostics.ts";
import { baseName } from "../../engine/io/source-file.ts";
import { parseLayerFile } from "../../engine/thermal/files/hotspot-parsers.ts";
import { readStackFiles } from "../../engine/runs/files/stack-files.ts";
import { HotspotConfig } from "../../engine/thermal/files/hotspot-config.ts";
import { buildStack, describeStack, type StackDescription } from "../../engine/thermal/description.ts";
import { editStack, type StackOptions } from "../../engine/thermal/stack-options.ts";
import type { ThermalStack } from "../../engine/thermal/stack.ts";
import { readInput } from "./files.ts";
import { hotspotKind } from "../../engine/io/file-kind.ts";

/** The files that an argument stands for: itself, or HotSpot's files in it if it is a folder. */
export function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter(hotspotKind).toSorted();
  if (names.length === 0)
    throw new InputError({ code: "bad-stack", file: path, message: "the folder holds none of HotSpot's files" });
  return names.map((name) => join(path, name));
}

/** The files with the layer and materials files that a configuration names, where they exist and none was given. */
function withConfigured(files: readonly string[]): string[] {
  const named = files
    .filter((file) => hotspotKind(file) === "config")
    .flatMap((file) => {
      const config = new HotspotConfig(readInput(file));
      return ["grid_layer_file", "materials_file"]
        .flatMap((key) => config.word(key) ?? [])
        .map((path) => join(dirname(file), baseName(path)));
    });
  const kinds = new Set(files.map(hotspotKind));
  return [...files, ...named.filter((file) => hotspotKind(file) && !kinds.has(hotspotKind(file)) && existsSync(file))];
}

/** The files with those that a configuration or a layer file names, where they lie beside it and were not given. */
export function withFloorplans(chosen: readonly string[]): string[] {
  const files = withConfigured(chosen);
  const given = new Set(files.map(baseName));
  const beside = files
    .filter((file) => hotspotKind(file) === "lcf")
    .flatMap((file) => parseLayerFile(readInput(file)).map(({ floorplan }) => join(dirname(file), floorplan)))
    .filter((file) => !given.has(baseName(file)) && existsSync(file));
  return [...new Set([...files, ...beside])];
}

/** The stack of a run file, a stack file or HotSpot's files, with the options applied. */
export function loadStack(
  files: readonly string[],
  options: StackOptions,
): { stack: ThermalStack; description?: StackDescription; warnings: Diagnostic[] } {
  const reading = readStackFiles(files.map(readInput));
  const { warnings } = reading;
  if ("stack" in reading && Object.keys(options).length === 0) return { stack: reading.stack, warnings };
  const description = editStack("stack" in reading ? describeStack(reading.stack) : reading.description, options);
  return { stack: buildStack(description), description, warnings };
}
