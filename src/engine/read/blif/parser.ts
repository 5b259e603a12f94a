import type { InputError } from "../../diagnostics.ts";
import { circuitName } from "../../io/source-file.ts";
import { MOST_CELLS, tooManyCells } from "../../netlist/limits.ts";
import type { CellTag } from "../../netlist/netlist.ts";
import { quote, type WarningList } from "../../netlist/warning-list.ts";
import { addCoverRow, blifError, parseConnection, parseInstance, parseLatch, parseNames } from "./cells.ts";
import {
  type BlifCell,
  type BlifFile,
  type BlifInstance,
  type BlifModel,
  type BlifNames,
  type BlifPorts,
  emptyModel,
} from "./model.ts";
import { BlifTokeniser } from "./tokeniser.ts";

const PORT_KINDS = new Map<string, BlifPorts["kind"]>([
  [".inputs", "inputs"],
  [".input", "inputs"],
  [".outputs", "outputs"],
  [".output", "outputs"],
  [".clock", "clock"],
]);
const INSTANCE_KINDS = new Map<string, BlifInstance["kind"]>([
  [".subckt", "subckt"],
  [".gate", "gate"],
  [".mlatch", "mlatch"],
]);
const TAG_KINDS = new Map<string, CellTag["kind"]>([
  [".cname", "cname"],
  [".attr", "attr"],
  [".param", "param"],
]);
/** The encoding of a state table, which says nothing about the circuit. */
const ANNOTATIONS = new Set([".latch_order", ".code"]);
const TIMING =
  /^\.(default_.*|cycle|clock_event|area|delay|wire|wire_load_slope|input_(arrival|drive)|output_(required|load)|max_input_load)$/;

/** The models of one file, in order. Throws an `InputError` at the first fault of syntax. */
export function parseBlif(text: string, file: string, warnings: WarningList): BlifFile {
  return new BlifParser(text, file, warnings).parse();
}

class BlifParser {
  readonly file: string;
  private readonly tokeniser: BlifTokeniser;
  private readonly warnings: WarningList;
  private readonly models: BlifModel[] = [];
  private readonly searches: BlifFile["searches"] = [];
  /** The model whose `.end` is still to come. */
  private model: BlifModel | undefined;
  /** The gate whose cover rows may follow. */
  private gate: BlifNames | undefined;
  /** The cell that a tag would belong to. */
  private cell: BlifCell | undefined;
  private warnedOfTiming = false;

  constructor(text: string, file: string, warnings: WarningList) {
    this.tokeniser = new BlifTokeniser(text, file);
    this.file = file;
    this.warnings = warnings;
  }

  get line(): number {
    return this.tokeniser.line;
  }

  parse(): BlifFile {
    const { tokeniser } = this;
    while (tokeniser.next()) {
      if (tokeniser.isDirective()) this.readDirective();
      else if (this.gate) addCoverRow(this.currentModel(), this.gate, tokeniser);
      else throw this.strayLine();
    }
    this.warnIfOpen();
    return { models: this.models, searches: this.searches };
  }

  private readPorts(kind: BlifPorts["kind"]): void {
    const { ports, nets } = this.currentModel();
    const names = this.tokeniser.words().slice(1);
    const listed = names.map((name) => nets.id(name));
    // Our own `.clock` names inputs that are listed as such only for tools that do not know the directive.
    if (kind === "clock" && this.tokeniser.isOwn()) {
      const clocks = new Set(listed);
      ports.forEach((port, at) => {
        if (port.kind === "inputs") ports[at] = { ...port, nets: port.nets.filter((net) => !clocks.has(net)) };
      });
    }
    ports.push({ kind, line: this.line, nets: listed });
  }

  private readDirective(): void {
    const directive = this.tokeniser.word(0).toLowerCase();
    this.gate = undefined;
    switch (directive) {
      case ".names":
        this.gate = parseNames(this.currentModel(), this.tokeniser);
        this.addCell(this.gate);
        break;
      case ".latch":
        this.addCell(parseLatch(this.currentModel(), this.tokeniser));
        break;
      // The first is Yosys's word for a wire, and the others are ABC's.
      case ".conn":
      case ".barbuf":
      case ".short":
        this.cell = undefined;
        this.currentModel().connections.push(parseConnection(this.currentModel(), this.tokeniser));
        break;
      case ".blackbox":
        this.currentModel().isBlackBox = true;
        break;
      case ".search":
        this.searches.push({ name: this.tokeniser.rest().replace(/^"(.*)"$/, "$1"), line: this.line });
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
      default:
        this.readOther(directive);
    }
  }

  private readOther(directive: string): void {
    const port = PORT_KINDS.get(directive);
    const instance = INSTANCE_KINDS.get(directive);
    const tag = TAG_KINDS.get(directive);
    // Our own `.mlatch` takes the place of the cell before it, which stands in for it in other tools.
    if (instance === "mlatch" && this.tokeniser.isOwn()) this.currentModel().cells.pop();
    if (port) this.readPorts(port);
    else if (instance) this.addCell(parseInstance(instance, this.currentModel(), this.tokeniser));
    else if (tag) this.readTag(tag);
    else if (directive === ".gateinit") this.readInitialValue();
    else this.passOver(directive);
  }

  private addCell(cell: BlifCell): void {
    if (this.currentModel().cells.push(cell) > MOST_CELLS) throw tooManyCells({ file: this.file, line: this.line });
    this.cell = cell;
  }

  private readTag(kind: CellTag["kind"]): void {
    const isModelTag = this.model?.cells.length === 0 && this.model.connections.length === 0;
    const owner = isModelTag ? this.model : this.cell;
    if (owner && this.tokeniser.count > 1) (owner.tags ??= []).push({ kind, text: this.tokeniser.rest() });
  }

  /** Yosys writes `.gateinit net=1` for a flip-flop that it has written as a `.gate`. */
  private readInitialValue(): void {
    const { nets, initialValues } = this.currentModel();
    const match = /^(\S+)=([0-3])$/.exec(this.tokeniser.rest());
    if (match) initialValues.set(nets.id(match[1]), Number(match[2]));
    else this.passOver(".gateinit");
  }

  /** A model with no name of its own takes the file's. */
  private openModel(name: string = circuitName(this.file)): BlifModel {
    this.model = emptyModel(name, this.file, this.line);
    this.cell = undefined;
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
