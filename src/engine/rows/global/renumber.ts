import { indices, rowCount, rowLength, transpose } from "../../numeric/adjacency.ts";
import type { RowsCase } from "../case.ts";

/** The cells of a larger net than this are seldom near each other. */
const LOCAL_NET = 40;

/**
 * The same case in an order that is quick to walk: connected cells have near numbers, so that they share the cache, and
 * nets are in order of size, so that loops over them are predictable. Nets with one pin are dropped, and every name is
 * blank, as names are slow to copy to a worker. `cells` gives the old number of each cell. It takes O(pins + n log n).
 */
export function renumber(rowsCase: RowsCase): { readonly rowsCase: RowsCase; readonly cells: Int32Array } {
  const { name, width, height, terminal, pins, dies } = rowsCase;
  const cells = breadthFirst(rowsCase);
  const numbers = new Int32Array(cells.length);
  cells.forEach((cell, number) => (numbers[cell] = number));
  const firstOf = (net: number): number => numbers[pins.items[pins.start[net]]];
  const nets = indices(rowCount(pins))
    .filter((net) => rowLength(pins, net) > 1)
    .sort(
      (one, other) => rowLength(pins, one) - rowLength(pins, other) || firstOf(one) - firstOf(other) || one - other,
    );
  const start = new Int32Array(nets.length + 1);
  nets.forEach((net, at) => (start[at + 1] = start[at] + rowLength(pins, net)));
  const oldPins = new Int32Array(start[nets.length]);
  nets.forEach((net, at) => {
    for (let pin = start[at]; pin < start[at + 1]; pin++) oldPins[pin] = pins.start[net] + pin - start[at];
  });
  return {
    cells,
    rowsCase: {
      name,
      width,
      height,
      terminal,
      cellNames: Array.from(cells, () => ""),
      netNames: Array.from(nets, () => ""),
      pins: { start, items: oldPins.map((pin) => numbers[pins.items[pin]]) },
      dies: dies.map((die) => ({
        ...die,
        widths: cells.map((cell) => die.widths[cell]),
        heights: cells.map((cell) => die.heights[cell]),
        pinX: oldPins.map((pin) => die.pinX[pin]),
        pinY: oldPins.map((pin) => die.pinY[pin]),
      })),
    },
  };
}

function breadthFirst({ pins, cellNames }: RowsCase): Int32Array {
  const netsOf = transpose(pins, cellNames.length);
  const order = new Int32Array(cellNames.length);
  const seen = new Uint8Array(cellNames.length);
  let count = 0;
  const visit = (cell: number): void => {
    if (seen[cell]) return;
    seen[cell] = 1;
    order[count++] = cell;
  };
  for (let next = 0, root = 0; next < order.length; next++) {
    while (count === next) visit(root++);
    for (let at = netsOf.start[order[next]]; at < netsOf.start[order[next] + 1]; at++) {
      const net = netsOf.items[at];
      if (rowLength(pins, net) > LOCAL_NET) continue;
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) visit(pins.items[pin]);
    }
  }
  return order;
}
