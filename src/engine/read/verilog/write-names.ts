// The names in written Verilog. The SDC takes its names from here too, so that the two files always agree.
import { type MappedInstance, mappedNetlist } from "../../netlist/cells/mapped-netlist.ts";
import { dataNet } from "../../netlist/flip-flop-pins.ts";
import { CellKind, type Netlist, NONE } from "../../netlist/netlist.ts";
import { hasPortForm } from "../../netlist/port-form.ts";
import { controlPins } from "../../netlist/register-classes.ts";
import { row } from "../../numeric/adjacency.ts";

/** The reserved words of Verilog and SystemVerilog, which serve as names only when escaped. */
const KEYWORDS = new Set(
  `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind bins
  binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge
  else end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule
  endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect
  export extends extern final first_match for force foreach forever fork forkjoin function generate genvar global highz0
  highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input inside
  instance int integer interconnect interface intersect join join_any join_none large let liblist library local
  localparam logic longint macromodule matches medium modport module nand negedge nettype new nexttime nmos nor
  noshowcancelled not notif0 notif1 null or output package packed parameter pmos posedge primitive priority program
  property protected pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase
  randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1
  s_always s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled signed small
  soft solve specify specparam static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on
  sync_reject_on table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand
  trior trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void
  wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor`.split(/\s+/),
);
/** An escaped name holds only visible ASCII. Preprocessors also act on macros, strings and comments inside one. */
const UNWRITABLE = /[^!-~]|[`"]|(?<=\/)[/*]|(?<=\*)\//g;
/** SDC has no sure way to name an instance that holds a wildcard, a brace or a backslash, or looks like a flag. */
const UNMATCHABLE = /[*?{}\\]|^-/g;
const BUS_BIT = /^(.+)\[(0|-?[1-9]\d{0,8})\]$/;

/** A name with an underscore in place of each character that Verilog cannot hold. */
function legalName(name: string): string {
  return name.replace(UNWRITABLE, "_") || "_";
}

/** A name as it stands in Verilog text: escaped, and closed by a blank, unless it is a plain word. */
export function identifier(name: string): string {
  if (/^[A-Za-z_][\w$]*$/.test(name) && !KEYWORDS.has(name)) return name;
  return `\\${legalName(name)} `;
}

/** A single wire, or a bus whose bits are named `name[index]`. */
export interface Signal<Bit> {
  readonly name: string;
  /** Least significant first. */
  readonly bits: readonly Bit[];
  /** A bus's indices, as in `[7:0]`. */
  readonly range?: readonly [left: number, right: number];
}

/**
 * Gathers bits into buses, in the order of their first appearance. A bus has at least two bits, all facing one way,
 * with no gap in their indices, unless their `form` says how they were declared. Readers list the least significant bit
 * first, so falling indices mean `[0:7]`.
 */
export function gatherBuses<Bit extends { name: string; direction: string; form?: "scalar" | "bus" }>(
  bits: readonly Bit[],
): Signal<Bit>[] {
  const names = new Set(bits.map(({ name }) => name));
  const candidates = new Map<string, { bit: Bit; index: number }[]>();
  for (const bit of bits) {
    const match = BUS_BIT.exec(bit.name);
    if (!match || bit.form === "scalar" || names.has(match[1])) continue;
    const members = candidates.get(match[1]) ?? [];
    members.push({ bit, index: Number(match[2]) });
    candidates.set(match[1], members);
  }
  const busOf = new Map<Bit, Signal<Bit>>();
  for (const [name, members] of candidates) {
    const falls = members.every(({ index }, at) => index === members[0].index - at);
    const sorted = falls ? members : members.toSorted((one, other) => one.index - other.index);
    const [first, last] = [sorted[0], sorted[sorted.length - 1]];
    const isWhole = falls || sorted.every(({ index }, at) => index === first.index + at);
    if (
      (first === last && first.bit.form !== "bus") ||
      !isWhole ||
      sorted.some(({ bit }) => bit.direction !== first.bit.direction)
    )
      continue;
    const bus = { name, bits: sorted.map(({ bit }) => bit), range: [last.index, first.index] as const };
    for (const { bit } of sorted) busOf.set(bit, bus);
  }
  return [...new Set(bits.map((bit) => busOf.get(bit) ?? { name: bit.name, bits: [bit] }))];
}

/** One bit of a port. */
export interface PortBit {
  readonly name: string;
  /** An `inout` is an input unless the circuit drives it. */
  readonly direction: "input" | "output" | "inout";
  readonly isInput: boolean;
  readonly form?: "scalar" | "bus";
  readonly net: number;
}

/** What everything in a circuit's module is called. Wires, ports and instances share one scope, so no two are alike. */
export class VerilogNames {
  readonly ports: readonly Signal<PortBit>[];
  /** By net: its wire or its bit of a port, as Verilog text. */
  readonly nets: readonly string[];
  /** By net: the port bit that it is, for those that need no wire: a name, not escaped, and any `[index]`. */
  readonly portOf: ReadonlyMap<number, { readonly name: string; readonly index: string }>;
  /** The outputs that only repeat a net of another name, as Verilog text. */
  readonly aliases: readonly (readonly [port: string, net: number])[];
  /** The ports that Verilog cannot give their own names. */
  readonly renamedPorts: readonly string[];
  /** The library instances. */
  readonly instances: readonly MappedInstance[];
  /** By cell: the library instance that it is part of, or `NONE`. */
  readonly instanceOf: Int32Array;
  /** By cell: the name of its library instance or of its black box, not escaped. */
  readonly instanceNames: ReadonlyMap<number, string>;
  private readonly taken = new Set<string>();
  private serial = 0;

  constructor(netlist: Netlist) {
    const { netNames } = netlist;
    // A genlib latch may have no pin for its clock. It is then written as plain logic.
    this.instances = mappedNetlist(netlist).instances.filter(
      ({ libraryCell: { register } }) => !register || register.clockPin !== undefined,
    );
    this.instanceOf = new Int32Array(netlist.cellKinds.length).fill(NONE);
    this.instances.forEach(({ cells }, index) => {
      for (const cell of cells) this.instanceOf[cell] = index;
    });

    // Ports have the first choice of names, then instances, and then wires.
    const given = gatherBuses(portBits(netlist));
    const portNames = this.claimAll(given.map(({ name }) => name));
    this.ports = given.map((port, at) => ({ ...port, name: portNames[at] }));
    this.renamedPorts = given.filter(({ name }, at) => name !== portNames[at]).map(({ name }) => name);

    const boxes = [...netlist.cellKinds.keys()].filter(
      (cell) => this.instanceOf[cell] === NONE && isBox(netlist, cell),
    );
    const owners = [...this.instances, ...boxes.map((cell) => ({ name: boxName(netlist, cell), cells: [cell] }))];
    const ownerNames = this.claimAll(owners.map(({ name }) => name.replace(UNMATCHABLE, "_")));
    this.instanceNames = new Map(owners.flatMap(({ cells }, at) => cells.map((cell) => [cell, ownerNames[at]])));

    const nets = netNames.map(() => "");
    const portOf = new Map<number, { name: string; index: string }>();
    const aliases: [string, number][] = [];
    for (const { name, bits, range } of this.ports) {
      for (const bit of bits) {
        const index = range ? bit.name.slice(bit.name.lastIndexOf("[")) : "";
        const driver = netlist.netDrivers[bit.net];
        const isOwn = bit.name === netNames[bit.net] && netlist.cellKinds[driver] !== CellKind.input && driver !== NONE;
        if (bit.isInput || (isOwn && !portOf.has(bit.net))) {
          nets[bit.net] = identifier(name) + index;
          portOf.set(bit.net, { name, index });
        } else aliases.push([identifier(name) + index, bit.net]);
      }
    }
    const wires = [...netNames.keys()].filter((net) => !portOf.has(net));
    this.claimAll(wires.map((net) => netNames[net])).forEach((name, at) => (nets[wires[at]] = identifier(name)));
    this.nets = nets;
    this.portOf = portOf;
    this.aliases = aliases;
  }

  /** A legal name as close to this one as is still free. */
  claim(wanted: string): string {
    const stem = legalName(wanted);
    let name = stem;
    while (this.taken.has(name)) name = `${stem}_${this.serial++}`;
    this.taken.add(name);
    return name;
  }

  /** Names that are legal and free are served first, so that none is lost to a name that had to change. */
  private claimAll(wanted: readonly string[]): string[] {
    return wanted
      .map((name) => (this.taken.has(name) || legalName(name) !== name ? undefined : this.claim(name)))
      .map((name, at) => name ?? this.claim(wanted[at]));
  }
}

/** The ports in order, and after them any clock that comes from outside without being a port. */
function portBits(netlist: Netlist): PortBit[] {
  const { cellKinds, cellNames, netNames, netDrivers, driven } = netlist;
  const bits: PortBit[] = [];
  cellKinds.forEach((kind, cell) => {
    const isInput = kind === CellKind.input;
    if (!isInput && kind !== CellKind.output) return;
    const facing = isInput ? "input" : "output";
    bits.push({
      name: cellNames[cell],
      direction: hasPortForm(netlist, cell, "inout") ? "inout" : facing,
      isInput,
      form: (["scalar", "bus"] as const).find((form) => hasPortForm(netlist, cell, form)),
      net: isInput ? row(driven, cell)[0] : dataNet(netlist, cell),
    });
  });
  netDrivers.forEach((driver, net) => {
    if (driver === NONE) bits.push({ name: netNames[net], direction: "input", isInput: true, net });
  });
  return bits;
}

/** Whether a cell can be written only as an instance of its type, because its function is unknown. */
function isBox(netlist: Netlist, cell: number): boolean {
  const instance = netlist.instances.get(cell);
  return netlist.cellKinds[cell] === CellKind.opaque || (instance !== undefined && !controlPins(instance));
}

function boxName({ cellKinds, cellNames }: Netlist, cell: number): string {
  return cellKinds[cell] === CellKind.opaque ? cellNames[cell] : `${cellNames[cell]}_reg`;
}
