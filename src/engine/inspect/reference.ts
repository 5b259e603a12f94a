import { CELL_KIND_NAMES, type Netlist } from "../netlist/netlist.ts";

/** Something that can be inspected. */
export interface Subject {
  readonly type: "slot" | "cell" | "net";
  readonly id: number;
}

/** A cell or net, with enough to list it by. */
export interface Reference extends Subject {
  readonly type: "cell" | "net";
  readonly name: string;
  readonly kind: (typeof CELL_KIND_NAMES)[number] | "net";
}

export function cellReference(netlist: Netlist, id: number): Reference {
  return { type: "cell", id, name: netlist.cellNames[id], kind: CELL_KIND_NAMES[netlist.cellKinds[id]] };
}

export function netReference(netlist: Netlist, id: number): Reference {
  return { type: "net", id, name: netlist.netNames[id], kind: "net" };
}
