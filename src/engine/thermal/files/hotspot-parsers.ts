import { InputError } from "../../diagnostics.ts";
import { baseName, type SourceFile, sourceText } from "../../io/source-file.ts";
import { TextLines } from "../../io/text-lines.ts";
import { parseDecimal } from "../../io/text-scanner.ts";

/** In J/m³K and W/mK. */
export interface Material {
  readonly heatCapacity: number;
  readonly conductivity: number;
}

/** A rectangle of a floorplan, in m. */
export interface Block {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly bottom: number;
  /** Where it differs from its layer's. */
  readonly material?: Material;
}

/** One layer of a layer file (.lcf). */
export interface LayerEntry {
  readonly name: string;
  readonly lateral: boolean;
  readonly powered: boolean;
  /** Its figures, or the line that names it. */
  readonly material: Material | Row;
  readonly thicknessM: number;
  /** Without its folder. */
  readonly floorplan: string;
  readonly line?: number;
}

/** The most layers that a layer file may have. */
export const MOST_LAYERS = 64;

/** The error for a fault in one of HotSpot's files. */
export function hotspotError(file: string, line: number | undefined, message: string, hint: string): InputError {
  return new InputError({ code: "bad-hotspot", file, line, message, hint });
}

/** A line that is neither blank nor a comment. */
export class Row {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly words: readonly string[];
  /** The comment just above it. */
  readonly note: string;
  private readonly hint: string;

  constructor(file: string, line: number, text: string, note: string, hint: string) {
    this.file = file;
    this.line = line;
    this.text = text;
    this.words = text.split(/\s+/);
    this.note = note;
    this.hint = hint;
  }

  fault(message: string): InputError {
    return hotspotError(this.file, this.line, message, this.hint);
  }

  number(what: string, min: number, max: number, word: string = this.text): number {
    const value = parseDecimal(word);
    if (value >= min && value <= max) return value;
    throw this.fault(`${what} must be a number from ${min} to ${max}, not "${word.slice(0, 40)}"`);
  }

  yes(what: string): boolean {
    if (!/^(y|yes|n|no)$/i.test(this.text)) throw this.fault(`${what} must be Y or N, not "${this.text.slice(0, 40)}"`);
    return /^y/i.test(this.text);
  }

  material(heatCapacity: string, resistivity: Row, word?: string): Material {
    return {
      heatCapacity: this.number("the heat capacity", 1, 1e9, heatCapacity),
      conductivity: 1 / resistivity.number("the resistivity", 1e-6, 1e4, word),
    };
  }
}

