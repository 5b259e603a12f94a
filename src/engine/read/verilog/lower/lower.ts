// Rewrites preprocessed Verilog into the part of the language that Yosys reads, and refuses what Yosys would misread.
import { InputError } from "../../../diagnostics.ts";
import { listNames, quote } from "../../../netlist/warning-list.ts";
import type { VerilogSources } from "../sources.ts";
import { beforeDimensions, findDeclarations, wordAt } from "./declarations.ts";
import { lowerFunctions } from "./functions.ts";
import { PACKAGE_MARK, Packages } from "./packages.ts";
import {
  type Definition,
  erase,
  findOutside,
  joinTokens,
  placeOf,
  splitDefinitions,
  type Token,
  tokenise,
} from "./tokens.ts";

/** A file that is compiled, after preprocessing. */
export interface Unit {
  readonly name: string;
  readonly text: string;
}

/** The design to keep of the files. */
export interface Selection {
  readonly top: string;
  /** The top and every module below it. */
  readonly modules: ReadonlySet<string>;
  /** Name → the expression that replaces its default in the top. */
  readonly parameters: ReadonlyMap<string, string>;
}

/**
 * The files as Yosys is to read them, each after those whose packages it uses, and the top's parameters with their
 * defaults. Modules that the top does not use are left out. Takes about O(length).
 */
export function lower(
  units: readonly Unit[],
  { top, modules, parameters }: Selection,
  sources: VerilogSources,
): { units: Unit[]; defaults: Map<string, string> } {
  const files = units.map(({ name, text }) => {
    const tokens = tokenise(text);
    return { name, tokens, ...splitDefinitions(tokens) };
  });
  const all = files.flatMap(({ definitions }) => definitions);
  const isUsed = ({ kind, name }: Definition): boolean =>
    kind === "interface" || (kind !== "package" && modules.has(name));
  for (const definition of all) if (!isUsed(definition)) erase(definition.tokens);

  const packages = new Packages(
    all.filter(({ kind }) => kind === "package"),
    sources,
  );
  for (const { outside } of files) packages.resolveOutside(outside);
  let defaults = new Map<string, string>();
  for (const definition of all.filter(isUsed)) {
    const resolve = packages.resolveModule(definition);
    if (definition.name !== top) continue;
    const values = new Map(Array.from(parameters, ([name, value]) => [name, resolve(value)]));
    defaults = setParameters(definition, values, sources);
  }
  packages.restoreUsed();

  refuseOrderedInterfaces(all.filter(isUsed), sources);
  const ordered = packagesFirst(files);
  const structs = new Set<string>();
  const enumBases = new Map<string, string>();
  for (const { tokens } of ordered) {
    const kept = tokens.filter(({ text }) => text !== "");
    refuseStructArrays(kept, structs, sources);
    lowerFunctions(kept);
    replaceEnumParameters(kept, enumBases);
  }
  return { units: ordered.map(({ name, tokens }) => ({ name, text: joinTokens(tokens) })), defaults };
}

/** Yosys must have read a type before it meets the type's name. */
function packagesFirst<File extends { tokens: Token[]; definitions: Definition[] }>(files: readonly File[]): File[] {
  const homes = new Map<string, File>();
  for (const file of files.toReversed()) {
    for (const { kind, name } of file.definitions) if (kind === "package") homes.set(name, file);
  }
  const ordered: File[] = [];
  const seen = new Set<File>();
  const visit = (file: File | undefined): void => {
    if (!file || seen.has(file)) return;
    seen.add(file);
    for (const { text, word } of file.tokens) if (text !== word) visit(homes.get(text.split(PACKAGE_MARK)[0]));
    ordered.push(file);
  };
  for (const file of files) visit(file);
  return ordered;
}

/** Writes each value over its parameter's default, and gives all the defaults as they were. */
function setParameters(
  { name: top, tokens }: Definition,
  values: ReadonlyMap<string, string>,
  sources: VerilogSources,
): Map<string, string> {
  const defaults = new Map<string, string>();
  const { names } = findDeclarations(tokens);
  const headerEnd = tokens.findIndex(({ text }) => text === ";");
  let isParameter = false;
  for (const [at, token] of tokens.entries()) {
    const { word } = token;
    // In a header's list, the keyword may be left out.
    if (word === "parameter" || (word === "#" && at < headerEnd)) isParameter = true;
    else if (["localparam", ";", "input", "output", "inout"].includes(word)) isParameter = false;
    const isListed = ["(", ","].includes(wordAt(tokens, at - 1)) && wordAt(tokens, at + 1) === "=";
    if (!isParameter || !(names.has(token) || isListed) || defaults.has(word)) continue;
    const hasDefault = wordAt(tokens, at + 1) === "=";
    const expression = hasDefault ? tokens.slice(at + 2, findOutside(tokens, at, ",", ";", ")")) : [];
    defaults.set(
      word,
      expression
        .map((part) => (part.before === "" ? "" : " ") + part.word)
        .join("")
        .trim(),
    );
    const value = values.get(word);
    if (value === undefined) continue;
    erase(expression);
    const written = `(${value})`;
    if (expression.length > 0) expression[0].text = written;
    else token.text += ` = ${written}`;
  }
  const unknown = [...values.keys()].find((name) => !defaults.has(name));
  if (unknown === undefined) return defaults;
  throw new InputError({
    code: "unknown-parameter",
    message: `module ${quote(top)} has no parameter ${quote(unknown)}`,
    ...placeOf(tokens[0], sources),
    hint:
      defaults.size > 0
        ? `Its parameters are ${listNames([...defaults.keys()], String)}.`
        : "It has none that can be set.",
  });
}

