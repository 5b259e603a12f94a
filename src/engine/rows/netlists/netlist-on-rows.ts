// From a netlist and its slot placement to a case for rows, and a start on it.
import { type Diagnostic, InputError, OptionError } from "../../diagnostics.ts";
import type { Design } from "../../netlist/design.ts";
import { CellKind, type Netlist, NONE } from "../../netlist/netlist.ts";
import { listNames, quote } from "../../netlist/warning-list.ts";
import { type Adjacency, row, rowCount } from "../../numeric/adjacency.ts";
import { median } from "../../numeric/median.ts";
import { sum } from "../../numeric/sum.ts";
import { parseOptions } from "../../options.ts";
import { formatGrid, type Placement } from "../../place/grid.ts";
import { type PlaceOptions, type PlaceSettings, settingsFor } from "../../place/place.ts";
import { heatSources, trueScaleOf } from "../../place/scale/true-scale.ts";
import { checkSlots } from "../../place/score/legality.ts";
import { checkPackageFits } from "../../thermal/die-stack.ts";
import { formatCount, significant } from "../../wording.ts";
import type { RowsCase, RowsCircuit, RowsDie, RowsSpread } from "../case.ts";
import { foldPlacement } from "./fold.ts";
import { type NetlistRowsOptions, netlistRowsSchema } from "./options.ts";
import { type Outline, outlineFor, terminalCapacity, terminalsFor } from "./outline.ts";
import { inferRowHeight, type RowCells, rowCellsOf, SITES_A_ROW_HEIGHT } from "./row-cells.ts";

/** A placed netlist, made ready for rows. */
export interface NetlistOnRows {
  readonly rowsCase: RowsCase & { readonly circuit: RowsCircuit };
  /** The slot placement's arrangement, to be given to `rowsJob` as its `start`. Absent with `afresh`. */
  readonly start?: RowsSpread;
  /** By the netlist's cell: the case's cell that it is, or is a part of. */
  readonly rowCellOf: Int32Array;
}

/** The cells' sizes in whole units, and how many of those are in one µm, or in the side of a cell of area 1. */
interface Sizes {
  readonly perLength: number;
  readonly rowHeight: number;
  readonly widths: Int32Array;
  /** The area that the utilisation is of, in square units. */
  readonly area: number;
  /** Where the widths come from, as a sentence. */
  readonly note: string;
}

/** Emptier dies would only make the coordinates overflow. */
const LEAST_UTILISATION = 0.01;
/** A cell that is wider than the dies and than so many row heights is a macro, which no row should be stretched for. */
const WIDEST_CELL_ROWS = 40;
/** How much more than its even share of the cells' area a die may hold. */
const DIE_SLACK = 1.05;
/** Terminals that are chosen for the user leave room for this many times the nets that the start cuts. */
const TERMINAL_SLACK = 2;

const short = (value: number): number => significant(value, 4);

/**
 * Takes a placed netlist onto the rows of one or two dies: it gives a case for `rowsJob`, and a start that keeps the
 * placement's arrangement. The case's `circuit` has what `rowsHeat` needs, and says in sentences how the case was
 * made and what it cannot honour. It takes O(pins + cells log cells).
 *
 * @param placed The settings that the placement was made with, which give its scale, power and stack.
 * @throws An `OptionError` for an option out of range, and an `InputError` for a cell that is too large for rows.
 */
