import type { InputError } from "../diagnostics.ts";
import { quote, type WarningList } from "../netlist/warning-list.ts";
import { addCoverRow, blifError, parseLatch, parseNames } from "./blif-cells.ts";
import { type BlifModel, type BlifNames, type BlifPorts, emptyModel } from "./blif-model.ts";
import { BlifTokeniser } from "./blif-tokeniser.ts";

const PORT_KINDS = new Map<string, BlifPorts["kind"]>([
  [".inputs", "inputs"],
  [".input", "inputs"],
  [".outputs", "outputs"],
  [".output", "outputs"],
  [".clock", "clock"],
]);
/** Skipping one of these would lose cells or connections. */
const UNSUPPORTED = new Set([".subckt", ".gate", ".mlatch", ".search", ".blackbox", ".conn"]);
/** Tags on cells and the encoding of a state table, which say nothing about the circuit. */
const ANNOTATIONS = new Set([".cname", ".attr", ".param", ".latch_order", ".code"]);
const TIMING =
  /^\.(default_.*|cycle|clock_event|area|delay|wire|wire_load_slope|input_(arrival|drive)|output_(required|load)|max_input_load)$/;
const FLATTEN_HINT = "Flatten the design to .names and .latch. In Yosys: synth -flatten; dffunmap; write_blif.";

/** The models of one file, in order. Throws an `InputError` at the first fault of syntax. */
export function parseBlif(text: string, file: string, warnings: WarningList): BlifModel[] {
  return new BlifParser(text, file, warnings).parse();
}

class BlifParser {
  readonly file: string;
  private readonly tokeniser: BlifTokeniser;
  private readonly warnings: WarningList;
  private readonly models: BlifModel[] = [];
  /** The model whose `.end` is still to come. */
  private model: BlifModel | undefined;
  /** The gate whose cover rows may follow. */
  private gate: BlifNames | undefined;
  private warnedOfTiming = false;

  constructor(text: string, file: string, warnings: WarningList) {
    this.tokeniser = new BlifTokeniser(text, file);
    this.file = file;
    this.warnings = warnings;
  }

  get line(): number {
    return this.tokeniser.line;
  }

  parse(): BlifModel[] {
    const { tokeniser } = this;
    while (tokeniser.next()) {
      if (tokeniser.isDirective()) this.readDirective();
      else if (this.gate) addCoverRow(this.currentModel(), this.gate, tokeniser);
      else throw this.strayLine();
    }
    this.warnIfOpen();
    return this.models;
  }

  private readPorts(kind: BlifPorts["kind"]): void {
    const { ports, nets } = this.currentModel();
    const names = this.tokeniser.words().slice(1);
    ports.push({ kind, line: this.line, nets: names.map((name) => nets.id(name)) });
  }

  private readDirective(): void {
    const directive = this.tokeniser.word(0).toLowerCase();
    this.gate = undefined;
    switch (directive) {
      case ".names":
        this.gate = parseNames(this.currentModel(), this.tokeniser);
        this.currentModel().cells.push(this.gate);
        break;
      case ".latch":
        this.currentModel().cells.push(parseLatch(this.currentModel(), this.tokeniser));
        break;
      case ".model":
        this.warnIfOpen();
        this.openModel(this.tokeniser.words().at(1));
        break;
      case ".end":
        this.model = undefined;
        break;
      case ".exdc":
        this.skipDontCares();
        break;
      case ".start_kiss":
        this.skipStateTable();
        break;
      default: {
        const kind = PORT_KINDS.get(directive);
        if (kind) this.readPorts(kind);
        else this.passOver(directive);
      }
    }
  }

  /** A model with no name of its own takes the file's. */
  private openModel(name: string = this.file.replace(/^.*[/\\]/, "").replace(/(?<=.)\.[^.]*$/, "")): BlifModel {
    this.model = emptyModel(name, this.file, this.line);
    this.models.push(this.model);
    return this.model;
  }

  private currentModel(): BlifModel {
    if (this.model) return this.model;
    if (this.models.length === 0) return this.openModel();
    const hint = "Move the .end below it, or start another model with .model.";
    throw blifError(this, "outside-model", "this line comes after .end, and belongs to no model", hint);
  }

  /** The don't-care network reuses the outputs' names, but drives nothing. */
  private skipDontCares(): void {
    if (this.skipTo(".end", ".model")) this.readDirective();
  }

  private skipStateTable(): void {
    const start = { file: this.file, line: this.line };
    this.currentModel().stateTableLine = start.line;
    if (this.skipTo(".end_kiss")) return;
    throw blifError(start, "unclosed-state-table", ".start_kiss has no .end_kiss", "Close the table with .end_kiss.");
  }

  /** Reads past statements up to one of `directives`. False if there is none. */
  private skipTo(...directives: string[]): boolean {
    while (this.tokeniser.next()) if (directives.includes(this.tokeniser.word(0).toLowerCase())) return true;
    return false;
  }

  private passOver(directive: string): void {
    if (UNSUPPORTED.has(directive)) {
      const message = `${directive} is not supported: the circuit must be flat, made of .names and .latch`;
      throw blifError(this, "unsupported-directive", message, FLATTEN_HINT);
    }
    if (TIMING.test(directive)) {
      const message = `timing and load directives, such as ${quote(directive)}, are ignored`;
      if (!this.warnedOfTiming) this.warn("ignored-timing", message, "The circuit is read in full without them.");
      this.warnedOfTiming = true;
    } else if (!ANNOTATIONS.has(directive)) {
      this.warn("unknown-directive", `unknown directive ${quote(directive)} is ignored`, "Check its spelling.");
    }
  }

  private warnIfOpen(): void {
    if (!this.model) return;
    const hint = "Check that the file was not cut short, and close the model with .end.";
    this.warn("missing-end", `model ${quote(this.model.name)} has no .end`, hint);
  }

  private warn(code: string, message: string, hint: string): void {
    this.warnings.add({ code, message, file: this.file, line: this.line, hint });
  }

  private strayLine(): InputError {
    const text = quote(this.tokeniser.words().join(" "));
    if (this.models.length === 0) {
      const hint = "BLIF begins with a line such as .model or .inputs. Yosys and ABC write it with write_blif.";
      return blifError(this, "not-blif", `this is not BLIF: it begins with ${text}`, hint);
    }
    const hint = "Cover rows come straight after .names. To continue a line, end it with \\. Comments begin with #.";
    return blifError(this, "stray-line", `${text} is neither a directive nor a row of a .names cover`, hint);
  }
}
