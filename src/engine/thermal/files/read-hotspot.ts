import type { Diagnostic } from "../../diagnostics.ts";
import { hotspotKind } from "../../io/file-kind.ts";
import { baseName, type SourceFile } from "../../io/source-file.ts";
import { sum } from "../../numeric/sum.ts";
import { parseOptions } from "../../options.ts";
import { significant } from "../../wording.ts";
import { BLOCK_MAPPINGS, type FloorplanSettings } from "../floorplan.ts";
import { MOST_THERMAL_CELLS } from "../cell-map.ts";
import { describeStack, type StackDescription } from "../description.ts";
import { carries, type PackageLayer, type ThermalPackage } from "../package/package.ts";
import { technologySchema } from "../technology.ts";
import { HotspotConfig, ignoredWarning } from "./hotspot-config.ts";
import {
  type Block,
  hotspotError,
  type LayerEntry,
  type Material,
  parseFloorplan,
  parseLayerFile,
  parseMaterials,
  parsePowerTrace,
  Row,
} from "./hotspot-parsers.ts";
import { alignFloorplans, BlockRaster } from "./hotspot-raster.ts";

const NEEDED =
  "Give a .ptrace with one .flp, or with a .lcf and every floorplan that it names. A .config and a .materials are optional.";

/** Cells whose sides differ by more than this part are warned of. */
const SQUARE_ENOUGH = 0.1;

/**
 * Reads a model of HotSpot's, telling its files apart by their extensions. The stack has HotSpot's package, defaults and
 * conventions, so it solves to the temperatures of HotSpot's grid model. Whatever is ignored has a warning.
 */
export function readHotspot(files: readonly SourceFile[]): { description: StackDescription; warnings: Diagnostic[] } {
  const ofKind = (kind: string): SourceFile[] => files.filter(({ name }) => hotspotKind(name) === kind);
  const [layerFile, trace, materialsFile] = ["lcf", "ptrace", "materials"].map((kind) => only(ofKind(kind)));
  const config = new HotspotConfig(only(ofKind("config").filter((file) => !new HotspotConfig(file).describesFan())));
  const warnings = config.ignored();
  const main = layerFile ?? only(ofKind("flp"));
  if (!main) throw hotspotError(files.at(0)?.name ?? "HotSpot", undefined, "there is no floorplan (.flp)", NEEDED);
  if (!trace) throw hotspotError(main.name, undefined, "there is no power trace (.ptrace)", NEEDED);

  const materials = new Materials(config, materialsFile);
  const entries = layerFile ? parseLayerFile(layerFile) : singleDie(baseName(main.name), materials);
  const sources = entries.map(({ floorplan, line }) => {
    const [file, twin] = files.filter(({ name }) => [floorplan, `${floorplan}.gz`].includes(baseName(name)));
    if (file && !twin) return file;
    throw hotspotError(main.name, line, `the floorplan ${floorplan} is ${twin ? "given twice" : "missing"}`, NEEDED);
  });
  const floorplans = alignFloorplans(sources.map(parseFloorplan));
  const raster = new BlockRaster(floorplans.flat());
  const traces = blockTraces(trace, floorplans.filter((_, index) => entries[index].powered).flat());
  const meanPower = (block: Block): number => {
    const watts = traces.get(block) ?? [0];
    return sum(watts) / watts.length;
  };
  const detailed = config.choice("detailed_3D", ["on", "off"]) === "on";
  const layers = entries.map(({ name, thicknessM, lateral, powered, material }, index) => {
    const { conductivity, heatCapacity } = material instanceof Row ? materials.named(material) : material;
    const own = detailed ? floorplans[index] : [];
    return {
      name,
      thicknessM,
      lateral,
      conductivity: raster.property(own, "conductivity", conductivity),
      heatCapacity: raster.property(own, "heatCapacity", heatCapacity),
      power: powered ? raster.power(floorplans[index], meanPower) : null,
    };
  });

  const { x, y } = raster;
  const description = describeStack({
    widthM: x.length,
    heightM: y.length,
    nx: x.cells,
    ny: y.cells,
    ambientK: config.number("ambient"),
    sinkCoefficient: parseOptions(technologySchema, {}).sinkCoefficient,
    layers: layers.toReversed(),
    package: packageOf(config, materials, Math.max(x.length, y.length), main.name),
    conventions: "hotspot",
  });
  const [cellsX, cellsY] = (["grid_cols", "grid_rows"] as const).map((key) => {
    const [wanted, row] = [Math.round(config.number(key)), config.row(key)];
    if (row && wanted > MOST_THERMAL_CELLS)
      warnings.push(ignoredWarning(row, `-${key} ${wanted} is cut to ${MOST_THERMAL_CELLS}, the most that is solved`));
    return Math.min(MOST_THERMAL_CELLS, wanted);
  });
  const named = description.layers.map((layer, index) => ({
    ...layer,
    blocks: floorplans[floorplans.length - 1 - index].map((block) => ({
      name: block.name,
      ...raster.place(block),
      watts: traces.get(block),
    })),
  }));
  const withMaterials = sources.find((_, index) => floorplans[index].some(({ material }) => material));
  const unused = [...ofKind("flp").filter((file) => !sources.includes(file)), ...ofKind("init")];
  warnings.push(
    ...modelWarnings(config, layerFile !== undefined, detailed, withMaterials),
    ...unused.map(({ name }) => ignoredWarning({ file: name }, "the file is ignored: no layer is made from it")),
  );
  if (Math.abs((x.length * cellsY) / (y.length * cellsX) - 1) > SQUARE_ENOUGH) {
    const message =
      "the cells are not square, and HotSpot then swaps their conductances along x and y, as is done here";
    const hint = "For truer temperatures in both, choose -grid_rows and -grid_cols that make the cells square.";
    warnings.push({ severity: "warning", code: "hotspot-oblong-cells", file: main.name, message, hint });
  }
  return { description: { ...description, cellsX, cellsY, layers: named, floorplan: settingsOf(config) }, warnings };
}

