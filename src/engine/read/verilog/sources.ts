import { InputError } from "../../diagnostics.ts";
import { baseName } from "../../io/source-file.ts";
import { quote, type SourceLocation } from "../../netlist/warning-list.ts";
import { blankComments, lineAt } from "./outline.ts";

/** A Verilog source or a file that one refers to, as text. */
export interface VerilogFile {
  readonly name: string;
  readonly text: string;
}

/** Finds the file that `fromFile` refers to by `name`, if there is one. In an include folder, `fromFile` is empty. */
export type FindVerilogFile = (name: string, fromFile: string) => VerilogFile | undefined;

interface Source {
  readonly name: string;
  /** What Yosys knows the file as. */
  readonly alias: string;
  text: string;
  /** Another file includes it, or loads a memory from it. */
  isPart: boolean;
  /** The files that it refers to before any `ifdef could skip them, each with its line. */
  readonly needs: Map<Source, number>;
}

/** No real project has so many files. The limit stops a file that includes itself by an ever longer path. */
const MOST_FILES = 4096;
const ALIAS = /@(\d+)\.v/g;
const FILE_REFERENCE = /(?<=`include\s*"|\$readmem[bh]\s*\(\s*")[^"\n]+/g;
const MEMORY_IMAGE = /\.(hex|mem|dat)$/i;

/**
 * The user's files under names of our own, so that no file name is ever part of a Yosys command. References between
 * the files are rewritten to match, on the same lines.
 */
export class VerilogSources {
  private readonly sources: Source[] = [];
  private readonly findFile: FindVerilogFile | undefined;
  private readonly includePaths: readonly string[];
  /** The quoted names that `supply` has found, with their quoted aliases. */
  private readonly supplied = new Map<string, string>();

  constructor(files: readonly VerilogFile[], findFile?: FindVerilogFile, includePaths: readonly string[] = []) {
    this.includePaths = includePaths.map((folder) => folder.replace(/[/\\]*$/, "/"));
    this.findFile = findFile;
    for (const file of files) this.add(file);
    // A header in an include folder waits to be included.
    for (const source of this.sources) {
      source.isPart =
        !/\.s?v(\.gz)?$/i.test(source.name) && this.includePaths.some((path) => source.name.startsWith(path));
    }
    // The list grows as files are found.
    for (const source of this.sources) this.link(source);
  }

  /** Every file's text by its alias, with `further` files beside or in place of them. */
  tree(further: Readonly<Record<string, string>>): Record<string, string> {
    const tree = Object.fromEntries(this.sources.map(({ alias, text }) => [alias, text]));
    for (const [name, text] of Object.entries(further)) {
      tree[name] = text;
      for (const [literal, alias] of this.supplied) tree[name] = tree[name].replaceAll(literal, alias);
    }
    return tree;
  }

  /** The files to compile. Those of only macros and packages come first, since dropped files arrive in no order. */
  units(): { name: string; alias: string }[] {
    const units = this.sources.filter(({ isPart, name }) => !isPart && !MEMORY_IMAGE.test(name));
    const rank = ({ text }: Source): number => Number(/\bendmodule\b/.test(text));
    return units.length === 0 ? this.sources.slice(0, 1) : units.toSorted((a, b) => rank(a) - rank(b));
  }

  /** Supplies a file that Yosys missed because a macro or a parameter names it. False if there is none. */
  supply(name: string): boolean {
    const literal = `"${name}"`;
    const known = this.sources.length;
    let supplied = false;
    if (this.supplied.has(literal)) return false;
    const namers = this.sources.filter(({ text }) => text.includes(literal));
    // A name that no file holds was given as a macro or a parameter.
    for (const source of namers.length > 0 ? namers : this.sources.slice(0, 1)) {
      const alias = this.resolve(name, source)?.alias;
      if (alias === undefined || alias === name) continue;
      source.text = source.text.replaceAll(literal, `"${alias}"`);
      this.supplied.set(literal, `"${alias}"`);
      supplied = true;
    }
    for (let index = known; index < this.sources.length; index++) this.link(this.sources[index]);
    return supplied;
  }

  /** Yosys's text, with the user's names for the files. */
  restoreNames(text: string): string {
    return text.replaceAll(ALIAS, (alias, index) => this.sources.at(Number(index))?.name ?? alias);
  }

  /** The first place that Yosys's text names. */
  locate(text: string): SourceLocation | undefined {
    const match = /@(\d+)\.v:(\d+)/.exec(text);
    const source = match && this.sources.at(Number(match[1]));
    if (!source) return undefined;
    const line = Number(match[2]);
    return { file: source.name, ...(line > 0 && { line }) };
  }

  /** The text of a line, without its comments. */
  lineText({ file, line = 0 }: SourceLocation): string {
    const text = this.sources.find(({ name }) => name === file)?.text ?? "";
    return blankComments(text).split("\n")[line - 1] ?? "";
  }

  lastLine(file: string | undefined): number | undefined {
    const text = this.sources.find(({ name }) => name === file)?.text.trimEnd();
    return text === undefined ? undefined : lineAt(text, text.length);
  }

  /** Where `word` first stands, within `module` if one is given. For the messages to which Yosys gives no line. */
  search(word: string, module?: string): SourceLocation | undefined {
    for (const { name, text } of this.sources) {
      const code = blankComments(text);
      const start = module === undefined ? 0 : code.search(new RegExp(`module\\s+${wordPattern(module)}`));
      const offset = start < 0 ? -1 : code.slice(start).search(new RegExp(wordPattern(word)));
      if (offset >= 0) return { file: name, line: lineAt(code, start + offset) };
    }
    return undefined;
  }

  private add({ name, text }: VerilogFile): Source {
    let source = this.sources.find((other) => other.name === name);
    if (source === undefined) {
      const clean = text.replace(/^\uFEFF/, "").replaceAll(/\r\n?/g, "\n");
      source = { name, alias: `@${this.sources.length}.v`, text: clean, isPart: false, needs: new Map() };
      this.sources.push(source);
    }
    return source;
  }

  /** A file that cannot be found is left for Yosys to miss, since an `ifdef may skip it. */
  private link(source: Source): void {
    const code = blankComments(source.text);
    const firstCondition = code.search(/`ifn?def|$/);
    source.text = source.text.replaceAll(FILE_REFERENCE, (name: string, offset: number) => {
      const part = code[offset] === " " ? undefined : this.resolve(name, source);
      if (part && offset < firstCondition) source.needs.set(part, lineAt(code, offset));
      return part?.alias ?? name;
    });
    refuseCycle(source);
  }

  private resolve(name: string, from: Source): Source | undefined {
    let source = this.find(from.name.replace(/[^/\\]*$/, "") + name, name, from.name);
    for (const folder of this.includePaths) source ??= this.find(folder + name, folder + name, "");
    // Files dropped together have lost their folders.
    source ??= this.sources.find((other) => baseName(other.name) === baseName(name));
    if (source) source.isPart = true;
    return source;
  }

  /** The known file at `path`, or else what `findFile` gives for `name`. */
  private find(path: string, name: string, fromFile: string): Source | undefined {
    const known = this.sources.find((other) => other.name === path);
    const found = known || this.sources.length >= MOST_FILES ? undefined : this.findFile?.(name, fromFile);
    return found ? this.add(found) : known;
  }
}

/** Refuses a file that includes itself, as Yosys would go on including it until its memory ran out. */
function refuseCycle(start: Source): void {
  const reached = new Set([start]);
  for (const source of reached) {
    for (const [part, line] of source.needs) {
      reached.add(part);
      if (part !== start) continue;
      const message = `${quote(start.name)} includes itself without end`;
      const hint = "Remove the `include, or guard the file with `ifndef.";
      throw new InputError({ code: "include-cycle", message, file: source.name, line, hint });
    }
  }
}

function wordPattern(word: string): string {
  return String.raw`\\?(?<![\w$])${word.replaceAll(/[^\w]/g, "\\$&")}(?![\w$])`;
}
