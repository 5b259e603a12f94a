import { InputError } from "../../diagnostics.ts";
import type { CheckedNetlist } from "../../netlist/builder.ts";
import type { CellLibrary, LibraryCell } from "../../netlist/cells/cell-library.ts";
import { listNames, quote, WarningList } from "../../netlist/warning-list.ts";
import { cellDeclarations, type Mapping, planMapping } from "./library-files.ts";
import { lower, type Unit } from "./lower/lower.ts";
import { yosysError } from "./messages.ts";
import { blankComments, modulesBelow, type ModuleOutline, outlineModules, rankModules } from "./outline.ts";
import { macrosOf, parametersOf, type VerilogSettings } from "./settings.ts";
import { type FindVerilogFile, type VerilogFile, VerilogSources } from "./sources.ts";
import { runSupplying, synthesise } from "./synthesise.ts";
import { mayDriveZ } from "./three-state-cells.ts";
import { loadYosys } from "./yosys-run.ts";

/** Which module to read and how, where to find further files, and who hears of progress. */
export interface VerilogOptions extends VerilogSettings {
  readonly top?: string;
  /** The cells that the design may instantiate, and that `map` builds it from. */
  readonly library?: CellLibrary;
  /** Finds an included file or a memory image. */
  readonly findFile?: FindVerilogFile;
  readonly onProgress?: (progress: { stage: string; fraction: number | null }) => void;
}

/** No blank, semicolon, quote, hash or backslash: nothing that means anything in a Yosys script. */
const SAFE_NAME = /^\w[\w$.:/[\]-]*$/;

/** Synthesises Verilog or SystemVerilog to gates with Yosys. Rejects with an `InputError` that says what to change. */
export async function readVerilog(
  files: readonly VerilogFile[],
  options: VerilogOptions = {},
): Promise<CheckedNetlist & { tops: string[]; parameters: Map<string, string> }> {
  const { library, findFile, includePaths, onProgress } = options;
  if (files.length === 0) throw new InputError({ code: "no-file", message: "no Verilog file was given" });
  const file = files[0].name;
  const macros = macrosOf(options);
  const parameters = parametersOf(options);
  const mapping = mappingFor(options, file);
  const sources = new VerilogSources(files, findFile, includePaths);
  const warnings = new WarningList();
  onProgress?.({ stage: "Loading Yosys", fraction: null });
  await loadYosys();

  onProgress?.({ stage: "Reading Verilog", fraction: null });
  const preprocessed = await preprocess(sources, macros);
  const outlines = outlineModules(preprocessed.map(({ text }) => text).join("\n"));
  // A model of a library cell gives way to the cell itself, unless it is the design.
  const models = [...outlines.keys()].filter((name) => library?.has(name) && name !== options.top);
  if (models.length < outlines.size) for (const name of models) outlines.delete(name);
  const ranking = rankModules(outlines);
  // Text that is no Verilog has no module either, and its syntax error says more.
  if (outlines.size === 0) await chooseDialects(preprocessed, sources);
  const top = chooseTopModule(ranking, options.top, file, warnings);
  checkTopForYosys(top, file);
  const modules = modulesBelow(top, outlines);
  const { units, defaults } = lower(preprocessed, { top, modules, parameters }, sources);
  const reads = await chooseDialects(units, sources);

  const text = units.map((unit) => unit.text).join("\n");
  const cells = library ? cellsUsed(library, modules, outlines) : [];
  refuseOrderedPins(cells, text, sources);
  const synthesis = {
    files: { ...filesOf(units), "cells.v": cellDeclarations(cells) },
    reads: ["read_verilog cells.v", ...reads, `hierarchy -check -top \\${top}`],
    hasThreeState: mayDriveZ(text),
  };
  const read = await synthesise({ ...synthesis, sources, top, library, mapping, onProgress }, warnings);
  return { ...read, tops: ranking.all, parameters: defaults };
}

/** How to map the design, if that is asked for. Throws an `InputError` if there is no library to map to. */
export function mappingFor({ map, library }: VerilogOptions, file: string): Mapping | undefined {
  if (!map) return undefined;
  if (library) return planMapping(library);
  const hint = "Open a Liberty or genlib file along with the design.";
  throw new InputError({ code: "no-library", message: "there is no cell library to map to", file, hint });
}