function only([first, second]: readonly SourceFile[]): SourceFile | undefined {
  if (!second) return first;
  throw hotspotError(
    second.name,
    undefined,
    `is a second .${hotspotKind(second.name)} file, after ${first.name}`,
    NEEDED,
  );
}

/** Finds a material by its name in the .materials file, or by the configuration's settings for a part. */
class Materials {
  private readonly config: HotspotConfig;
  private readonly file: SourceFile | undefined;
  private readonly known: Map<string, Material>;

  constructor(config: HotspotConfig, file: SourceFile | undefined) {
    this.config = config;
    this.file = file;
    this.known = file ? parseMaterials(file) : new Map<string, Material>();
  }

  named(row: Row, name: string = row.words[0]): Material {
    const material = this.known.get(name);
    if (material) return material;
    const where = this.file ? `is not in ${this.file.name}` : "needs a .materials file";
    const hint = "Give a .materials file that defines it, or give its figures in place of its name.";
    throw hotspotError(row.file, row.line, `the material "${name.slice(0, 40)}" ${where}`, hint);
  }

  /** A named material overrides the part's two figures, as in HotSpot. */
  part(part: "chip" | "interface" | "spreader" | "sink"): PackageLayer {
    const { config } = this;
    const row = config.row(`material_${part}`);
    const material = row
      ? this.named(row, row.words[1])
      : { conductivity: config.number(`k_${part}`), heatCapacity: config.number(`p_${part}`) };
    return { thicknessM: config.number(`t_${part}`), ...material };
  }
}

/** A floorplan with no layer file is a die on its interface material. */
function singleDie(floorplan: string, materials: Materials): LayerEntry[] {
  return (["chip", "interface"] as const).map((part) => {
    const { thicknessM, ...material } = materials.part(part);
    const powered = part === "chip";
    return { name: powered ? "die" : part, floorplan, lateral: true, powered, material, thicknessM };
  });
}

function packageOf(config: HotspotConfig, materials: Materials, dieSideM: number, file: string): ThermalPackage {
  const plate = (part: "spreader" | "sink", load: string, loadM: number): ThermalPackage["sink"] => {
    const [sideM, row] = [config.number(`s_${part}`), config.row(`s_${part}`)];
    if (carries(sideM, loadM)) return { ...materials.part(part), sideM };
    const message = `the ${part} is ${sideM} m wide, but the ${load} on it is ${significant(loadM, 6)} m`;
    throw hotspotError(row?.file ?? file, row?.line, message, `Give a .config with a larger -s_${part}.`);
  };
  const spreader = plate("spreader", "die", dieSideM);
  return {
    spreader,
    sink: plate("sink", "spreader", spreader.sideM),
    convectionResistance: config.number("r_convec"),
    convectionCapacity: config.number("c_convec"),
  };
}

function settingsOf(config: HotspotConfig): FloorplanSettings {
  return {
    mapping: config.choice("grid_map_mode", BLOCK_MAPPINGS) ?? "center",
    intervalS: config.number("sampling_intvl"),
    initialK: config.row("init_file") ? undefined : config.number("init_temp"),
  };
}

/** Where the files ask for another model than the one that is solved. */
function modelWarnings(config: HotspotConfig, layered: boolean, detailed: boolean, uneven?: SourceFile): Diagnostic[] {
  const warn = (key: string, message: string, hint?: string): Diagnostic[] => {
    const row = config.row(key);
    return row ? [ignoredWarning(row, message, hint)] : [];
  };
  const warnings = warn("init_file", "-init_file is not read: the trace begins at its own steady state");
  if (!layered) {
    warnings.push(...warn("grid_layer_file", "-grid_layer_file is ignored: no .lcf was given", NEEDED));
    if (config.choice("model_type", ["grid", "block"]) === "block")
      warnings.push(...warn("model_type", "-model_type block is ignored: these are the grid model's temperatures"));
  }
  if (detailed) {
    const message = "blocks have their own materials, but HotSpot runs hotter with -detailed_3D on";
    warnings.push(...warn("detailed_3D", message, "In that mode it counts part of the convection twice."));
  } else if (uneven) {
    const message = "the blocks' own materials are ignored, as HotSpot ignores them by default";
    warnings.push(ignoredWarning({ file: uneven.name }, message, "To use them, add -detailed_3D on to the .config."));
  }
  return warnings;
}

/** Layers may share a floorplan, and so their names: columns of one name go to its blocks in order. */
function blockTraces(trace: SourceFile, blocks: readonly Block[]): Map<Block, Float64Array> {
  const { line, columns } = parsePowerTrace(trace);
  const fault = (message: string): Error =>
    hotspotError(trace.name, line, message, "Name every block of every layer that dissipates power, once.");
  const waiting = new Map<string, Block[]>();
  for (const block of blocks) waiting.set(block.name, [...(waiting.get(block.name) ?? []), block]);
  const traces = new Map<Block, Float64Array>();
  for (const { name, watts } of columns) {
    const block = waiting.get(name)?.shift();
    if (!block) throw fault(`${name} is ${waiting.has(name) ? "named too often" : "no block of a powered layer"}`);
    traces.set(block, watts);
  }
  const missing = blocks.find((block) => !traces.has(block));
  if (missing) throw fault(`the block ${missing.name} has no power`);
  return traces;
}
