import { InputError } from "../../diagnostics.ts";
import type { TextFile } from "../../io/recognise-files.ts";
import { baseName } from "../../io/source-file.ts";
import type { CheckedNetlist } from "../../netlist/builder.ts";
import { MOST_NESTING, tooDeep } from "../../netlist/limits.ts";
import { quote, WarningList } from "../../netlist/warning-list.ts";
import { blifError } from "./cells.ts";
import { elaborateBlif } from "./elaborate.ts";
import type { BlifModel } from "./model.ts";
import { parseBlif } from "./parser.ts";
import { Planner } from "./planner.ts";
import { refuseIfTooLarge } from "./size.ts";
import { chooseTopModel, indexModels } from "./top.ts";
import { TypeTable } from "./types.ts";
import type { CellLibrary } from "../../netlist/cells/cell-library.ts";

/** Which model to read, and where to find the cells and files that it refers to. */
export interface BlifOptions {
  /** The model to read. By default, the first that nothing instantiates. */
  readonly top?: string;
  readonly library?: CellLibrary;
  /** Finds a file that `fromFile` names in a `.search`, when it is not among the files given. */
  readonly findFile?: (name: string, fromFile: string) => TextFile | undefined;
}

/** Reads and flattens one BLIF file. Throws an `InputError` that says what to change. */
export function readBlif(text: string, fileName: string): CheckedNetlist {
  const { netlist, warnings } = readBlifFiles([{ name: fileName, text }]);
  return { netlist, warnings };
}

/** Reads a circuit whose models are spread over files. `tops` lists the models that `options.top` could name. */
export function readBlifFiles(
  files: readonly TextFile[],
  options: BlifOptions = {},
): CheckedNetlist & { tops: string[] } {
  const warnings = new WarningList();
  const { models, searched } = loadModels(files, options, warnings);
  if (models.length === 0) {
    const blank = files.every(({ text }) => text.trim() === "");
    throw new InputError({
      code: "empty-file",
      message: blank ? "the file is empty" : "the file is empty of circuitry: it has no model, ports or gates",
      file: files.at(0)?.name,
      hint: "Check that the tool that wrote it finished without an error.",
    });
  }
  const types = new TypeTable(indexModels(models), options.library, warnings);
  const plan = new Planner(types, warnings).plan(chooseTopModel(models, searched, options.top, warnings));
  refuseIfTooLarge(plan);
  const tops = models.filter(({ isBlackBox }) => !isBlackBox).map(({ name }) => name);
  return { ...elaborateBlif(plan, warnings, options.library), tops };
}

/** The models of the files and of all that they search. A file is read once, however many paths lead to it. */
function loadModels(
  files: readonly TextFile[],
  { findFile }: BlifOptions,
  warnings: WarningList,
): { models: BlifModel[]; searched: Set<BlifModel> } {
  const queue = files.map((file) => ({ file, depth: 0 }));
  const modelsOf = new Map<TextFile, BlifModel[]>();
  const searchedFiles = new Set<TextFile>();
  for (const { file, depth } of queue) {
    const { models, searches } = parseBlif(file.text, file.name, warnings);
    modelsOf.set(file, models);
    for (const { name, line } of searches) {
      const at = { file: file.name, line };
      const found = amongFiles(files, name, file) ?? findFile?.(name, file.name);
      if (!found) {
        const hint = "Put it beside this file, or open the two together.";
        throw blifError(at, "missing-file", `.search names ${quote(name)}, which was not found`, hint);
      }
      const known = queue.find((entry) => entry.file.text === found.text)?.file;
      if (!known && depth === MOST_NESTING) throw tooDeep(at);
      if (!known) queue.push({ file: found, depth: depth + 1 });
      if (known !== file) searchedFiles.add(known ?? found);
    }
  }
  // Files that search each other leave none to be the user's own, so then the first is.
  if (files.every((file) => searchedFiles.has(file))) searchedFiles.delete(files[0]);
  const searched = new Set([...searchedFiles].flatMap((file) => modelsOf.get(file) ?? []));
  return { models: [...modelsOf.values()].flat(), searched };
}

/** A browser gives files without their folders, so the last part of the path is enough. */
function amongFiles(files: readonly TextFile[], name: string, from: TextFile): TextFile | undefined {
  const sameEnd = (file: TextFile): boolean => file !== from && baseName(file.name) === baseName(name);
  return files.find((file) => file.name === name) ?? files.find(sameEnd);
}
