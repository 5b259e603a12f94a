// Proofs that a case has no legal placement. Each relaxes the rules, so none of them refuses a case that has one.
import { InputError } from "../diagnostics.ts";
import { quote } from "../netlist/warning-list.ts";
import { indices, row, transpose } from "../numeric/adjacency.ts";
import { formatCount } from "../wording.ts";
import { areaLimit, DIE_NAMES, type RowsCase, type RowsDie, terminalSites } from "./case.ts";

/** Something of which a die has only so much: area under its utilisation limit, or length of row. */
interface Resource {
  readonly name: string;
  readonly capacity: number;
  readonly need: (cell: number) => number;
  /** What gives more of it. */
  readonly remedy: string;
}

/** A case with what each of its dies can take. */
interface Room {
  readonly rowsCase: RowsCase;
  /** By die. */
  readonly resources: readonly (readonly Resource[])[];
  /** By die and then by cell, whether the cell could sit there if it were alone. */
  readonly admits: readonly (readonly boolean[])[];
}

/**
 * Checks that nothing rules a legal placement out: a cell too large for every row, more area or width than the dies
 * allow however the cells are shared out, or more terminals needed than there are sites. Packing rows is NP-hard, so a
 * case that passes may still have no legal placement. It takes O(pins + cells log cells).
 *
 * @param file The case's file, to name in the error.
 * @throws `InputError` that gives the reason and its numbers.
 */
export function checkRowsFit(rowsCase: RowsCase, file?: string): void {
  const resources = rowsCase.dies.map((_, die) => resourcesOf(rowsCase, die));
  const admits = rowsCase.dies.map((die, index) =>
    rowsCase.cellNames.map((_, cell) => misfit(die, resources[index][0].capacity, cell) === undefined),
  );
  const room = { rowsCase, resources, admits };
  const reason = oversizeCell(room) ?? overfullDie(room) ?? overfullStack(room) ?? tooFewSites(room);
  if (!reason) return;
  const message = `the case cannot fit: ${reason.message}`;
  throw new InputError({ code: "cannot-fit", message, hint: reason.hint, ...(file !== undefined && { file }) });
}

type Reason = { readonly message: string; readonly hint: string } | undefined;

function resourcesOf(rowsCase: RowsCase, die: number): Resource[] {
  const { widths, heights, rowLength, rowCount } = rowsCase.dies[die];
  return [
    {
      name: "area",
      capacity: areaLimit(rowsCase, die),
      need: (cell) => widths[cell] * heights[cell],
      remedy: "Raise the limit on utilisation, or enlarge the dies.",
    },
    {
      name: "row length",
      capacity: rowLength * rowCount,
      need: (cell) => widths[cell],
      remedy: "Give the dies more rows, or longer ones.",
    },
  ];
}

/** What keeps a cell off a die even if it were alone there, as a function that words it. */
function misfit(die: RowsDie, limit: number, cell: number): (() => string) | undefined {
  const width = die.widths[cell];
  const height = die.heights[cell];
  if (width > die.rowLength) return () => `it is ${width} wide and the rows are ${die.rowLength} long`;
  if (height > die.rowHeight) return () => `it is ${height} high and the rows are ${die.rowHeight} high`;
  if (width * height > limit) return () => `its area is ${width * height} and the limit for all cells is ${limit}`;
  return undefined;
}

function oversizeCell({ rowsCase, resources, admits }: Room): Reason {
  const cells = indices(rowsCase.cellNames.length).filter((cell) => !admits.some((admitted) => admitted[cell]));
  if (cells.length === 0) return undefined;
  const causes = rowsCase.dies.map(
    (die, index) => `on the ${DIE_NAMES[index]} die ${misfit(die, resources[index][0].capacity, cells[0])?.()}`,
  );
  const others = cells.length > 1 ? ` (and ${formatCount(cells.length - 1, "other cell")})` : "";
  return {
    message: `no die can take cell ${quote(rowsCase.cellNames[cells[0]])}${others}: ${causes.join(", and ")}`,
    hint: "Use a smaller library cell, or give a die larger rows or a higher limit on utilisation.",
  };
}

