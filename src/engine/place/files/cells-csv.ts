import { CELL_KIND_NAMES, type Netlist } from "../../netlist/netlist.ts";
import { type Placement, slotPosition } from "../grid.ts";
import { type CsvRow, writeCsv } from "../../io/csv.ts";
import { checkSlots } from "../score/legality.ts";

function* cellRows(netlist: Netlist, { grid, slots }: Placement): Iterable<CsvRow> {
  for (const [cell, name] of netlist.cellNames.entries()) {
    yield [name, CELL_KIND_NAMES[netlist.cellKinds[cell]], ...slotPosition(grid, slots[cell])];
  }
}

/** A placement as CSV. A row for each cell, with its slot. */
export function writeCellsCsv(netlist: Netlist, placement: Placement): string {
  checkSlots({ netlist }, placement);
  return writeCsv(["name", "kind", "x", "y", "z"], cellRows(netlist, placement));
}
