// Reads a case of problem B of the ICCAD 2022 contest. The work is linear in the size of the file.
import { InputError } from "../../diagnostics.ts";
import { circuitName, type SourceFile } from "../../io/source-file.ts";
import { IntList } from "../../netlist/int-list.ts";
import { MOST_CELLS } from "../../netlist/limits.ts";
import { quote } from "../../netlist/warning-list.ts";
import type { RowsCase, RowsDie } from "../case.ts";
import { MOST_LENGTH, Records, Tally } from "./records.ts";

/** The most rows on a die. */
export const MOST_ROWS = 100_000;
const MOST_NETS = 2 * MOST_CELLS;
const MOST_TECHNOLOGIES = 1000;

/** The lines that a case has once each, and how they are written. */
const SETTINGS = new Map(
  [
    "NumTechnologies COUNT",
    "DieSize LEFT BOTTOM RIGHT TOP",
    "TopDieMaxUtil PERCENT",
    "BottomDieMaxUtil PERCENT",
    "TopDieRows X Y LENGTH HEIGHT COUNT",
    "BottomDieRows X Y LENGTH HEIGHT COUNT",
    "TopDieTech NAME",
    "BottomDieTech NAME",
    "TerminalSize WIDTH HEIGHT",
    "TerminalSpacing GAP",
    "NumInstances COUNT",
    "NumNets COUNT",
  ].map((form) => [form.split(" ")[0], form]),
);

interface LibraryCell {
  readonly width: number;
  readonly height: number;
  readonly pins: Map<string, readonly [x: number, y: number]>;
}

interface Setting {
  readonly line: number;
  readonly word: string;
  readonly values: readonly number[];
}

/**
 * Reads a case in the format of problem B of the ICCAD 2022 contest, gzipped or not.
 *
 * @throws `InputError` with the file and the line, if the file is not a whole and consistent case.
 */
export function readRowsCase(source: SourceFile): RowsCase {
  return new CaseReader(source).read();
}

class CaseReader {
  private readonly records: Records;
  private readonly settings = new Map<string, Setting>();
  private readonly technologies = new Map<string, Map<string, LibraryCell>>();
  /** The counts that are being held against their lines, by the keyword of those lines. */
  private readonly tallies = new Map<string, Tally>();
  /** The technology whose library cells are being listed. */
  private technology = new Map<string, LibraryCell>();
  /** The library cell whose pins are being listed. While there is none, pins are a net's. */
  private libraryCell: LibraryCell | undefined;
  private readonly cells = new Map<string, number>();
  private readonly typeNames: string[] = [];
  private readonly cellLines = new IntList();
  private readonly netLines = new Map<string, number>();
  private readonly netStart = new IntList();
  private readonly pinCells = new IntList();
  private readonly pinLines = new IntList();
  private readonly pinNames: string[] = [];
  /** One copy of each name that many cells or pins share. */
  private readonly sharedNames = new Map<string, string>();

  constructor(source: SourceFile) {
    this.records = new Records(source);
  }

  read(): RowsCase {
    const { records } = this;
    while (records.next()) this.readLine(records.words[0]);
    for (const keyword of ["Pin", "LibCell", "Tech", "Inst", "Net"]) this.close(keyword);
    this.checkSettings();
    this.netStart.push(this.pinCells.length);
    const [left, bottom, right, top] = this.setting("DieSize").values;
    const [width, height] = this.setting("TerminalSize").values;
    return {
      name: circuitName(records.file),
      width: right - left,
      height: top - bottom,
      originX: left,
      originY: bottom,
      cellNames: [...this.cells.keys()],
      netNames: [...this.netLines.keys()],
      typeNames: this.typeNames,
      pinNames: this.pinNames,
      pins: { start: this.netStart.toArray(), items: this.pinCells.toArray() },
      terminal: { width, height, spacing: this.setting("TerminalSpacing").values[0] },
      dies: [this.die("BottomDie"), this.die("TopDie")],
    };
  }

  private readLine(keyword: string): void {
    if (keyword === "Pin") return this.libraryCell ? this.readLibraryPin(this.libraryCell) : this.readNetPin();
    this.close("Pin");
    this.libraryCell = undefined;
    if (keyword === "Net") return this.readNet();
    if (keyword === "Inst") return this.readInstance();
    if (keyword === "LibCell") return this.readLibraryCell();
    this.close("LibCell");
    if (keyword === "Tech") return this.readTechnology();
    return this.readSetting(keyword);
  }

