// Turns a placement made elsewhere into a slot for every cell, and lists what had to be put right on the way.
import { type Diagnostic, InputError, OptionError } from "../../diagnostics.ts";
import type { SourceFile } from "../../io/source-file.ts";
import { connectivity } from "../../netlist/connectivity.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import { quote } from "../../netlist/warning-list.ts";
import { row } from "../../numeric/adjacency.ts";
import { formatCount } from "../../wording.ts";
import { type PlacementFile, readPlacementFile } from "../files/read-placement.ts";
import { formatGrid, type Grid, LARGEST_GRID, parseGrid, type Placement, slotAt, slotCount } from "../grid.ts";
import { broken } from "./legality.ts";
import { type Matching, matchNumbers, matchRows } from "./match-cells.ts";
import type { Verdict, Violation } from "./verdict.ts";

/** A placement made elsewhere: a file, or each cell's slot number, which may be any number. */
export type GivenPlacement = SourceFile | { readonly grid?: Grid | string; readonly slots: ArrayLike<number> };

/** A given placement with every cell in a slot of the grid. */
export interface TakenPlacement {
  readonly placement: Placement;
  readonly gridFrom: Verdict["gridFrom"];
  /** The rules that the entries themselves break. Loads and constraints are not checked here. */
  readonly violations: Violation[];
  /** The cells that had no entry. */
  readonly absent: ReadonlySet<number>;
  readonly warnings: Diagnostic[];
}

/** Each cell's x, y and z, or else its slot number alone. */
type Positions = Matching<readonly number[]> & { readonly numbered: boolean };

/**
 * Reads a placement on `wanted`, or else on the grid that it states, or else on the smallest that holds it. Throws an
 * `InputError` if most cells are missing or off the grid, since its figures would then say nothing. Takes linear time.
 */
export function takePlacement(netlist: Netlist, given: GivenPlacement, wanted?: Grid | string): TakenPlacement {
  const file = "slots" in given ? undefined : given.name;
  const read = "slots" in given ? asFile(given) : readPlacementFile(given);
  const positions = positionsOf(netlist, read);
  const { values, unknown, repeated, numbered } = positions;
  const { cellNames } = netlist;
  const absent = [...cellNames.keys()].filter((cell) => !values.has(cell));
  if (2 * absent.length > cellNames.length) {
    const message = `the placement has only ${values.size} of the circuit's ${formatCount(cellNames.length, "cell")}, and lacks ${quote(cellNames[absent[0]])}`;
    const hint =
      "Is it of another circuit? A gate or flip-flop is named after the net it drives, and a port after its net.";
    throw new InputError({ code: "placement-incomplete", file, message, hint });
  }

  const grid = wanted === undefined ? (read.grid ?? inferGrid(positions, file)) : parseGrid(wanted);
  const gridFrom = wanted === undefined ? (read.grid ? "stated" : "inferred") : "given";
  const sides = numbered ? [slotCount(grid)] : [grid.x, grid.y, grid.z];
  const having = (fault: (at: number, axis: number) => boolean): number[] =>
    [...values].filter(([, at]) => at.some(fault)).map(([cell]) => cell);
  const isAt = (cell: number): string =>
    `${quote(cellNames[cell])} is ${numbered ? `in slot ${values.get(cell)?.[0]}` : `at (${values.get(cell)?.join(", ")})`}`;
  const off = having((at, axis) => at < 0 || at >= sides[axis]);
  if (2 * off.length > cellNames.length) {
    const message = `most cells are outside the ${formatGrid(grid)} grid: ${isAt(off[0])}`;
    const hint = "Give the grid that the placement was made on. Coordinates are in slots, and count from 0.";
    throw new InputError({ code: "placement-grid", file, message, hint });
  }

  const slots = new Uint16Array(cellNames.length);
  for (const [cell, at] of values) {
    const [x, y = 0, z = 0] = at.map((along, axis) => Math.max(0, Math.min(sides[axis] - 1, Math.floor(along))));
    slots[cell] = slotAt(grid, x, y, z);
  }
  if (absent.length > 0) seatAbsent(netlist, slots, new Set(values.keys()));
  const nearest = (cell: number): string => `${isAt(cell)}. Each is taken to be in the nearest slot of the grid.`;
  const violations = [
    ...broken(
      "missing",
      absent,
      (cell) => `${quote(cellNames[cell])} has no slot. Each is put with a cell that it is wired to.`,
    ),
    ...broken("unknown", unknown, (entry) => `${entry} is no cell of the circuit. Each is left out.`),
    ...broken("duplicate", repeated, (entry) => `${entry} is for a cell that has a slot already. The first counts.`),
    ...broken(
      "outside",
      having((at, axis) => at >= sides[axis]),
      nearest,
    ),
    ...broken(
      "fractional",
      having((at) => !Number.isInteger(at)),
      (cell) => `${isAt(cell)}. Each is rounded down.`,
    ),
    ...broken(
      "negative",
      having((at) => at < 0),
      nearest,
    ),
  ];
  const warnings = doubts(positions, grid, gridFrom, read.grid).map((doubt) => ({
    severity: "warning" as const,
    file,
    ...doubt,
  }));
  return { placement: { grid, slots }, gridFrom, violations, absent: new Set(absent), warnings };
}

