import type { Trigger } from "../netlist/builder.ts";

/** An `.inputs`, `.outputs` or `.clock` line. */
export interface BlifPorts {
  readonly kind: "inputs" | "outputs" | "clock";
  readonly line: number;
  readonly nets: readonly string[];
}

/** A `.names` line with its cover. */
export interface BlifNames {
  readonly kind: "names";
  readonly line: number;
  readonly inputs: readonly string[];
  readonly output: string;
  readonly cubes: string[];
  /** Whether the rows end in 0. */
  inverted: boolean;
}

export interface BlifLatch {
  readonly kind: "latch";
  readonly line: number;
  readonly input: string;
  readonly output: string;
  readonly trigger: Trigger;
  readonly clock: string | undefined;
  readonly initialValue: number;
}

export type BlifCell = BlifNames | BlifLatch;

/** A `.model` as it was written: its syntax is sound, but its nets are still only names. */
export interface BlifModel {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly ports: BlifPorts[];
  readonly cells: BlifCell[];
  /** The line of its `.start_kiss`, if it has a state table. */
  stateTableLine?: number;
}
