// A netlist as the rectangles that rows hold: one for each library instance, and one for every other cell.
import { type MappedInstance, mappedNetlist } from "../../netlist/cells/mapped-netlist.ts";
import { connectivity } from "../../netlist/connectivity.ts";
import { CellKind, type Netlist, NONE } from "../../netlist/netlist.ts";
import { type Adjacency, adjacencyOf, mapRow } from "../../numeric/adjacency.ts";
import { significant } from "../../wording.ts";

/** The cells and nets that go onto rows. */
export interface RowCells {
  /** By the netlist's cell: the row cell that it is, or is a part of. */
  readonly rowCellOf: Int32Array;
  /** By row cell: the first of the netlist's cells that it stands for. */
  readonly firstCells: readonly number[];
  readonly cellNames: readonly string[];
  /** The library's area. It is 0 for a port, and for any other cell that the library gives none. */
  readonly libraryAreas: Float64Array;
  readonly netNames: readonly string[];
  /** Net → its row cells, each once. A net that joins fewer than two is left out. */
  readonly pins: Adjacency;
}

/** Gathers the parts of each library instance, such as a full adder's two gates, into one cell. O(pins). */
export function rowCellsOf(netlist: Netlist): RowCells {
  const { instances, instanceOf } = mappedNetlist(netlist);
  const rowCellOf = new Int32Array(instanceOf.length);
  const firstCells: number[] = [];
  instanceOf.forEach((instance, cell) => {
    const first = instance === NONE ? cell : instances[instance].cells[0];
    rowCellOf[cell] = first === cell ? firstCells.push(cell) - 1 : rowCellOf[first];
  });
  const instanceAt = (cell: number): MappedInstance | undefined =>
    instanceOf[cell] === NONE ? undefined : instances[instanceOf[cell]];
  // An output has the name of the cell that drives it.
  const nameOf = (cell: number): string =>
    instanceAt(cell)?.name ?? netlist.cellNames[cell] + (netlist.cellKinds[cell] === CellKind.output ? ":out" : "");
  const { pins } = connectivity(netlist);
  const nets = netlist.netNames
    .map((name, net) => ({ name, cells: [...new Set(mapRow(pins, net, (cell) => rowCellOf[cell]))] }))
    .filter(({ cells }) => cells.length > 1);
  return {
    rowCellOf,
    firstCells,
    cellNames: contestNames(firstCells.map(nameOf)),
    libraryAreas: Float64Array.from(firstCells, (cell) => instanceAt(cell)?.libraryCell.area ?? 0),
    netNames: contestNames(nets.map(({ name }) => name)),
    pins: adjacencyOf(nets.map(({ cells }) => cells)),
  };
}

/** Names that the contest's files can hold: all different, and with no space, nor the slash that comes before a pin. */
function contestNames(names: readonly string[]): string[] {
  const plain = names.map((name) => name.replaceAll("/", ".").replaceAll(/[\s\p{Cc}]/gu, "_") || "_");
  const taken = new Set(plain);
  const serials = new Map<string, number>();
  return plain.map((name) => {
    let serial = serials.get(name);
    if (serial === undefined) {
      serials.set(name, 1);
      return name;
    }
    while (taken.has(`${name}_${serial}`)) serial++;
    serials.set(name, serial);
    taken.add(`${name}_${serial}`);
    return `${name}_${serial}`;
  });
}

/** A row is about this many placement sites high: 5 in ASAP7, 5.9 in SkyWater's 130 nm cells and 7.4 in Nangate 45. */
export const SITES_A_ROW_HEIGHT = 6;
/** The sites that a library's smallest cell may have, and the number to assume if the areas do not tell. */
const SMALLEST_CELL_SITES = { tried: [2, 3, 4, 5, 6], usual: 3 };

/**
 * Guesses a library's row height, which Liberty does not give, to three digits. Cells are whole numbers of sites, so
 * a site is the largest area that divides nine in ten of the different `areas`, which must all be above 0.
 */
export function inferRowHeight(areas: Iterable<number>): number {
  const distinct = [...new Set(areas)];
  const smallest = distinct.reduce((a, b) => Math.min(a, b));
  const divides = (sites: number): boolean => {
    const counts = distinct.map((area) => (area * sites) / smallest);
    return counts.filter((count) => Math.abs(count - Math.round(count)) < 0.03).length >= 0.9 * counts.length;
  };
  const sites = SMALLEST_CELL_SITES.tried.find(divides) ?? SMALLEST_CELL_SITES.usual;
  return significant(Math.sqrt((SITES_A_ROW_HEIGHT * smallest) / sites), 3);
}