/** Each file that is compiled, by its alias, with its macros expanded and its includes in place. */
async function preprocess(sources: VerilogSources, macros: ReadonlyMap<string, string>): Promise<Unit[]> {
  const aliases = sources.units().map(({ alias }) => alias);
  // Yosys prints the whole text before it parses any, and the stray bracket then stops it at once.
  const all = [
    ")",
    ...Array.from(macros, ([name, text]) => `\`define ${name} ${text}`),
    ...aliases.map((alias) => `\`include "${alias}"`),
  ];
  const files = { "all.v": `${all.join("\n")}\n` };
  const run = await runSupplying(["read_verilog -sv -ppdump all.v"], sources, files, { verbose: true });
  const start = run.output.indexOf("-- Verilog code after preprocessor --");
  if (start < 0) throw yosysError(run.messages, sources);
  const dump = run.output.slice(start, run.output.lastIndexOf("-- END OF DUMP --"));
  const units: Unit[] = [];
  let depth = 0;
  let from = 0;
  for (const { 0: directive, index } of dump.matchAll(/`file_push "[^"\n]*"\n|`file_pop\n/g)) {
    const enters = directive.startsWith("`file_push");
    depth += enters ? 1 : -1;
    if (enters && depth === 2) from = index;
    if (enters || depth !== 1) continue;
    units.push({ name: aliases[units.length], text: dump.slice(from, index + directive.length) });
  }
  return units;
}

function filesOf(units: readonly Unit[]): Record<string, string> {
  return Object.fromEntries(units.map(({ name, text }) => [name, text]));
}

/**
 * The commands that read the files. SystemVerilog reserves words that Verilog may use as names, so it is the second
 * guess for a file not named `.sv`. Deferred, a module is elaborated only with the parameters that it is given.
 */
async function chooseDialects(units: readonly Unit[], sources: VerilogSources): Promise<string[]> {
  const order = units.map(({ name }) => sources.restoreNames(name));
  const errors: InputError[] = [];
  for (const allSystemVerilog of [false, true]) {
    const reads = units.map(({ name }, at) => {
      const dialect = allSystemVerilog || /\.svh?(\.gz)?$/i.test(order[at]) ? "-sv" : "";
      return `read_verilog -defer -nopp ${dialect} ${name}`;
    });
    // oxlint-disable-next-line no-await-in-loop -- the second guess is made only if the first fails
    const run = await runSupplying(reads, sources, filesOf(units));
    if (run.succeeded) return reads;
    errors.push(yosysError(run.messages, sources));
  }
  // The dialect that got further is the one that was meant.
  const [plain, system] = errors.map(({ diagnostic }) => diagnostic);
  const filesFurther = order.indexOf(system.file ?? "") - order.indexOf(plain.file ?? "");
  const further = filesFurther || (system.line ?? 0) - (plain.line ?? 0);
  throw errors[system.code !== "verilog-syntax" || further >= 0 ? 1 : 0];
}

function cellsUsed(
  library: CellLibrary,
  modules: ReadonlySet<string>,
  outlines: ReadonlyMap<string, ModuleOutline>,
): LibraryCell[] {
  const mentions = new Set([...modules].flatMap((name) => [...(outlines.get(name)?.mentions ?? [])]));
  return [...mentions].flatMap((name) => (modules.has(name) ? [] : (library.get(name) ?? [])));
}

/** A library gives its pins no order, so any that Yosys assumed would be a guess. */
function refuseOrderedPins(cells: readonly LibraryCell[], text: string, sources: VerilogSources): void {
  const names = new Set(cells.map(({ name }) => name));
  if (names.size === 0) return;
  const instances = blankComments(text).matchAll(
    /(?<![\w$])([\w$]+)\s+(\\\S+|[\w$]+)\s*(?:\[[^\]]*\]\s*)?\(\s*[^\s.)]/g,
  );
  for (const [, type, instance] of instances) {
    if (!names.has(type)) continue;
    const message = `instance ${quote(instance)} connects the pins of library cell ${quote(type)} by their order`;
    const hint = "A library gives its pins no order. Connect them by name, as in .A(x).";
    throw new InputError({ code: "ordered-pins", message, ...sources.search(instance), hint });
  }
}

/** The module that was asked for, or else the likeliest top, with a warning if that is a guess. */
export function chooseTopModule(
  { roots, all }: { roots: string[]; all: string[] },
  wanted: string | undefined,
  file: string,
  warnings: WarningList,
): string {
  if (all.length === 0) {
    const hint = "Open it together with the files that hold the modules.";
    throw new InputError({ code: "empty-file", message: "the Verilog defines no module", file, hint });
  }
  const top = wanted ?? all[0];
  if (!all.includes(top)) {
    const message = `there is no module ${quote(top)}, only ${listNames(all, String)}`;
    throw new InputError({ code: "unknown-top", message, file, hint: "Choose one of those as the top." });
  }
  if (wanted === undefined && roots.length > 1) {
    const message = `module ${quote(top)} is taken as the top, but nothing uses ${listNames(roots.slice(1), String)} either`;
    warnings.add({ code: "several-tops", message, file, hint: "Choose the top module if another was meant." });
  }
  return top;
}

/** Throws an `InputError` unless the name can stand in a Yosys script. A netlist that is read as it stands needs none. */
export function checkTopForYosys(top: string, file: string): void {
  if (SAFE_NAME.test(top)) return;
  const message = `the top module cannot be called ${quote(top)}`;
  throw new InputError({ code: "top-name", message, file, hint: "Rename it with letters, digits and underscores." });
}