/** Yosys leaves the ports of a module open if one is an interface and they are connected by their order. */
function refuseOrderedInterfaces(definitions: readonly Definition[], sources: VerilogSources): void {
  const interfaces = new Set(definitions.filter(({ kind }) => kind === "interface").map(({ name }) => name));
  if (interfaces.size === 0) return;
  const hasInterfacePort = ({ kind, tokens }: Definition): boolean =>
    kind !== "interface" &&
    tokens
      .slice(
        0,
        tokens.findIndex(({ text }) => text === ";"),
      )
      .some(({ word }) => interfaces.has(word));
  const takers = new Set(definitions.filter(hasInterfacePort).map(({ name }) => name));
  for (const { tokens } of definitions) {
    for (const [at, token] of tokens.entries()) {
      if (!takers.has(token.word) || wordAt(tokens, at - 1) === "module") continue;
      const instance = wordAt(tokens, at + 1) === "#" ? findOutside(tokens, at + 3, ")") + 1 : at + 1;
      if (wordAt(tokens, instance + 1) !== "(" || wordAt(tokens, instance + 2) === ".") continue;
      throw new InputError({
        code: "unsupported-construct",
        message: `module ${quote(token.word)} has an interface as a port, so Yosys cannot connect its ports by their order`,
        ...placeOf(token, sources),
        hint: "Connect them by name, as in .bus(bus).",
      });
    }
  }
}

/** Yosys takes an array of structs or unions for a single one, and gives no warning. `structs` gathers their types' names. */
function refuseStructArrays(tokens: readonly Token[], structs: Set<string>, sources: VerilogSources): void {
  if (structs.size === 0 && !tokens.some(({ word }) => word === "struct" || word === "union")) return;
  const { names, members } = findDeclarations(tokens);
  const bodyEnds = new Set<number>();
  let isStruct = false;
  let typedefEnd = -1;
  for (const [at, token] of tokens.entries()) {
    if (token.word === "typedef") typedefEnd = findOutside(tokens, at, ";");
    if (token.word === "struct" || token.word === "union") {
      bodyEnds.add(findOutside(tokens, findOutside(tokens, at, "{") + 1, "}"));
    }
    if (!names.has(token) && !members.has(token)) continue;
    const type = beforeDimensions(tokens, at);
    // A name after a comma has the type of the name before it.
    if (wordAt(tokens, type) !== ",") isStruct = type >= 0 && (bodyEnds.has(type) || structs.has(tokens[type].text));
    if (isStruct && (type < at - 1 || wordAt(tokens, at + 1) === "[")) {
      throw new InputError({
        code: "unsupported-construct",
        message: `${quote(token.word)} is an array of structs or unions, of which Yosys would keep only one element`,
        ...placeOf(token, sources),
        hint: "Declare it as an array of plain vectors, or convert the design with sv2v first.",
      });
    }
    if (at + 1 !== typedefEnd) continue;
    if (isStruct) structs.add(token.text);
    else structs.delete(token.text);
  }
}

/** Yosys cannot give a parameter the type of a package's enum, so it gets that enum's base. `bases` gathers those. */
function replaceEnumParameters(tokens: readonly Token[], bases: Map<string, string>): void {
  for (const [at, token] of tokens.entries()) {
    if (token.word === "enum" && wordAt(tokens, at - 1) === "typedef") {
      const base = tokens.slice(at + 1, findOutside(tokens, at, "{")).map(({ text }) => text);
      const name = tokens[findOutside(tokens, at, ";") - 1].text;
      if (name.includes(PACKAGE_MARK)) bases.set(name, base.join(" ") || "int");
    }
    if (["parameter", "localparam"].includes(wordAt(tokens, at - 1))) token.text = bases.get(token.text) ?? token.text;
  }
}
