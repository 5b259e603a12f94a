// The result files of problem B of the ICCAD 2022 contest: each die's cells, and then the terminals.
import { InputError } from "../../diagnostics.ts";
import type { SourceFile } from "../../io/source-file.ts";
import { quote } from "../../netlist/warning-list.ts";
import { NO_TERMINAL, type RowsCase, type RowsPlacement } from "../case.ts";
import { type RowsScore, scoreLoosePlacement } from "../score.ts";
import { Violations } from "../violations.ts";
import { Records } from "./records.ts";

/** The lines that head each die's cells, by die. */
const DIE_HEADINGS = ["BottomDiePlacement", "TopDiePlacement"];
const HEADINGS = [...DIE_HEADINGS, "NumTerminals"];
const NO_DIE = 255;

/** A result file, read and judged. */
export interface RowsReading {
  /** It names each rule that the file breaks, with the line at fault. */
  readonly score: RowsScore;
  /** Absent unless every cell is placed, and all is at whole coordinates. It may be there and yet not be legal. */
  readonly placement?: RowsPlacement;
  /** With a placement: every cell that is at fault, and every net whose terminal is. The score words only the first. */
  readonly broken?: { readonly cells: readonly number[]; readonly nets: readonly number[] };
}

/**
 * Reads anyone's result for a case, and scores it. A broken rule is no error: the score names it. Of a cell or terminal
 * that is given twice, the first is kept.
 *
 * @throws `InputError` with the file and the line, if the file is not in the form of a result.
 */
export function readRowsResult(source: SourceFile, rowsCase: RowsCase): RowsReading {
  const records = new Records(source);
  const violations = new Violations();
  const cells = new Positions(rowsCase, "cell", violations);
  const terminals = new Positions(rowsCase, "terminal", violations);
  const die = new Uint8Array(rowsCase.cellNames.length).fill(NO_DIE);
  const sections: Section[] = [];
  while (records.next()) {
    const [keyword] = records.words;
    if (keyword !== "Inst" && keyword !== "Terminal") {
      sections.push(readHeading(records, sections));
      continue;
    }
    const section = sections.at(-1);
    if (section?.keyword !== keyword) {
      const heading = keyword === "Inst" ? "TopDiePlacement or BottomDiePlacement" : "NumTerminals";
      throw records.error("misplaced-line", `this ${keyword} line belongs after a ${heading} line`);
    }
    section.found++;
    const index = (keyword === "Inst" ? cells : terminals).read(records);
    if (keyword === "Inst" && index >= 0) die[index] = DIE_HEADINGS.indexOf(section.heading);
  }
  if (sections.length === 0)
    throw new InputError({ code: "empty-file", message: "the file is empty", file: source.name });
  for (const { heading, announced, found, line } of sections) {
    if (found === announced) continue;
    const message = `${heading} announces ${announced}, but lists ${found}`;
    violations.add("wrong-count", () => ({ names: [], message, line }));
  }
  const loose = { x: cells.x, y: cells.y, die, terminalX: terminals.x, terminalY: terminals.y };
  const lines = { cellLines: cells.lines, terminalLines: terminals.lines };
  const score = scoreLoosePlacement(rowsCase, { ...loose, ...lines }, violations);
  if (score.violations.some(({ rule }) => rule === "cell-missing" || rule === "fractional")) return { score };
  const [x, y, terminalX, terminalY] = [cells.x, cells.y, terminals.x, terminals.y].map(
    (values) => new Int32Array(values.map((value) => (Number.isNaN(value) ? NO_TERMINAL : value))),
  );
  const broken = { cells: [...violations.culprits.cell], nets: [...violations.culprits.terminal] };
  return { score, placement: { x, y, die, terminalX, terminalY }, broken };
}

