import { type Adjacency, transpose } from "../numeric/adjacency.ts";
import { type CellKind, type Netlist, NONE } from "./netlist.ts";

/** The literal for each character of a cube. */
export const LITERAL_CHARACTERS = "01-";

interface GrowingLists {
  readonly start: number[];
  readonly items: number[];
}

function appendRow({ start, items }: GrowingLists, row: readonly number[]): void {
  for (const item of row) items.push(item);
  start.push(items.length);
}

function packLists({ start, items }: GrowingLists): Adjacency {
  return { start: new Int32Array(start), items: new Int32Array(items) };
}

/** The cells of a netlist under construction, a column an attribute. It stores them and checks nothing. */
export class CellTable {
  readonly names: string[] = [];
  readonly kinds: CellKind[] = [];
  private readonly fanin: GrowingLists = { start: [0], items: [] };
  private readonly driven: GrowingLists = { start: [0], items: [] };
  private readonly coverStart: number[] = [0];
  private readonly literals: number[] = [];
  private readonly cubeCounts: number[] = [];
  private readonly inverted: number[] = [];
  private readonly flipFlops: { cell: number; trigger: number; clock: number; initialValue: number }[] = [];

  /** Returns the new cell's id. */
  add(kind: CellKind, name: string, inputNets: readonly number[], outputNets: readonly number[]): number {
    appendRow(this.fanin, inputNets);
    appendRow(this.driven, outputNets);
    this.coverStart.push(this.literals.length);
    this.cubeCounts.push(0);
    this.inverted.push(0);
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  /** Gives the cell added last its logic. */
  setCover(cubes: readonly string[], inverted: boolean): void {
    const cell = this.names.length - 1;
    for (const cube of cubes) {
      for (let pin = 0; pin < cube.length; pin++) this.literals.push(LITERAL_CHARACTERS.indexOf(cube[pin]));
    }
    this.coverStart[cell + 1] = this.literals.length;
    this.cubeCounts[cell] = cubes.length;
    this.inverted[cell] = inverted ? 1 : 0;
  }

  /** Gives the cell added last its clocking. */
  setClocking(trigger: number, clock: number, initialValue: number): void {
    this.flipFlops.push({ cell: this.names.length - 1, trigger, clock, initialValue });
  }

  pack(netCount: number): Omit<Netlist, "name" | "netNames" | "netDrivers" | "gateOrder"> {
    const count = this.names.length;
    const clocking = {
      triggers: new Uint8Array(count),
      clocks: new Int32Array(count).fill(NONE),
      initialValues: new Uint8Array(count),
    };
    for (const { cell, trigger, clock, initialValue } of this.flipFlops) {
      clocking.triggers[cell] = trigger;
      clocking.clocks[cell] = clock;
      clocking.initialValues[cell] = initialValue;
    }
    const fanin = packLists(this.fanin);
    return {
      cellNames: this.names.slice(),
      cellKinds: new Uint8Array(this.kinds),
      cellAreas: new Float64Array(count).fill(1),
      fanin,
      driven: packLists(this.driven),
      fanout: transpose(fanin, netCount),
      covers: {
        start: new Int32Array(this.coverStart),
        cubeCounts: new Int32Array(this.cubeCounts),
        literals: new Uint8Array(this.literals),
        inverted: new Uint8Array(this.inverted),
      },
      clocking,
    };
  }
}
