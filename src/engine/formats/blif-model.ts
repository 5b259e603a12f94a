import type { Trigger } from "../netlist/builder.ts";
import { IntList } from "../netlist/int-list.ts";
import { NameTable } from "./name-table.ts";

/** An `.inputs`, `.outputs` or `.clock` line. */
export interface BlifPorts {
  readonly kind: "inputs" | "outputs" | "clock";
  readonly line: number;
  readonly nets: readonly number[];
}

/** A `.names` line with its cover. Its inputs are a run of the model's `pins`, and its rows a run of `rows`. */
export interface BlifNames {
  readonly kind: "names";
  readonly line: number;
  readonly output: number;
  readonly firstPin: number;
  readonly pinCount: number;
  readonly firstRow: number;
  rowCount: number;
  /** Whether the rows end in 0. */
  inverted: boolean;
}

export interface BlifLatch {
  readonly kind: "latch";
  readonly line: number;
  readonly input: number;
  readonly output: number;
  readonly trigger: Trigger;
  readonly clock: number | undefined;
  readonly initialValue: number;
}

/** A `.model` as it was written: its syntax is sound, but nothing else is checked. Its nets are ids in `nets`. */
export interface BlifModel {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly nets: NameTable;
  readonly ports: BlifPorts[];
  readonly cells: (BlifNames | BlifLatch)[];
  /** The input nets of every gate. */
  readonly pins: IntList;
  /** The cover rows of every gate, as ids in `cubes`. */
  readonly rows: IntList;
  readonly cubes: NameTable;
  /** The line of its `.start_kiss`, if it has a state table. */
  stateTableLine?: number;
}

export function emptyModel(name: string, file: string, line: number): BlifModel {
  const tables = { nets: new NameTable(), pins: new IntList(), rows: new IntList(), cubes: new NameTable() };
  return { name, file, line, ports: [], cells: [], ...tables };
}