/** The lines of a file that say something. `hint` goes with any fault that is found in them. */
export function rowsOf(file: SourceFile, hint: string): Row[] {
  const rows: Row[] = [];
  let note = "";
  for (const lines = new TextLines(sourceText(file)); lines.next();) {
    const content = lines.content().trim();
    const text = content.replace(/(^|\s)#.*/s, "").trim();
    if (text) rows.push(new Row(file.name, lines.line, text, note, hint));
    if (content) note = text ? "" : content;
  }
  if (rows.length === 0) throw hotspotError(file.name, undefined, "the file is empty", hint);
  return rows;
}

/** The blocks of a floorplan (.flp), in the file's order. */
export function parseFloorplan(file: SourceFile): Block[] {
  const hint = "A line is: name, width, height, left x and bottom y in m, then perhaps heat capacity and resistivity.";
  const blocks = new Map<string, Block>();
  for (const row of rowsOf(file, hint)) {
    const { words } = row;
    const [name] = words;
    // Two blocks and a wire density, for HotSpot's floorplanner.
    if (words.length === 3 && blocks.has(name) && blocks.has(words[1])) continue;
    if (words.length !== 5 && words.length !== 7) throw row.fault(`a block has 5 or 7 fields, not ${words.length}`);
    if (blocks.has(name)) throw row.fault(`there are two blocks named ${name}`);
    blocks.set(name, {
      name,
      width: row.number("the width", 1e-9, 10, words[1]),
      height: row.number("the height", 1e-9, 10, words[2]),
      left: row.number("the left x", -10, 10, words[3]),
      bottom: row.number("the bottom y", -10, 10, words[4]),
      material: words.length === 7 ? row.material(words[5], row, words[6]) : undefined,
    });
  }
  return [...blocks.values()];
}

/** A column of a power trace. */
export interface PowerColumn {
  readonly name: string;
  /** W in each interval. */
  readonly watts: Float64Array;
}

/** The columns of a power trace (.ptrace), and the line that names them. */
export function parsePowerTrace(file: SourceFile): { line: number; columns: PowerColumn[] } {
  const [header, ...rows] = rowsOf(file, "The first line names the blocks, and each further one gives their W.");
  if (rows.length === 0) throw header.fault("no line of powers follows the names");
  const names = header.words;
  const ragged = rows.find(({ words }) => words.length !== names.length);
  if (ragged) throw ragged.fault(`${ragged.words.length} powers for ${names.length} names`);
  const columns = names.map((name, index) => ({
    name,
    watts: Float64Array.from(rows, (row) => row.number(`the power of ${name}`, -1e9, 1e9, row.words[index])),
  }));
  return { line: header.line, columns };
}

/** The materials of a .materials file, by name. Of two with one name the first counts, as in HotSpot. */
export function parseMaterials(file: SourceFile): Map<string, Material> {
  const rows = rowsOf(
    file,
    "A material is 4 lines: name, solid or fluid, conductivity and heat capacity. A fluid adds its viscosity.",
  );
  const materials = new Map<string, Material>();
  for (let at = 0; at < rows.length;) {
    const [name, state, conductivity, capacity] = rows.slice(at, at + 4);
    if (state && !/^(solid|fluid)$/.test(state.text))
      throw state.fault(`a material is solid or fluid, not "${state.text.slice(0, 40)}"`);
    const length = state?.text === "fluid" ? 5 : 4;
    if (at + length > rows.length)
      throw name.fault(`${name.text.slice(0, 40)} has only ${rows.length - at} of its ${length} lines`);
    const material = {
      conductivity: conductivity.number("the conductivity", 1e-9, 1e6),
      heatCapacity: capacity.number("the heat capacity", 1, 1e9),
    };
    if (!materials.has(name.words[0])) materials.set(name.words[0], material);
    at += length;
  }
  return materials;
}

/** The error for a model that is cooled by a liquid. */
export function microchannelError({ file, line }: Row, cause: string): InputError {
  const hint = "Only solid layers are solved here. Run a model with liquid cooling in HotSpot itself.";
  return hotspotError(file, line, `${cause}, and microchannels are not modelled`, hint);
}

/** In the file's order: layer 0 is the farthest from the heat sink. */
export function parseLayerFile(file: SourceFile): LayerEntry[] {
  const rows = rowsOf(
    file,
    "A layer is 7 lines: number, lateral flow Y/N, power Y/N, heat capacity, resistivity, thickness, floorplan. " +
      "The name of a material may replace the heat capacity and the resistivity.",
  );
  const layers: LayerEntry[] = [];
  for (let at = 0; at < rows.length;) {
    const [first, lateral, powered, capacity, resistivity] = rows.slice(at, at + 5);
    const index = layers.length;
    if (first.number("the layer's number", 0, MOST_LAYERS - 1) !== index)
      throw first.fault(`layer ${index} must come next, not ${first.text}`);
    const named = capacity !== undefined && !/^[+-]?\.?\d/.test(capacity.text);
    const length = named ? 6 : 7;
    if (at + length > rows.length)
      throw first.fault(`layer ${index} has only ${rows.length - at} of its ${length} lines`);
    at += length;
    const [thickness, floorplan] = rows.slice(at - 2, at);
    if (/\.csv$/i.test(floorplan.text)) throw microchannelError(floorplan, `layer ${index} is a network of channels`);
    layers.push({
      name: /^#\s*layer \d+:\s*(.+)/i.exec(first.note)?.[1] ?? `layer ${index}`,
      lateral: lateral.yes("lateral heat flow"),
      powered: powered.yes("power dissipation"),
      material: named ? capacity : capacity.material(capacity.text, resistivity),
      thicknessM: thickness.number("the thickness", 1e-9, 1),
      floorplan: baseName(floorplan.text),
      line: floorplan.line,
    });
  }
  return layers;
}