/** A placement as the text of a result file of the contest. */
export function writeRowsResult(rowsCase: RowsCase, placement: RowsPlacement): string {
  const { originX = 0, originY = 0, cellNames, netNames } = rowsCase;
  const { x, y, terminalX, terminalY } = placement;
  const sections = [1, 0].map((die) => {
    const lines = cellNames.flatMap((name, cell) =>
      placement.die[cell] === die ? [`Inst ${asWord(name)} ${x[cell] + originX} ${y[cell] + originY}\n`] : [],
    );
    return `${DIE_HEADINGS[die]} ${lines.length}\n${lines.join("")}`;
  });
  const terminals = netNames.flatMap((name, net) =>
    terminalX[net] === NO_TERMINAL
      ? []
      : [`Terminal ${asWord(name)} ${terminalX[net] + originX} ${terminalY[net] + originY}\n`],
  );
  return `${sections.join("")}NumTerminals ${terminals.length}\n${terminals.join("")}`;
}

/** A netlist's names may hold white space, which these files cannot. It is written as in a URL. */
export function asWord(name: string): string {
  return name.replaceAll(/\s/g, (space) => encodeURIComponent(space));
}

/** A heading and the lines under it. */
interface Section {
  readonly heading: string;
  /** The keyword of its lines. */
  readonly keyword: string;
  readonly line: number;
  readonly announced: number;
  found: number;
}

function readHeading(records: Records, earlier: readonly Section[]): Section {
  const [heading] = records.words;
  if (heading === "NumTechnologies") {
    throw records.error(
      "not-a-result",
      "the file is a contest case, not a result",
      "Give the case first, then its result.",
    );
  }
  if (!HEADINGS.includes(heading)) throw records.unknownKeyword([...HEADINGS, "Inst", "Terminal"], "result");
  const twin = earlier.find((section) => section.heading === heading);
  if (twin) throw records.error("given-twice", `${heading} is already given on line ${twin.line}`);
  records.expect(`${heading} COUNT`);
  const keyword = DIE_HEADINGS.includes(heading) ? "Inst" : "Terminal";
  return { heading, keyword, line: records.line, announced: records.whole(1, 0), found: 0 };
}

/** The positions that a file gives to a case's cells, or to the terminals of its nets. */
class Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly lines: Int32Array;
  private readonly indices: Map<string, number>;
  private readonly rowsCase: RowsCase;
  private readonly kind: "cell" | "terminal";
  private readonly violations: Violations;

  constructor(rowsCase: RowsCase, kind: "cell" | "terminal", violations: Violations) {
    const names = kind === "cell" ? rowsCase.cellNames : rowsCase.netNames;
    this.x = new Float64Array(names.length).fill(NaN);
    this.y = new Float64Array(names.length).fill(NaN);
    this.lines = new Int32Array(names.length);
    this.indices = new Map(names.map((name, index) => [asWord(name), index]));
    this.rowsCase = rowsCase;
    this.kind = kind;
    this.violations = violations;
  }

  /** Takes the current line's position. Returns its cell or net, or −1 if that is unknown or already has one. */
  read(records: Records): number {
    const { kind, violations } = this;
    records.expect(kind === "cell" ? "Inst NAME X Y" : "Terminal NET X Y");
    const { line } = records;
    const name = records.words[1];
    const x = records.decimal(2);
    const y = records.decimal(3);
    const index = this.indices.get(name);
    const blame = (rule: "unknown" | "twice", fault: string): number => {
      const message = `${kind === "cell" ? "cell" : "net"} ${quote(name)} ${fault}`;
      violations.add(`${kind}-${rule}`, () => ({ names: [name], message, line }));
      if (index !== undefined) violations.culprits[kind].add(index);
      return -1;
    };
    if (index === undefined) return blame("unknown", "is not in the case");
    if (this.lines[index] > 0) return blame("twice", `is already on line ${this.lines[index]}`);
    this.x[index] = x - (this.rowsCase.originX ?? 0);
    this.y[index] = y - (this.rowsCase.originY ?? 0);
    this.lines[index] = line;
    return index;
  }
}
