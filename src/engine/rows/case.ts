// The data of placement on rows. It is all plain, so that it crosses to workers. Every length is in the case's own unit
// and is measured from the lower left corner of the dies.
import type { Diagnostic } from "../diagnostics.ts";
import type { MayWait } from "../jobs/job.ts";
import type { Adjacency } from "../numeric/adjacency.ts";
import type { Technology } from "../thermal/technology.ts";

/** One die: its rows, and the size and pins that each cell has in its technology. */
export interface RowsDie {
  /** The left end of every row. */
  readonly rowX: number;
  /** The lower edge of the lowest row. The others follow it without gaps. */
  readonly rowY: number;
  readonly rowLength: number;
  readonly rowHeight: number;
  readonly rowCount: number;
  /** The share of the whole die that cells may cover, from 0 to 1. `areaLimit` gives it as an exact area. */
  readonly maxUtilisation: number;
  /** By cell. */
  readonly widths: Int32Array;
  /** By cell. */
  readonly heights: Int32Array;
  /** By pin, from its cell's lower left corner. */
  readonly pinX: Int32Array;
  /** By pin, from its cell's lower left corner. */
  readonly pinY: Int32Array;
}

/** The size of a bonding terminal, and the gap that it keeps from other terminals and from the edge of the dies. */
export interface TerminalRule {
  readonly width: number;
  readonly height: number;
  readonly spacing: number;
}

/** What a case that was made from a netlist knows besides: its power, its scale, and how it was made. */
export interface RowsCircuit {
  /** The stack, with the size of these dies and the circuit's total power. */
  readonly technology: Technology;
  /** By cell. */
  readonly cellPowerW: Float64Array;
  /** The length of the case's unit. Absent where there is no true scale. */
  readonly umPerUnit?: number;
  /** How the case was made from the netlist and its slot placement, a sentence or two each. */
  readonly notes: readonly string[];
  /** What was asked for that rows cannot honour. */
  readonly warnings: readonly Diagnostic[];
}

/** Cells and nets to be placed on the rows of one die or of two bonded dies, as in problem B of ICCAD 2022. */
export interface RowsCase {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Where the case's file puts the lower left corner of the dies. Only files add it. Absent means 0. */
  readonly originX?: number;
  readonly originY?: number;
  readonly cellNames: readonly string[];
  readonly netNames: readonly string[];
  /** By cell, the name of its library cell, where it has one. */
  readonly typeNames?: readonly string[];
  /** By pin, its name in its library cell, where it has one. */
  readonly pinNames?: readonly string[];
  /** Each net's cells, once for each pin. A pin is an index into `items`. */
  readonly pins: Adjacency;
  readonly terminal: TerminalRule;
  /** One or two. Die 0 is the bottom die, on the heat sink. */
  readonly dies: readonly RowsDie[];
  /** Only for a case that was made from a netlist. */
  readonly circuit?: RowsCircuit;
}

/** Continuous positions, which may overlap: the centre and the die of each cell. */
export interface RowsSpread {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly die: Uint8Array;
}

/** Cells on rows, and a terminal for each net that is on both dies. */
export interface RowsPlacement {
  /** By cell, its left edge. */
  readonly x: Int32Array;
  /** By cell, its lower edge. */
  readonly y: Int32Array;
  /** By cell, 0 for the bottom die and 1 for the top. */
  readonly die: Uint8Array;
  /** By net, the centre of its terminal, or −1 if it has none. */
  readonly terminalX: Int32Array;
  /** By net, the centre of its terminal, or −1 if it has none. */
  readonly terminalY: Int32Array;
}

/** A picture of a placement in the making. */
export interface RowsSnapshot {
  /** By cell, its centre. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** By cell, from 0 on the bottom die to 1 on the top. */
  readonly depth: Float32Array;
  /** As in a `RowsPlacement`, once there are terminals. */
  readonly terminalX?: Int32Array;
  readonly terminalY?: Int32Array;
}

/** What a job on rows yields between its pieces of work. */
export interface RowsProgress extends MayWait {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly stage: string;
  /** The half-perimeter wirelength so far. */
  readonly hpwl: number;
  /** The share of the cells' area that lies where there is no room for it. It is 0 once the cells are on rows. */
  readonly overflow: number;
  /** Valid only until the job is resumed. */
  readonly snapshot: () => RowsSnapshot;
}

/** The terminal coordinate of a net that has no terminal. */
export const NO_TERMINAL = -1;

/** What the dies are called in sentences, by number. */
export const DIE_NAMES: readonly string[] = ["bottom", "top"];

/** The most area that the cells of a die may have together. It is a whole number, and safe from rounding. */
export function areaLimit({ width, height, dies }: RowsCase, die: number): number {
  const millionths = BigInt(Math.round(dies[die].maxUtilisation * 1e6));
  return Number((millionths * BigInt(Math.round(width * height))) / 1_000_000n);
}

/** The densest legal arrangement of terminals: centres at `x + column * pitchX` and `y + row * pitchY`. */
export interface TerminalSites {
  readonly x: number;
  readonly y: number;
  readonly pitchX: number;
  readonly pitchY: number;
  readonly columns: number;
  readonly rows: number;
}

/** Where terminals go when they are packed from the lower left. No arrangement holds more of them. */
export function terminalSites({
  width,
  height,
  terminal,
}: Pick<RowsCase, "width" | "height" | "terminal">): TerminalSites {
  const x = terminal.spacing + Math.ceil(terminal.width / 2);
  const y = terminal.spacing + Math.ceil(terminal.height / 2);
  const pitchX = terminal.width + terminal.spacing;
  const pitchY = terminal.height + terminal.spacing;
  const columns = Math.max(0, Math.floor((width - 2 * x) / pitchX) + 1);
  const rows = Math.max(0, Math.floor((height - 2 * y) / pitchY) + 1);
  return { x, y, pitchX, pitchY, columns, rows };
}
