// Finds the cell that each entry of a placement file is for.
import { CELL_KIND_NAMES, CellKind, type Netlist } from "../../netlist/netlist.ts";
import { quote } from "../../netlist/warning-list.ts";
import type { PlacementRow } from "../files/read-placement.ts";

/** The entries of a file, sorted out by cell. */
export interface Matching<Value> {
  /** By cell: what its first entry says. */
  readonly values: Map<number, Value>;
  /** The entries that are for no cell, and those for a cell that has one already, as users would find them. */
  readonly unknown: string[];
  readonly repeated: string[];
  /** The names whose rows give different places and were told apart only by their order. */
  readonly guessed: string[];
}

/**
 * Matches rows to cells by name, and by kind where a row has one. An output has the name of the cell that drives it. Rows
 * with that name and no kind are taken in the netlist's order, as `writeCellsCsv` has them, but a lone row is the driver's.
 */
export function matchRows(
  { cellNames, cellKinds }: Netlist,
  rows: readonly PlacementRow[],
): Matching<readonly number[]> {
  const isOutput = (cell: number): number => Number(cellKinds[cell] === CellKind.output);
  const named = new Map<string, number[]>(cellNames.map((name) => [name, []]));
  cellNames.forEach((name, cell) => named.get(name)?.push(cell));
  const rowCounts = new Map<string, number>();
  for (const { name } of rows) rowCounts.set(name, (rowCounts.get(name) ?? 0) + 1);
  for (const [name, cells] of named) {
    if (rowCounts.get(name) === 1) cells.sort((a, b) => isOutput(a) - isOutput(b));
  }
  const matching: Matching<readonly number[]> = { values: new Map(), unknown: [], repeated: [], guessed: [] };
  const withoutKind = new Map<string, string>();
  for (const { line, name, kind, at } of rows.toSorted((a, b) => Number(!a.kind) - Number(!b.kind))) {
    const namesakes = named.get(name) ?? [];
    const ofKind = namesakes.filter((cell) => CELL_KIND_NAMES[cellKinds[cell]] === kind);
    // Other tools may call a flip-flop a gate, so a kind only chooses among the cells of one name.
    const others = kind ? namesakes.filter((cell) => Boolean(isOutput(cell)) === (kind === "output")) : namesakes;
    const candidates = ofKind.length > 0 ? ofKind : others;
    const cell = candidates.find((candidate) => !matching.values.has(candidate));
    if (cell === undefined) {
      (candidates.length === 0 ? matching.unknown : matching.repeated).push(`${quote(name)} on line ${line}`);
    } else if (at) {
      matching.values.set(cell, at);
      if (kind || namesakes.length === 1) continue;
      if ((withoutKind.get(name) ?? at.join()) !== at.join()) matching.guessed.push(name);
      withoutKind.set(name, at.join());
    }
  }
  return matching;
}

/** Matches slot numbers to cells by their indices. */
export function matchNumbers(
  { cellNames }: Netlist,
  numbers: readonly (readonly [cell: number, slot: number])[],
): Matching<number> {
  const matching: Matching<number> = { values: new Map(), unknown: [], repeated: [], guessed: [] };
  for (const [index, [cell, slot]] of numbers.entries()) {
    if (cellNames[cell] === undefined) matching.unknown.push(`Entry ${index + 1}`);
    else if (matching.values.has(cell)) matching.repeated.push(`Entry ${index + 1}`);
    else matching.values.set(cell, slot);
  }
  return matching;
}
