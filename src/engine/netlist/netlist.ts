import type { Adjacency } from "../numeric/adjacency.ts";
import type { CellLibrary, ControlPin } from "./cells/cell-library.ts";

export { type ControlPin, TRIGGER_NAMES } from "./cells/cell-library.ts";

/** The numbers that stand for each kind of cell in a netlist's `cellKinds`. */
export const CellKind = { input: 0, output: 1, gate: 2, flipFlop: 3, opaque: 4 } as const;
export type CellKind = (typeof CellKind)[keyof typeof CellKind];
/** The name of each `CellKind`, by its number. */
export const CELL_KIND_NAMES = ["input", "output", "gate", "flipFlop", "opaque"] as const;

/** Marks a missing net or cell in an id array. */
export const NONE = -1;

/** Every gate's logic as a sum of products. Indexed by cell; other kinds of cell have no cubes. */
export interface Covers {
  /** Where a cell's cubes begin in `literals`. Each cube has one literal for each fan-in pin. */
  readonly start: Int32Array;
  readonly cubeCounts: Int32Array;
  /** 0 or 1 for a pin that must have that value, 2 for one that does not matter. */
  readonly literals: Uint8Array;
  /** 1 where the cubes list when the output is 0, rather than when it is 1. */
  readonly inverted: Uint8Array;
}

/** The initial value of a flip-flop that may start at anything. */
export const UNKNOWN_START = 3;

/**
 * Each flip-flop's clock, edge and initial value. Indexed by cell, and meaningful for flip-flops, and for the opaque
 * cell of an `.mlatch`.
 */
export interface Clocking {
  /** An index into `TRIGGER_NAMES`. */
  readonly triggers: Uint8Array;
  /** The clock net, or `NONE`. A clock pin is no part of `fanin`: it is not routed and counts in no metric. */
  readonly clocks: Int32Array;
  /** 0, 1, 2 (either will do) or 3 (unknown). Simulation takes 2 and 3 as the reset value, or else 0. */
  readonly initialValues: Uint8Array;
}

/** Where each cell stood in the hierarchy that was flattened. */
export interface Modules {
  /** Instance paths such as `cpu/alu`. The first is the top's, `""`. */
  readonly paths: readonly string[];
  /** Each cell's index into `paths`. */
  readonly ofCell: Int32Array;
}

/** The type and pin names of an opaque cell, or of a flip-flop with asynchronous controls. */
export interface Instance {
  readonly type: string;
  /** One for each of the cell's `fanin`, in order. */
  readonly inputPins: readonly string[];
  /** One for each of the cell's `driven`, in order. */
  readonly outputPins: readonly string[];
  /** The pin that a flip-flop's clock is on. */
  readonly clockPin?: string;
  /** What a library flip-flop's controls do, strongest first. Yosys's cells say that in their names. */
  readonly controls?: readonly ControlPin[];
}

/**
 * The library instance that a gate or flip-flop is, or is a part of. The parts of one instance have the same `name`,
 * and meet on pins whose names begin with `$`, which the library's cell does not have.
 */
export interface CellBinding {
  /** The instance's name, with its module's path. */
  readonly name: string;
  /** A cell of the netlist's library. */
  readonly type: string;
  /** One for each of the cell's `fanin`, in order. */
  readonly inputPins: readonly string[];
  readonly outputPin: string;
  /** The pin that a flip-flop's clock is on. */
  readonly clockPin?: string;
}

/** A `.cname`, `.attr` or `.param` of extended BLIF. */
export interface CellTag {
  readonly kind: "cname" | "attr" | "param";
  /** The rest of its line as written, with any quotes. */
  readonly text: string;
}

/** Each cell's least and greatest delay, in the library's unit. 0 for a cell that the library did not describe. */
export interface LibraryDelays {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/**
 * A flat circuit. Cells and nets are numbered from 0, with ports in the order they were declared. It is plain data,
 * so it can be posted to a worker, and it is never changed once built.
 */
export interface Netlist {
  readonly name: string;
  /** False for a bare hypergraph, which has connections but no function, timing or activity. */
  readonly hasLogic: boolean;
  /** A gate or flip-flop is named after the net it drives. So is a port, unless it is an output under another name. */
  readonly cellNames: readonly string[];
  readonly cellKinds: Uint8Array;
  readonly cellAreas: Float64Array;
  readonly netNames: readonly string[];
  /** How much each net's length and cut count. */
  readonly netWeights: Float64Array;
  /** The cell that drives each net. `NONE` only for a declared clock that no data pin reads. */
  readonly netDrivers: Int32Array;
  /** Cell → the nets it reads, one entry a pin. A flip-flop's first is its data; any more are asynchronous controls. */
  readonly fanin: Adjacency;
  /** Cell → the nets it drives: none for an output, any number for an opaque cell, else one. */
  readonly driven: Adjacency;
  /** Net → the cells that read it, one entry a pin. */
  readonly fanout: Adjacency;
  /** Every gate, each after the gates that feed it. */
  readonly gateOrder: Int32Array;
  readonly covers: Covers;
  readonly clocking: Clocking;
  /** The nets declared as clocks, whether or not a flip-flop uses them. */
  readonly declaredClocks: Int32Array;
  readonly modules: Modules;
  /** Null unless a cell library gave delays. */
  readonly libraryDelays: LibraryDelays | null;
  /**
   * The library cells that the circuit uses, and those that retiming may need to add. Null if it uses none.
   * `mappedNetlist` gives the circuit as instances of them.
   */
  readonly library: CellLibrary | null;
  /** By cell: every gate and flip-flop that a library instance stands for. */
  readonly bindings: ReadonlyMap<number, CellBinding>;
  /** By cell: every opaque cell whose type is known, and every flip-flop with asynchronous controls. */
  readonly instances: ReadonlyMap<number, Instance>;
  /** By cell, for those that have any. */
  readonly tags: ReadonlyMap<number, readonly CellTag[]>;
}