  private readSetting(keyword: string): void {
    const { records } = this;
    const form = SETTINGS.get(keyword);
    if (!form && /^(TopDiePlacement|BottomDiePlacement|NumTerminals)$/.test(keyword)) {
      throw records.error("not-a-case", "the file is a contest result, not a case", "Give the case that it places.");
    }
    if (!form && keyword === "TerminalCost") throw this.laterContest();
    if (!form) throw records.unknownKeyword([...SETTINGS.keys(), "Tech", "LibCell", "Inst", "Net", "Pin"], "case");
    const earlier = this.settings.get(keyword);
    if (earlier) throw records.error("given-twice", `${keyword} is already given on line ${earlier.line}`);
    records.expect(form);
    this.settings.set(keyword, { line: records.line, word: records.words[1], values: this.readValues(keyword) });
    if (keyword === "NumTechnologies") this.open("Tech", MOST_TECHNOLOGIES);
    if (keyword === "NumInstances") this.open("Inst", MOST_CELLS);
    if (keyword === "NumNets") this.open("Net", MOST_NETS);
  }

  private readValues(keyword: string): number[] {
    const { records } = this;
    if (keyword.endsWith("MaxUtil")) return [records.decimal(1, 0, 100)];
    if (keyword === "TerminalSize") return [records.whole(1, 1), records.whole(2, 1)];
    if (keyword === "TerminalSpacing") return [records.whole(1, 0)];
    if (keyword !== "DieSize" && !keyword.endsWith("Rows")) return [];
    const x = records.whole(1);
    const y = records.whole(2);
    if (keyword !== "DieSize") return [x, y, records.whole(3, 1), records.whole(4, 1), records.whole(5, 1, MOST_ROWS)];
    const farEdge = (index: number, near: number): number =>
      records.whole(index, near + 1, MOST_LENGTH + Math.min(near, 0));
    return [x, y, farEdge(3, x), farEdge(4, y)];
  }

  private readTechnology(): void {
    this.count("Tech", "Tech NAME CELLS", "NumTechnologies");
    const name = this.newName(this.technologies, "technology");
    this.technology = new Map();
    this.technologies.set(name, this.technology);
    this.open("LibCell", MOST_CELLS);
  }

  private readLibraryCell(): void {
    const { records } = this;
    if (records.words.length === 6 && /^[YN]$/.test(records.words[1])) throw this.laterContest();
    this.count("LibCell", "LibCell NAME WIDTH HEIGHT PINS", "Tech");
    this.libraryCell = { width: records.whole(2, 1), height: records.whole(3, 1), pins: new Map() };
    this.technology.set(this.newName(this.technology, "library cell"), this.libraryCell);
    this.open("Pin", MOST_CELLS);
  }

  private readLibraryPin({ pins }: LibraryCell): void {
    this.count("Pin", "Pin NAME X Y", "LibCell");
    pins.set(this.newName(pins, "pin"), [this.records.whole(2), this.records.whole(3)]);
  }

  private readInstance(): void {
    this.count("Inst", "Inst NAME LIBCELL", "NumInstances");
    this.cells.set(this.newName(this.cells, "cell"), this.cells.size);
    this.typeNames.push(this.shared(this.records.words[2]));
    this.cellLines.push(this.records.line);
  }

  private readNet(): void {
    this.count("Net", "Net NAME PINS", "NumNets");
    this.netLines.set(this.newName(this.netLines, "net"), this.records.line);
    this.netStart.push(this.pinCells.length);
    this.open("Pin", MOST_NETS);
  }

  private readNetPin(): void {
    const { records } = this;
    this.count("Pin", "Pin CELL/PIN", "Net or LibCell");
    // A cell's name may itself be a path, so the pin's name is what follows the last slash.
    const path = records.words[1];
    const slash = path.lastIndexOf("/");
    if (slash < 0) throw records.error("bad-line", `${quote(path)} names no pin`, "Write it as: Pin CELL/PIN");
    const cell = this.cells.get(path.slice(0, slash));
    if (cell === undefined) {
      const message = `there is no cell ${quote(path.slice(0, slash))}`;
      throw records.error("unknown-cell", message, "List it on an Inst line, before the nets.");
    }
    this.pinCells.push(cell);
    this.pinLines.push(records.line);
    this.pinNames.push(this.shared(path.slice(slash + 1)));
  }

