import type { ReactNode } from "react";
import type { Grid } from "../../engine/place/grid.ts";
import type { MethodIdea } from "../../engine/place/idea.ts";
import type { SteerableCamera, ViewMode } from "./geometry/camera.ts";
import type { Layout, Point } from "./geometry/layout.ts";
import type { PackageOutline } from "./geometry/stack-shape.ts";
import type { Nets } from "./paint/paint-nets.ts";
import type { HighlightRole, Theme } from "./paint/palette.ts";

export type { HighlightRole, ViewMode };

/** One value a slot, and the colours that stand for them. */
export interface SlotField {
  readonly values: ArrayLike<number>;
  /** The values at the two ends of `ramp`. */
  readonly domain: readonly [number, number];
  /** 256 colours as r, g, b bytes, lowest value first. */
  readonly ramp: Uint8Array;
  /** True for a physical field such as temperature, which may be drawn interpolated between slot centres. */
  readonly smooth: boolean;
  /** Given when the values lie on a finer grid than the slots. Cells cannot be drawn on such a field. */
  readonly grid?: Grid;
}

/** What is under the pointer: a slot (-1 for an overlay's net between the dies), and any cell or drawn net. */
export interface Pick {
  readonly slot: number;
  readonly cell?: number;
  readonly net?: number;
  /** Whether it is the net's bonding terminal that was picked. */
  readonly terminal?: boolean;
}

export interface Highlight {
  readonly slot?: number;
  readonly cells: readonly { readonly cell: number; readonly role: HighlightRole }[];
  /** Each net is drawn from its first cell, the driver, to the others. */
  readonly nets: readonly { readonly net: number; readonly cells: readonly number[]; readonly role: HighlightRole }[];
  /** A path or cycle, as the connections from cell to cell. */
  readonly route?: readonly { readonly from: number; readonly to: number }[];
  /** Cells that are not free to move. */
  readonly held?: readonly number[];
  /** Registers that retiming may not move. */
  readonly heldRegisters?: readonly number[];
}

/** Follows a cell that is being dragged, and is told of each slot that the pointer is over. */
export type CellDrag = (slot: number) => void;

export interface StackViewProps {
  readonly grid: Grid;
  /** Each cell's slot. Cells glide to their new places when this changes. Null draws an empty stack. */
  readonly slots: Uint16Array | null;
  /** Where in its slot each cell is drawn, and whether those spots are seats in columns. Without them cells are scattered. */
  readonly spots?: Float32Array;
  readonly seated?: boolean;
  readonly nets?: Nets;
  /** What the placement method is doing. */
  readonly idea?: MethodIdea;
  /** Drawn under die 0. Without it the dies lie on a plain heat sink. */
  readonly packageOutline?: PackageOutline;
  readonly field: SlotField | null;
  /** r, g, b bytes for each cell, or null for the neutral colour. */
  readonly cellColours: Uint8Array | null;
  readonly showCells: boolean;
  readonly mode: ViewMode;
  /** From 0, dies close together, to 1, far enough apart to see each one whole. */
  readonly explode: number;
  /** By z. */
  readonly hiddenDies: ReadonlySet<number>;
  /** By z, for dies that have names of their own. Others are labelled by number. */
  readonly dieNames?: readonly string[];
  readonly highlight: Highlight | null;
  readonly theme: Theme;
  /** The camera returns to the mode's home position whenever this changes. */
  readonly homeCount: number;
  /** Stands in for the view's own camera, so that several views move as one. */
  readonly sharedCamera?: SteerableCamera;
  /** Whenever this changes, the camera goes to these cells. */
  readonly focus?: readonly number[];
  /** Lets a close view name its cells. */
  readonly namesOf?: (cells: number[]) => Promise<readonly string[] | null>;
  /** If given, a drag that starts on a die picks up the nearest cell. */
  readonly onGrab?: (cell: number) => CellDrag;
  readonly onLayout?: (layout: Layout) => void;
  /** Drawn over the dies, and under their labels. */
  readonly overlay?: (layout: Layout) => ReactNode;
  /** The net that the overlay has drawn at a point, if any. */
  readonly netAt?: (point: Point) => number | undefined;
  /** For dies that have no slots: what the overlay draws on them, in words, and what it has drawn at a point. */
  readonly contents?: { readonly label: string; readonly pickAt: (layout: Layout, point: Point) => Pick | null };
  /** With the pointer's position in pixels from the view's top left corner. */
  readonly onHover: (pick: Pick | null, x: number, y: number) => void;
  readonly onSelect: (pick: Pick | null) => void;
  /** Called when WebGL is missing or lost, and the flat view stands in; and again when it returns. */
  readonly onWebGlChange: (available: boolean) => void;
}