function asFile({ grid, slots }: Exclude<GivenPlacement, SourceFile>): PlacementFile {
  const numbers = Array.from(slots, (slot, cell) => [cell, slot] as const);
  const stray = numbers.find(([, slot]) => !Number.isFinite(slot));
  if (stray) throw new OptionError("slots", `must be numbers, but that of cell ${stray[0]} is ${stray[1]}`);
  return { grid: grid === undefined ? undefined : parseGrid(grid), numbers };
}

function positionsOf(netlist: Netlist, read: PlacementFile): Positions {
  if ("rows" in read) return { ...matchRows(netlist, read.rows), numbered: false };
  const { values, ...rest } = matchNumbers(netlist, read.numbers);
  return { ...rest, values: new Map(Array.from(values, ([cell, slot]) => [cell, [slot]])), numbered: true };
}

/** Slot numbers do not tell a grid's shape, so they are taken for dies, as the parts of a partition are. */
function inferGrid({ values, numbered }: Positions, file?: string): Grid {
  const all = [...values.values()];
  const span = (axis: number): number => 1 + all.reduce((most, at) => Math.max(most, Math.floor(at[axis])), 0);
  const grid = numbered ? { x: 1, y: 1, z: span(0) } : { x: span(0), y: span(1), z: span(2) };
  if (grid.x <= LARGEST_GRID.x && grid.y <= LARGEST_GRID.y && grid.z <= LARGEST_GRID.z) return grid;
  const message = numbered
    ? `slot numbers up to ${grid.z - 1} do not tell which grid they are on`
    : `the cells span ${formatGrid(grid)} slots, and the largest grid is ${formatGrid(LARGEST_GRID)}`;
  const hint =
    'Give the grid, or state it in a first line such as "# grid 8x8x4". Coordinates are in slots, not in µm.';
  throw new InputError({ code: "placement-grid", file, message, hint });
}

/** Puts each other cell with the `seated` cell that is fewest nets away. One that is wired to none stays in slot 0. */
function seatAbsent(netlist: Netlist, slots: Uint16Array, seated: Set<number>): void {
  const { pins, incidence } = connectivity(netlist);
  const followed = new Set<number>();
  // The loop also visits the cells that it adds, so it is a breadth-first search.
  for (const cell of seated) {
    for (const net of row(incidence, cell).filter((candidate) => !followed.has(candidate))) {
      followed.add(net);
      for (const other of row(pins, net).filter((pin) => !seated.has(pin))) {
        slots[other] = slots[cell];
        seated.add(other);
      }
    }
  }
}

/** What had to be assumed. */
function doubts(
  { values, numbered, guessed }: Positions,
  grid: Grid,
  gridFrom: Verdict["gridFrom"],
  stated?: Grid,
): Pick<Diagnostic, "code" | "message" | "hint">[] {
  const name = formatGrid(grid);
  const found = [
    gridFrom === "inferred" && {
      code: "grid-inferred",
      message: `no grid was given, so ${name} is inferred from the slots${numbered ? ", with a die for each number" : ""}`,
      hint: 'If another is meant, give it, or state it in a first line such as "# grid 8x8x4".',
    },
    stated !== undefined &&
      formatGrid(stated) !== name && {
        code: "grid-overridden",
        message: `the placement states the grid ${formatGrid(stated)}, but is read on ${name} as asked`,
      },
    [...values.values()].every((at) => at.slice(0, 2).every((along) => along >= 1)) && {
      code: "counts-from-one",
      message: `no cell is in ${numbered ? "slot" : "column or row"} 0`,
      hint: "Slots count from 0. If these count from 1, take 1 from each.",
    },
    guessed.length > 0 && {
      code: "kind-guessed",
      message: `${quote(guessed[0])} names both an output and its driver: the rows of each such name are taken in the order that Diestack writes them`,
      hint: 'To say which is which, add a column "kind" with "output" in the rows of outputs.',
    },
  ];
  return found.filter((doubt) => doubt !== false);
}
