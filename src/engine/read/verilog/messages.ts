import { InputError } from "../../diagnostics.ts";
import { quote, type SourceLocation, type WarningList } from "../../netlist/warning-list.ts";
import { PACKAGE_MARK } from "./lower/packages.ts";
import type { VerilogSources } from "./sources.ts";

const MESSAGE_LENGTH = 400;
const MISSING_FILE = /ERROR: (?:Can't open include file|Can not open file) `(.*?)(?:'!|` for)/;
const MISSING_MODULE = /^Module `\\(\S+)' referenced in module `(\S+)' in cell/;
const TWO_DRIVERS = /^multiple conflicting drivers for (\S+?)\.\\(\S+?)(?: (\[\d+\]))?:\n/;
const NO_DRIVER = /^Wire (\S+?)\.\\(\S+)(?: (\[\d+\]))? is used but has no driver/;
/** The user can do nothing about these, or hears of them from the checks on the netlist. */
const NOISE =
  /^(Replacing memory|found logic loop|Selection |Wire \S+ .*no driver|Ignoring boxed|ABC|Yosys has only limited support for tri-state)/;
const DOTTED_NAME = /^Identifier `\\(\S+\.\S+)' is implicitly declared/;
const UNDEFINED_MACRO = /^Unimplemented compiler directive or undefined macro `?(\w+)/;
const UNMAPPED_REGISTER = /^FF \S*?\.?([^\s.]+?)(?:_reg)? \(type (\S+)\) cannot be legalized/;
/** Faults of Yosys itself, whose text speaks only of its own source. */
const INTERNAL =
  /^(Assert |Abort in|Found error in internal cell|Yosys stopped|Yosys failed|ABC: |Can't open ABC|Don't know how to)|\.(cc|h):\d/;

/** What Yosys has no grammar for, as it looks on the line of the syntax error. */
const UNREAD_CONSTRUCTS: readonly (readonly [pattern: RegExp, construct: string])[] = [
  [/'\{/, "an assignment pattern, '{…}"],
  [/\binside\b/, "the operator inside"],
  [/\{\s*(<<|>>)/, "a streaming operator"],
  [/[=!]=\?/, "a wildcard comparison"],
  [/\breturn\b/, "a return from a task, or from a function that goes on to assign to more than its own variables"],
  [/\b(break|continue|foreach)\b/, "the statement $1"],
  [/\b(parameter|localparam)\s+type\b/, "a type as a parameter"],
  [/\b(parameter|localparam)\b[^=]*\w\s*\[[^\]]*\]\s*=/, "an unpacked array as a parameter"],
  [/\b(input|output|inout)\b[^,;]*\w\s*\[[^\]]*\]\s*([,)]|$)/, "an unpacked array as a port"],
  [/(=|\breturn\b).*\w\s*\(\s*\.\w+\s*\(/, "a function's arguments given by name"],
  [/\b(trireg|tri[01]|pullup|pulldown|r?[npc]mos|r?tran(?:if[01])?)\b/, "the switch-level construct $1"],
  [/\b(primitive|class|program|covergroup|clocking|bind|fork)\b/, "the keyword $1"],
];

/** The included file or memory image that Yosys stopped for want of. */
export function missingFile(messages: string): string | undefined {
  return MISSING_FILE.exec(messages)?.[1];
}

/** The error that ends Yosys's `messages`, in terms of the user's files. Its `log` may say what it was working on. */
export function yosysError(messages: string, sources: VerilogSources, log: string = ""): InputError {
  const [whole = "", text = "Yosys failed without a reason"] = /^.*?ERROR: ([^]*)/m.exec(messages) ?? [];
  const stated = sources.locate(whole);
  const file = missingFile(messages);
  if (file !== undefined) {
    return new InputError({
      code: "missing-file",
      message: `cannot find ${quote(file)}`,
      ...(sources.search(`"${file}"`) ?? stated),
      hint: "Open it together with this file, or give its folder as an include path.",
    });
  }
  const module = MISSING_MODULE.exec(text);
  if (module) {
    return new InputError({
      code: "unknown-module",
      message: `module ${quote(module[1])} is used but not defined`,
      ...sources.search(module[1], moduleName(module[2])),
      hint: "Open its file too, or declare it with ports and no body to place it as one opaque cell.",
    });
  }
  const isSyntax = text.startsWith("syntax error");
  const lastStep =
    log
      .trimEnd()
      .split("\n")
      .findLast((line) => !line.includes("ERROR: ")) ?? "";
  const lastModule = /for module `(\S+)'/.exec(lastStep)?.[1];
  const inModule =
    lastModule === undefined ? undefined : sources.search(moduleName(lastModule), moduleName(lastModule));
  const where = stated ??
    guessLocation(text, sources) ??
    sources.locate(lastStep) ??
    inModule ?? { file: sources.units()[0].name };
  const explained = explainError(text, where, sources);
  if (explained) return new InputError({ ...explained, ...where });
  return new InputError({
    code: isSyntax ? "verilog-syntax" : "verilog-error",
    message: tidy(text, sources),
    ...where,
    // Yosys counts from 1 again at the end of a file.
    ...(text.includes("unexpected end of file") && { line: sources.lastLine(where.file) }),
    hint: isSyntax
      ? "Check this line and the end of the one before. Yosys reads only part of SystemVerilog."
      : "Change the Verilog so that Yosys can synthesise it.",
  });
}

/** The errors for which Yosys's own words would not tell the user what is wrong. */
function explainError(
  text: string,
  where: SourceLocation,
  sources: VerilogSources,
): { code: string; message: string; hint: string } | undefined {
  const rewrite = "Write it another way, or convert the design with sv2v first.";
  if (text.startsWith("syntax error")) {
    const line = sources.lineText(where);
    const [pattern, construct] = UNREAD_CONSTRUCTS.find(([candidate]) => candidate.test(line)) ?? [];
    const named = construct?.replace("$1", pattern?.exec(line)?.[1] ?? "");
    return named ? { code: "unsupported-construct", message: `Yosys cannot read ${named}`, hint: rewrite } : undefined;
  }
  const macro = UNDEFINED_MACRO.exec(text)?.[1];
  if (macro !== undefined) {
    const hint = `Open the file that defines it too, or give it as a macro (--define ${macro}=VALUE).`;
    return { code: "undefined-macro", message: `macro ${quote(macro)} is not defined`, hint };
  }
  const register = UNMAPPED_REGISTER.exec(text);
  if (register) {
    const kind = /DLATCH|_SR_/.test(register[2]) ? "latch" : "flip-flop";
    const message = `the library has no ${kind} with the set and reset that register ${quote(register[1])} needs`;
    return { code: "cannot-map", message, hint: "Give a library that has one, or do not map." };
  }
  if (text.startsWith("Yosys stopped")) {
    const hint = "Look for a module that contains itself, or for a very large memory or loop.";
    return { code: "verilog-error", message: "Yosys ran out of memory, or stopped on a fault of its own", hint };
  }
  if (!INTERNAL.test(text)) return undefined;
  const message = `Yosys cannot synthesise something in this ${where.line === undefined ? "design" : "module"}, and does not say what`;
  return { code: "verilog-error", message, hint: `The usual cause is a struct, an interface or an array. ${rewrite}` };
}

/** Whether a warning of several drivers lists two that are Yosys's own logic. The others may be three-state. */
function listsTwoPlainDrivers(text: string): boolean {
  const drivers = text.trimEnd().split("\n").slice(1);
  return drivers.filter((line) => /\(\$(?!paramod|tribuf|_TBUF_)[^()]*\)$|^\s*action /.test(line)).length >= 2;
}

/** Adds Yosys's warnings to `warnings`. Throws for two drivers, since Yosys would go on with either one. */
export function collectWarnings(messages: string, sources: VerilogSources, warnings: WarningList): void {
  const seen = new Set<string>();
  for (const [whole, text] of messages.matchAll(/^.*?Warning: (.*\n(?:[ \t].*\n)*)/gm)) {
    // The netlist's own checks find any true clash among the rest.
    if (TWO_DRIVERS.test(text) && !listsTwoPlainDrivers(text)) continue;
    const dotted = DOTTED_NAME.exec(text)?.[1];
    // Yosys says this of an interface's signals too, before it has found them.
    if (
      dotted !== undefined &&
      sources.search("endinterface") &&
      !messages.includes(`\\${dotted} is used but has no driver`)
    )
      continue;
    if (dotted !== undefined) {
      throw new InputError({
        code: "unsupported-construct",
        message: `Yosys cannot resolve the hierarchical name or struct member ${quote(dotted)}`,
        ...sources.locate(whole),
        hint: "Check its spelling. A signal inside another module must be brought out through a port.",
      });
    }
    const fault = TWO_DRIVERS.exec(text) ?? NO_DRIVER.exec(text);
    const [, module = "", wire = "", bit = ""] = fault ?? [];
    // A module warns again for each set of parameters, and a bus for each bit.
    const key = fault ? `${text[0]} ${moduleName(module)} ${wire}` : whole;
    if (seen.has(key)) continue;
    seen.add(key);
    if (fault) {
      const net = `net ${quote(wire + bit)} of module ${quote(moduleName(module))}`;
      const where = sources.search(wire, moduleName(module));
      if (TWO_DRIVERS.test(text)) {
        const hint = "Assign it in one always block or one assign statement only.";
        throw new InputError({
          code: "two-drivers",
          message: `${net} has two drivers`,
          ...(sources.locate(text) ?? where),
          hint,
        });
      }
      const hint = "Check its spelling, or assign it.";
      warnings.add({ code: "undriven-net", message: `${net} has no driver, so Yosys picks its value`, ...where, hint });
    } else if (!NOISE.test(text)) {
      const where = sources.locate(whole) ?? guessLocation(text, sources);
      warnings.add({ code: "verilog-warning", message: tidy(text, sources), ...where });
    }
  }
}

/** The name in the source, without what Yosys adds for parameters. */
function moduleName(id: string): string {
  return /^(?:\$paramod[^\\]*|\$abstract)?\\([^\\]+)/.exec(id)?.[1] ?? id;
}

/** Many messages have no line, but name `module.\signal` or a cell of a module. */
function guessLocation(text: string, sources: VerilogSources): SourceLocation | undefined {
  const signal = /([^\s`]+?)\.\\([\w$]+)/.exec(text) ?? /cell port (\S+?)\.([\w$]+)/.exec(text);
  if (signal) return sources.search(signal[2], moduleName(signal[1]));
  const cell = /in module `(\S+)' in cell `\\?(\S+)'/.exec(text);
  return cell ? sources.search(cell[2], moduleName(cell[1])) : undefined;
}

function tidy(text: string, sources: VerilogSources): string {
  const plain = text
    .replaceAll(PACKAGE_MARK, "::")
    .replaceAll("$abstract\\", "")
    .replaceAll(/`\\?([^\s`']*)'/g, '"$1"')
    .replaceAll(/\bTOK_ID\b/g, "name")
    .replaceAll(/\bTOK_(\w+)/g, (_, word: string) => word.toLowerCase())
    .replaceAll(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return sources.restoreNames(plain.length > MESSAGE_LENGTH ? `${plain.slice(0, MESSAGE_LENGTH)}…` : plain);
}