export function netlistOnRows(
  design: Design,
  placement: Placement,
  placed: PlaceOptions = {},
  options: NetlistRowsOptions = {},
): NetlistOnRows {
  const { netlist } = design;
  const given = parseOptions(netlistRowsSchema, options);
  const settings = settingsFor(design, { ...placed, grid: placement.grid });
  checkSlots(design, placement);
  const dies = given.dies || Math.min(2, placement.grid.z);
  const utilisation = given.utilisation || settings.utilisation;
  if (utilisation < LEAST_UTILISATION) {
    throw new OptionError("utilisation", `must be from ${LEAST_UTILISATION} to 1, not ${utilisation}`);
  }
  const idle = (["terminalSize", "terminalSpacing"] as const).find((key) => dies === 1 && given[key] > 0);
  if (idle) throw new OptionError(idle, "has no effect on one die, which has no terminals");

  // Size the cells, and then the dies: square at true scale, and else in the shape of the technology's.
  const trueScale = trueScaleOf(netlist, settings);
  const cells = rowCellsOf(netlist);
  const sizes = sizeCells(netlist, cells, settings, trueScale !== undefined, given.rowHeight);
  const { perLength, rowHeight, widths } = sizes;
  const aspect = trueScale ? 1 : settings.technology.dieWidthMm / settings.technology.dieHeightMm;
  const wantedWidth = Math.sqrt((aspect * sizes.area) / (utilisation * dies));
  refuseMacros(cells, sizes, wantedWidth);
  const outline = outlineFor({ width: wantedWidth, height: wantedWidth / aspect }, widths, rowHeight, dies);
  const { width, height } = outline;

  const slots = Uint16Array.from(cells.firstCells, (cell) => placement.slots[cell]);
  const folded = foldPlacement({ grid: placement.grid, slots }, cells.pins, widths, dies);
  const start = { x: folded.x.map((x) => x * width), y: folded.y.map((y) => y * height), die: folded.die };
  const cut = countCutNets(cells.pins, start.die);
  const inUnits = (length: number): number | undefined =>
    length > 0 ? Math.max(1, Math.round(length * perLength)) : undefined;
  const terminal = terminalsFor(outline, TERMINAL_SLACK * cut, Math.round(rowHeight / 2), {
    size: inUnits(given.terminalSize),
    spacing: inUnits(given.terminalSpacing),
  });

  // Each cell draws the power that the slot placement's own heat map gave it.
  const sources = heatSources(design, settings.technology, trueScale, placement);
  const cellPowerW = new Float64Array(widths.length);
  sources.powerShares.forEach((share, cell) => {
    cellPowerW[cells.rowCellOf[cell]] += share * sources.technology.totalPowerW;
  });
  const technology = trueScale
    ? { ...sources.technology, dieWidthMm: width / perLength / 1000, dieHeightMm: height / perLength / 1000 }
    : sources.technology;
  checkPackageFits(technology);

  const length = (units: number): string => `${short(units / perLength)}${trueScale ? " µm" : ""}`;
  const covered = `cells cover ${short(Math.round((1000 * sizes.area) / (dies * width * height)) / 10)}%`;
  const room = terminalCapacity(outline, terminal);
  const notes = [
    given.afresh
      ? "The cells start afresh from a clump, and not where the slot placement had them."
      : describeFold(placement, dies, trueScale !== undefined),
    sizes.note,
    trueScale
      ? `Each die is ${length(width)} square, of which ${covered}. One unit of the case is ${short(1000 / perLength)} nm.`
      : `There is no true scale. Each die is ${length(width)} × ${length(height)}, of which ${covered}, and stands for ${technology.dieWidthMm} × ${technology.dieHeightMm} mm. One unit of the case is ${length(1)}.`,
    dies === 2 &&
      `Terminals are ${length(terminal.width)} wide and ${length(terminal.spacing)} apart: there is room for ${room}, and the slot placement needs ${cut}.`,
    ...describeSpecialCells(netlist, cells, trueScale !== undefined),
    `Each cell draws the power that it did in the slot placement${trueScale ? `, at ${trueScale.clockMhz} MHz` : ""}. Rows are placed for wirelength alone.`,
  ].filter((note) => note !== false);
  const warnings = [
    ...warnOfLostConstraints(netlist, settings),
    outline.grown && {
      code: "dies-grown",
      message: `the cells do not pack into rows at a utilisation of ${utilisation}, so the dies are larger and ${covered}`,
    },
    room < cut &&
      !given.afresh && {
        code: "few-terminals",
        message: `the slot placement has ${formatCount(cut, "net")} on both dies, but there is room for only ${formatCount(room, "terminal")}`,
        hint: "Cells must change dies to fit. Give a smaller terminal size or spacing to keep them where they are.",
      },
  ].flatMap((found): Diagnostic[] => (found ? [{ severity: "warning", ...found }] : []));

  const circuit = { technology, cellPowerW, ...(trueScale && { umPerUnit: 1 / perLength }), notes, warnings };
  const { cellNames, netNames, pins } = cells;
  const die = rowsDie(outline, sizes, pins, start, dies);
  const both = Array.from({ length: dies }, () => die);
  const rowsCase = { name: netlist.name, width, height, cellNames, netNames, pins, terminal, dies: both, circuit };
  return { rowsCase, ...(!given.afresh && { start }), rowCellOf: cells.rowCellOf };
}

/** Widths from areas, in a unit that is a power of ten and makes a row 100 to 999 high, as the contest's rows are. */
function sizeCells(netlist: Netlist, cells: RowCells, settings: PlaceSettings, isTrue: boolean, given: number): Sizes {
  const useAreas = isTrue || !settings.ignoreAreas;
  const fromLibrary = useAreas ? cells.libraryAreas.filter((area) => area > 0) : new Float64Array();
  // At true scale only the library's cells have area. Otherwise each cell has the area that it had in its slot.
  const areas = isTrue
    ? cells.libraryAreas
    : cells.libraryAreas.map((area, cell) => (useAreas ? area || netlist.cellAreas[cells.firstCells[cell]] : 1));
  const usualArea = median(areas.filter((area) => area > 0)) ?? 1;
  const inferred = fromLibrary.length > 0 ? inferRowHeight(fromLibrary) : Math.sqrt(usualArea);
  if (given > 0 && (given < inferred / 10 || given > inferred * 10)) {
    const range = `from ${short(inferred / 10)} to ${short(inferred * 10)}`;
    throw new OptionError("rowHeight", `must be ${range} for cells of these areas, not ${given}`);
  }
  const exponent = Number((given || inferred).toExponential(2).split("e")[1]);
  const perLength = Number(`1e${2 - exponent}`);
  const rowHeight = Math.round((given || inferred) * perLength);
  const sliver = Math.round(rowHeight / SITES_A_ROW_HEIGHT);
  const widthOf = (area: number): number => Math.max(1, Math.round((area * perLength * perLength) / rowHeight));
  const widths = Int32Array.from(areas, (area) => (area > 0 ? Math.min(1 << 30, widthOf(area)) : sliver));
  const stated = `${short(rowHeight / perLength)}${isTrue ? " µm" : ""}`;
  const note = areas.every((area) => area === 1)
    ? `Every cell has area 1 and is ${stated} high, with its pins at its centre.`
    : `A cell's width is its area over a row height of ${stated}${given > 0 ? "" : ", inferred from the areas"}, and its pins are at its centre.`;
  return {
    perLength,
    rowHeight,
    widths,
    area: isTrue ? sum(areas) * perLength * perLength : sum(widths) * rowHeight,
    note,
  };
}