  /** Gives each cell and pin its measures in the technology of the die whose lines begin with `prefix`. */
  private die(prefix: string): RowsDie {
    const { records, pinNames, typeNames } = this;
    const { word: name, line } = this.setting(`${prefix}Tech`);
    const technology = this.technologies.get(name);
    if (!technology)
      throw records.error("unknown-technology", `there is no technology ${quote(name)}`, undefined, line);
    const types = typeNames.map((type, cell) => {
      const found = technology.get(type);
      if (found) return found;
      const message = `technology ${quote(name)} has no library cell ${quote(type)}`;
      throw records.error("unknown-library-cell", message, undefined, this.cellLines.get(cell));
    });
    const pinX = new Int32Array(pinNames.length);
    const pinY = new Int32Array(pinNames.length);
    for (let pin = 0; pin < pinNames.length; pin++) {
      const cell = this.pinCells.get(pin);
      const offset = types[cell].pins.get(pinNames[pin]);
      if (!offset) {
        const message = `library cell ${quote(typeNames[cell])} has no pin ${quote(pinNames[pin])} in technology ${quote(name)}`;
        throw records.error("unknown-pin", message, undefined, this.pinLines.get(pin));
      }
      pinX[pin] = offset[0];
      pinY[pin] = offset[1];
    }
    return {
      ...this.rows(`${prefix}Rows`),
      maxUtilisation: this.setting(`${prefix}MaxUtil`).values[0] / 100,
      widths: new Int32Array(types.map((type) => type.width)),
      heights: new Int32Array(types.map((type) => type.height)),
      pinX,
      pinY,
    };
  }

  private rows(keyword: string): Pick<RowsDie, "rowX" | "rowY" | "rowLength" | "rowHeight" | "rowCount"> {
    const [left, bottom, right, top] = this.setting("DieSize").values;
    const { values, line } = this.setting(keyword);
    const [x, y, rowLength, rowHeight, rowCount] = values;
    if (x < left || y < bottom || x + rowLength > right || y + rowHeight * rowCount > top) {
      const rows = `(${x}, ${y}) to (${x + rowLength}, ${y + rowHeight * rowCount})`;
      const message = `the rows reach from ${rows}, outside the die from (${left}, ${bottom}) to (${right}, ${top})`;
      throw this.records.error("rows-outside-die", message, "Shorten the rows, have fewer, or enlarge DieSize.", line);
    }
    return { rowX: x - left, rowY: y - bottom, rowLength, rowHeight, rowCount };
  }

  private checkSettings(): void {
    const { file } = this.records;
    if (this.settings.size === 0) throw new InputError({ code: "empty-file", message: "the file is empty", file });
    for (const keyword of SETTINGS.keys()) this.setting(keyword);
    if (this.cells.size > 0) return;
    throw this.records.error("no-cells", "the case has no cells", undefined, this.setting("NumInstances").line);
  }

  /** Throws if the case lacks the line. */
  private setting(keyword: string): Setting {
    const setting = this.settings.get(keyword);
    if (setting) return setting;
    const message = `the case has no ${keyword} line`;
    const hint = `Add it as "${SETTINGS.get(keyword)}", or see whether the file was cut short.`;
    throw new InputError({ code: "missing-line", message, file: this.records.file, hint });
  }

  private open(keyword: string, most: number): void {
    this.tallies.set(keyword, new Tally(this.records, keyword, most));
  }

  /** Checks the current line's form, and counts it towards what the line `heading` announced. */
  private count(keyword: string, form: string, heading: string): void {
    const tally = this.tallies.get(keyword);
    if (!tally) throw this.records.error("misplaced-line", `this ${keyword} line belongs after a ${heading} line`);
    this.records.expect(form);
    tally.add();
  }

  private close(keyword: string): void {
    this.tallies.get(keyword)?.close();
    this.tallies.delete(keyword);
  }

  /** The name that the current line defines, which must not be one of `known`. */
  private newName(known: ReadonlyMap<string, unknown>, thing: string): string {
    const name = this.records.words[1];
    if (known.has(name)) throw this.records.error("given-twice", `${thing} ${quote(name)} is defined twice`);
    return name;
  }

  private shared(name: string): string {
    const known = this.sharedNames.get(name);
    if (known === undefined) this.sharedNames.set(name, name);
    return known ?? name;
  }

  private laterContest(): InputError {
    const message = "this line is from the contest of 2023, whose macros and terminal costs are not supported";
    return this.records.error("later-contest", message, "Give a case of problem B of ICCAD 2022.");
  }
}
