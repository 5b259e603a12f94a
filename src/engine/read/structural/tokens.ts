import { InputError } from "../../diagnostics.ts";
import { MOST_FILE_BYTES, MOST_NESTING, MOST_PINS, tooLarge } from "../../netlist/limits.ts";
import { quote } from "../../netlist/warning-list.ts";
import type { YosysAttributes } from "../verilog/flat/attributes.ts";
import type { FindVerilogFile } from "../verilog/sources.ts";
import { parseAttributes, Scanner, type TokenKind } from "./scanner.ts";
import { NotStructural } from "./syntax.ts";

/** Directives that change nothing in a netlist: those that stand alone, and those that take the rest of their line. */
const IDLE_WORD =
  /^((end)?celldefine|resetall|(no)?suppress_faults|(en|dis)able_portfaults|delay_mode_\w+|nounconnected_drive)$/;
const IDLE_LINE = /^(timescale|default_nettype|default_decay_time|default_trireg_strength|line)$/;
const OPERATOR = /^[-+*/%&|^~!<>?]$/;
/** What one use of a macro or of an included file counts for at least, in characters. */
const LEAST_EXPANSION = 64;

/** The tokens of a design's files in turn, after the preprocessor. Macros last from one file to the next. */
export class Tokens {
  kind: TokenKind = "end";
  text = "";
  /** The attributes that stand before this token. */
  attributes: YosysAttributes | undefined;
  private scanner = new Scanner("", "");
  /** The texts that an include or a macro has interrupted. */
  private readonly suspended: Scanner[] = [];
  private readonly macros: Map<string, string>;
  private readonly findFile: FindVerilogFile;
  private openConditions = 0;
  private expandedCharacters = 0;
  private bitsMade = 0;

  constructor(macros: Iterable<readonly [string, string]>, findFile: FindVerilogFile) {
    this.macros = new Map(macros);
    this.findFile = findFile;
  }

  get file(): string {
    return this.scanner.file;
  }

  get line(): number {
    return this.scanner.line;
  }

  /** Moves to the first token of a file. */
  open(text: string, file: string): void {
    this.scanner = new Scanner(text, file);
    this.advance();
  }

  /** Moves to the next token, and returns the text of the one that it leaves. */
  advance(): string {
    const left = this.text;
    this.attributes = undefined;
    for (;;) {
      this.kind = this.scanner.next();
      this.text = this.scanner.text;
      if (this.kind === "directive") this.obey(this.text);
      else if (this.kind === "attributes") this.addAttributes(parseAttributes(this.text));
      else if (this.kind === "symbol" && this.text > "~") throw this.foreignCharacter();
      else if (this.kind !== "end" || !this.resume()) return left;
    }
  }

  /** Whether this token is the given keyword or symbol. */
  is(text: string): boolean {
    return this.text === text && (this.kind === "symbol" || this.kind === "word");
  }

  isName(): boolean {
    return this.kind === "word" || this.kind === "escaped";
  }

  atEnd(): boolean {
    return this.kind === "end";
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.advance();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected();
  }

  name(): string {
    if (!this.isName()) throw this.unexpected();
    return this.advance();
  }

  /** Reads up to a comma, a semicolon or a closing bracket that is in no brackets of its own. Returns what it passed. */
  skipExpression(): string {
    let passed = "";
    for (let depth = 0; ; passed += this.kind === "string" ? `"${this.advance()}"` : this.advance()) {
      if (this.atEnd()) throw this.unexpected();
      if (this.kind !== "symbol") continue;
      if ("([{".includes(this.text)) depth++;
      else if (depth === 0 && ",;)]}".includes(this.text)) return passed;
      else if (")]}".includes(this.text)) depth--;
    }
  }

  /** What to throw at a token that no netlist has here. It may be good Verilog, unless the file has ended. */
  unexpected(): Error {
    const { file, line, text } = this;
    if (this.atEnd()) {
      const hint = "Check that the file was not cut short.";
      return new InputError({ code: "verilog-syntax", message: "the file ends inside a module", file, line, hint });
    }
    return new NotStructural(OPERATOR.test(text) ? `the operator ${quote(text)}` : quote(text), this);
  }