function refuseMacros({ cellNames }: RowCells, { widths, rowHeight }: Sizes, dieWidth: number): void {
  const cell = widths.findIndex((width) => width > Math.max(dieWidth, WIDEST_CELL_ROWS * rowHeight));
  if (cell < 0) return;
  const [wide, long] = [widths[cell], dieWidth].map((units) => Math.round(units / rowHeight));
  throw new InputError({
    code: "macro-on-rows",
    message: `cell ${quote(cellNames[cell])} is too large for rows: one row high, it would be ${wide} row heights wide, and a die is ${long}`,
    hint: "Rows hold only standard cells. To make all cells alike, place at the abstract scale and ignore cell areas.",
  });
}

/** The rows that both dies have. A die may hold a little over its share, and at least what the start puts on it. */
function rowsDie(outline: Outline, sizes: Sizes, pins: Adjacency, start: RowsSpread, dies: number): RowsDie {
  const { widths, rowHeight } = sizes;
  const share = (totalWidth: number): number => (totalWidth * rowHeight) / (outline.width * outline.height);
  const total = sum(widths);
  const onTop = sum(widths.filter((_, cell) => start.die[cell] === 1));
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const least = share(dies === 1 ? total : Math.min(total, (total + widest) / 2));
  const wanted = share(Math.max((DIE_SLACK * total) / dies, total / dies + widest, onTop, total - onTop));
  return {
    rowX: 0,
    rowY: 0,
    rowLength: outline.width,
    rowHeight,
    rowCount: outline.rowCount,
    // The contest's files give whole percentages.
    maxUtilisation: Math.min(100, Math.ceil(100 * Math.max(least, Math.min(wanted, outline.packable)) + 1e-9)) / 100,
    widths,
    heights: widths.map(() => rowHeight),
    pinX: pins.items.map((cell) => widths[cell] >> 1),
    pinY: pins.items.map(() => rowHeight >> 1),
  };
}

function countCutNets(pins: Adjacency, die: Uint8Array): number {
  let cut = 0;
  for (let net = 0; net < rowCount(pins); net++) {
    const cells = row(pins, net);
    if (cells.some((cell) => die[cell] !== die[cells[0]])) cut++;
  }
  return cut;
}

function describeFold({ grid }: Placement, dies: number, isTrue: boolean): string {
  const from = `The ${formatGrid(grid)} slot placement`;
  if (grid.z === dies) return `${from} is the start, die for die.`;
  if (grid.z === 1) return `${from} is folded onto two dies, with its right half over its left.`;
  const how = dies === 1 ? "laid over one another on one" : "folded into two, the lower half on the bottom die";
  return `${from}'s ${grid.z} dies are ${how}${isTrue ? ", so each die is larger" : ""}.`;
}

function describeSpecialCells({ cellKinds, clocking }: Netlist, cells: RowCells, isTrue: boolean): (string | false)[] {
  const count = (...kinds: number[]): number =>
    cells.firstCells.filter((cell, index) => kinds.includes(cellKinds[cell]) && cells.libraryAreas[index] === 0).length;
  const ports = count(CellKind.input, CellKind.output);
  const opaque = count(CellKind.opaque);
  const size = isTrue ? "one site wide" : "of area 1";
  return [
    ports > 0 && `Each port is a cell ${size}, and free to move (${formatCount(ports, "port")}).`,
    opaque > 0 && `An opaque cell that no library gives an area is ${size} (${formatCount(opaque, "cell")}).`,
    clocking.clocks.some((clock) => clock !== NONE) && "Clock pins have no wire, as in the slot placement.",
  ];
}

function warnOfLostConstraints(
  { netWeights }: Netlist,
  { fixed, pinPorts }: PlaceSettings,
): (Omit<Diagnostic, "severity"> | false)[] {
  return [
    fixed.length > 0 && {
      code: "fixed-on-rows",
      message: `rows cannot hold a cell in place, so ${formatCount(fixed.length, "fixed cell")} may move from where the slot placement had them: ${listNames(fixed, ({ name }) => name)}`,
    },
    pinPorts && {
      code: "ports-on-rows",
      message: "rows cannot pin ports to an edge, so they may move",
    },
    netWeights.some((weight) => weight !== netWeights[0]) && {
      code: "weights-on-rows",
      message: "every net counts alike on rows, whatever its weight",
    },
  ];
}