/** The cells that have no other die to go to are alone too much for a die. */
function overfullDie({ rowsCase, resources, admits }: Room): Reason {
  for (let die = 0; die < resources.length; die++) {
    const bound = indices(rowsCase.cellNames.length).filter((cell) => !admits[1 - die]?.[cell]);
    for (const resource of resources[die]) {
      const needed = totalNeed(resource, bound);
      if (needed <= resource.capacity) continue;
      const cells = resources.length === 1 ? "the cells" : `the cells that fit only on the ${DIE_NAMES[die]} die`;
      const message = `${cells} need ${needed} of ${resource.name}, but the die allows ${resource.capacity}`;
      return { message, hint: resource.remedy };
    }
  }
  return undefined;
}

/**
 * A fractional knapsack for each pair of a resource below and one above. The bottom die is filled with the cells that
 * spare the top die most for what they take, and the last of them is split. No true sharing leaves less for the top.
 */
function overfullStack({ rowsCase, resources, admits }: Room): Reason {
  if (resources.length === 1) return undefined;
  const cells = indices(rowsCase.cellNames.length);
  const onlyBelow = cells.filter((cell) => !admits[1][cell]);
  const onlyAbove = cells.filter((cell) => !admits[0][cell]);
  const free = cells.filter((cell) => admits[0][cell] && admits[1][cell]);
  for (const below of resources[0]) {
    for (const above of resources[1]) {
      const relief = new Float64Array(cells).map((cell) => above.need(cell) / below.need(cell));
      free.sort((one, other) => relief[other] - relief[one]);
      let space = below.capacity - totalNeed(below, onlyBelow);
      let left = totalNeed(above, onlyAbove);
      for (const cell of free) {
        const taken = Math.min(space, below.need(cell));
        space -= taken;
        left += above.need(cell) * (1 - taken / below.need(cell));
      }
      // The margin is for rounding, so that an exact fit is never refused.
      if (left <= above.capacity * (1 + 1e-9)) continue;
      const full = `even with the bottom die full (its ${below.name} limit is ${below.capacity})`;
      const rest = `the top die needs a total ${above.name} of ${Math.ceil(left * (1 - 1e-12))} for the other cells`;
      return { message: `${full}, ${rest}, but its limit is ${above.capacity}`, hint: above.remedy };
    }
  }
  return undefined;
}

/**
 * A net must cross if it has a cell that fits only below and one that fits only above. A group of connected cells that
 * no one die can hold has at least one net that crosses.
 */
function tooFewSites({ rowsCase, resources, admits }: Room): Reason {
  const { pins, netNames, terminal, width, height } = rowsCase;
  const { columns, rows } = terminalSites(rowsCase);
  if (resources.length === 1 || columns * rows >= netNames.length) return undefined;
  let needed = 0;
  for (const { cells, nets } of connectedGroups(rowsCase)) {
    const crossing = nets.filter((net) => admits.every((admitted) => row(pins, net).some((cell) => !admitted[cell])));
    const fitsOneDie = resources.some(
      (own, die) => cells.every((cell) => admits[die][cell]) && own.every((it) => totalNeed(it, cells) <= it.capacity),
    );
    needed += Math.max(crossing.length, fitsOneDie ? 0 : 1);
  }
  if (needed <= columns * rows) return undefined;
  const sites = `dies of ${width} × ${height} have room for ${formatCount(columns * rows, "terminal")} of ${terminal.width} × ${terminal.height} with a spacing of ${terminal.spacing}`;
  return {
    message: `at least ${formatCount(needed, "net")} must cross between the dies, but ${sites}`,
    hint: "Make the terminals or their spacing smaller, or enlarge the dies.",
  };
}

/** The connected components of the cells and their nets, by breadth-first search. */
function* connectedGroups({ pins, cellNames, netNames }: RowsCase): Generator<{ cells: number[]; nets: number[] }> {
  const netsOf = transpose(pins, cellNames.length);
  const cellSeen = new Uint8Array(cellNames.length);
  const netSeen = new Uint8Array(netNames.length);
  for (let first = 0; first < cellNames.length; first++) {
    if (cellSeen[first]) continue;
    cellSeen[first] = 1;
    const cells = [first];
    const nets: number[] = [];
    for (const cell of cells) {
      for (const net of row(netsOf, cell)) {
        if (netSeen[net]) continue;
        netSeen[net] = 1;
        nets.push(net);
        for (const other of row(pins, net)) {
          if (!cellSeen[other]) cells.push(other);
          cellSeen[other] = 1;
        }
      }
    }
    yield { cells, nets };
  }
}

function totalNeed({ need }: Resource, cells: Iterable<number>): number {
  let total = 0;
  for (const cell of cells) total += need(cell);
  return total;
}