  /** Counts bits before they are made, as a few characters can ask for any number. */
  reserve(bits: number): void {
    this.bitsMade += bits;
    if (this.bitsMade > MOST_PINS) throw tooLarge(MOST_PINS, "pins and wires", { file: this.file, line: this.line });
  }

  private foreignCharacter(): InputError {
    const { file, line, text } = this;
    const hint = "A plain name has only ASCII letters, digits, _ and $. Rename it, or escape it with a backslash.";
    return new InputError({ code: "verilog-syntax", message: `${quote(text)} cannot stand here`, file, line, hint });
  }

  private addAttributes(more: YosysAttributes | undefined): void {
    if (more) this.attributes = { ...this.attributes, ...more };
  }

  private obey(directive: string): void {
    if (directive === "define") this.define();
    else if (directive === "undef") this.macros.delete(this.argument());
    else if (directive === "include") this.include(this.argument());
    else if (directive === "ifdef" || directive === "ifndef") {
      this.openConditions++;
      if (this.macros.has(this.argument()) !== (directive === "ifdef")) this.skipBranches(true);
    } else if (this.openConditions > 0 && (directive === "else" || directive === "elsif")) this.skipBranches(false);
    else if (this.openConditions > 0 && directive === "endif") this.openConditions--;
    else if (IDLE_LINE.test(directive)) this.scanner.restOfLine();
    else if (!IDLE_WORD.test(directive)) this.expand(directive);
  }

  private argument(): string {
    this.scanner.next();
    return this.scanner.text;
  }

  /** A macro with arguments expands to a string, which the parser refuses. So a design that uses one goes to synthesis. */
  private define(): void {
    const name = this.argument();
    const body = this.scanner.restOfLine();
    this.macros.set(name, body.startsWith("(") ? `"\`${name}"` : body);
  }

  /** Reads past the `endif` or, if `seeking`, up to the first branch that applies. */
  private skipBranches(seeking: boolean): void {
    const at = { file: this.file, line: this.line };
    for (let depth = 0; depth >= 0;) {
      const kind = this.scanner.next();
      if (kind === "end") throw new NotStructural("an `ifdef with no `endif", at);
      const directive = kind === "directive" ? this.scanner.text : "";
      if (directive === "ifdef" || directive === "ifndef") depth++;
      else if (directive === "endif") depth--;
      else if (depth > 0 || !seeking) continue;
      else if (directive === "else" || (directive === "elsif" && this.macros.has(this.argument()))) return;
    }
    this.openConditions--;
  }

  private include(name: string): void {
    const found = this.findFile(name, this.file);
    if (!found) throw new NotStructural(`the include of ${quote(name)}`, this);
    this.interrupt(found.text, found.name, 1);
  }

  private expand(macro: string): void {
    const body = this.macros.get(macro);
    if (body === undefined) throw new NotStructural(quote(`\`${macro}`), this);
    this.interrupt(body, this.file, this.line);
  }

  private interrupt(text: string, file: string, line: number): void {
    this.expandedCharacters += Math.max(text.length, LEAST_EXPANSION);
    if (this.suspended.length === MOST_NESTING) throw new NotStructural("a macro or file that includes itself", this);
    if (this.expandedCharacters > MOST_FILE_BYTES) {
      const message = `its macros and includes come to more than the limit of ${MOST_FILE_BYTES >> 20} MB`;
      const hint = "Check for macros that use each other many times over.";
      throw new InputError({ code: "too-large", message, file: this.file, line: this.line, hint });
    }
    this.suspended.push(this.scanner);
    this.scanner = new Scanner(text, file, line);
  }

  private resume(): boolean {
    const outer = this.suspended.pop();
    if (outer) this.scanner = outer;
    return outer !== undefined;
  }
}
