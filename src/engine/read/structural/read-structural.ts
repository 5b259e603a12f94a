import { InputError } from "../../diagnostics.ts";
import { baseName } from "../../io/source-file.ts";
import type { CheckedNetlist } from "../../netlist/builder.ts";
import { quote, WarningList } from "../../netlist/warning-list.ts";
import { elaborateBlif } from "../blif/elaborate.ts";
import { Planner } from "../blif/planner.ts";
import { refuseIfTooLarge } from "../blif/size.ts";
import { TypeTable } from "../blif/types.ts";
import type { CellLibrary } from "../../netlist/cells/cell-library.ts";
import { rankModules } from "../verilog/outline.ts";
import { chooseTopModule } from "../verilog/read-verilog.ts";
import type { FindVerilogFile, VerilogFile } from "../verilog/sources.ts";
import { Lowering } from "./lower.ts";
import { type ParsedModule, parseModules } from "./parser.ts";
import { type ModuleSyntax, NotStructural, type Obstacle } from "./syntax.ts";
import { Tokens } from "./tokens.ts";

/** Which module to read, and what its cells, includes and macros stand for. */
export interface StructuralOptions {
  readonly top?: string;
  readonly library?: CellLibrary;
  readonly findFile?: FindVerilogFile;
  /** Macro → its text. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** Synthesis defines these, so a file takes the same branches whichever way it is read. */
const PREDEFINED = { SYNTHESIS: "1", YOSYS: "1" };

/**
 * Reads a Verilog netlist as it stands: a gate for each primitive, and each library cell as itself. Where the top or a
 * module below it needs synthesis, returns the first construct that does. Throws an `InputError` for a faulty netlist.
 */
export function readStructural(
  files: readonly VerilogFile[],
  options: StructuralOptions = {},
): (CheckedNetlist & { tops: string[] }) | Obstacle {
  try {
    return readOrThrow(files, options);
  } catch (error) {
    if (error instanceof NotStructural) return error.obstacle;
    throw error;
  }
}

function readOrThrow(files: readonly VerilogFile[], options: StructuralOptions): CheckedNetlist & { tops: string[] } {
  const { library } = options;
  const warnings = new WarningList();
  const parsed = parseFiles(files, options);
  const ranking = rankDesigns(parsed, library);
  const name = chooseTopModule(ranking, options.top, files[0].name, warnings);
  const modules = structuralModules(name, parsed, library);
  const lowering = new Lowering(modules, library, warnings);
  const [top] = modules.values();
  const model = lowering.lower(top);
  if (model.isBlackBox || top.ports.size === 0) {
    const message = `module ${quote(name)} has no ports or no body, so there is nothing to place`;
    const hint = "Open the design, not its test bench.";
    throw new InputError({ code: "empty-module", message, file: top.file, line: top.line, hint });
  }
  const plan = new Planner(new TypeTable(lowering.models, library, warnings), warnings).plan(model);
  refuseIfTooLarge(plan);
  return { ...elaborateBlif(plan, warnings, library), tops: ranking.all };
}

/** Black boxes and the models of library cells come last: a file of them is no second design. */
function rankDesigns(
  parsed: ReadonlyMap<string, ParsedModule>,
  library: CellLibrary | undefined,
): { roots: string[]; all: string[] } {
  const { roots, all } = rankModules(parsed);
  const isDesign = (name: string): boolean => {
    const body = parsed.get(name)?.body ?? {};
    return !library?.has(name) && !("isBlackBox" in body && body.isBlackBox === true);
  };
  const designs = all.filter(isDesign);
  return { roots: roots.filter(isDesign), all: designs.length > 0 ? designs : all };
}

/** Files of macros alone come first, since dropped files arrive in no order. A file may be both given and included. */
function parseFiles(
  files: readonly VerilogFile[],
  { findFile, defines }: StructuralOptions,
): Map<string, ParsedModule> {
  const tokens = new Tokens(
    Object.entries({ ...PREDEFINED, ...defines }),
    (name, from) => findFile?.(name, from) ?? files.find((file) => baseName(file.name) === baseName(name)),
  );
  const modules = new Map<string, ParsedModule>();
  const rank = ({ text }: VerilogFile): number => Number(text.includes("endmodule"));
  for (const file of files.toSorted((a, b) => rank(a) - rank(b))) {
    tokens.open(file.text, file.name);
    for (const module of parseModules(tokens)) {
      const first = modules.get(module.name) ?? module;
      modules.set(module.name, first);
      if (baseName(first.file) === baseName(module.file) && first.line === module.line) continue;
      if ("construct" in module.body) throw new NotStructural(module.body.construct, module.body);
      const message = `module ${quote(module.name)} is already defined at ${first.file}:${first.line}`;
      const hint = "Remove or rename one of them.";
      throw new InputError({ code: "duplicate-module", message, file: module.file, line: module.line, hint });
    }
  }
  return modules;
}

/** The top and the modules below it. Throws `NotStructural` unless they are a netlist. */
function structuralModules(
  top: string,
  parsed: ReadonlyMap<string, ParsedModule>,
  library: CellLibrary | undefined,
): Map<string, ModuleSyntax> {
  const modules = new Map<string, ModuleSyntax>();
  const reached = new Set([top]);
  let behaviour: Obstacle | undefined;
  let hasGates = false;
  for (const name of reached) {
    const body = parsed.get(name)?.body;
    const isCell = name !== top && (body ? library?.has(name) : library?.has(name) || name.startsWith("$_"));
    if (body && "construct" in body) {
      if (!isCell) throw new NotStructural(body.construct, body);
    } else if (body) {
      modules.set(name, body);
      if (!isCell && !body.isBlackBox) {
        for (const type of body.mentions) reached.add(type);
        behaviour ??= body.behaviour;
        hasGates ||= body.hasPrimitives;
      }
    } else if (!isCell && name.startsWith("$"))
      throw new NotStructural(`the cell ${quote(name)}`, modules.get(top) ?? {});
    hasGates ||= isCell === true;
  }
  // A design with always blocks or inversions but no gate instance is RTL, and goes to synthesis.
  if (behaviour && !hasGates) throw new NotStructural(behaviour.construct, behaviour);
  return modules;
}
