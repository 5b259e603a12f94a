// How large the dies and the terminals of a netlist's case are.
import { sum } from "../../numeric/sum.ts";
import { type RowsCase, type TerminalRule, terminalSites } from "../case.ts";

/** The dies' size, and the rows that each has. */
export interface Outline extends Pick<RowsCase, "width" | "height"> {
  readonly rowCount: number;
  /** The share of a die that cells can be packed into, given what is lost at the ends of rows. */
  readonly packable: number;
  /** Whether the cells needed more room than was asked for. */
  readonly grown: boolean;
}

/** Each step by which dies that are too small grow, along both sides. */
const GROWTH = 1.01;

/**
 * Dies of the `wanted` size, or the least larger ones of that shape on whose rows the cells can be packed. Each row may
 * lose a cell's width at its end, taken as the mean width with each cell weighted by its area. O(cells).
 */
export function outlineFor(
  wanted: Pick<RowsCase, "width" | "height">,
  widths: Int32Array,
  rowHeight: number,
  dies: number,
): Outline {
  const total = sum(widths);
  const widest = widths.reduce((a, b) => Math.max(a, b));
  const lost = widths.reduce((squares, width) => squares + width * width, 0) / total;
  for (let factor = 1; ; factor *= GROWTH) {
    const [width, height] = [wanted.width, wanted.height].map((side) => Math.round(Math.max(1, side) * factor));
    const rowCount = Math.floor(height / rowHeight);
    const room = rowCount * (width - lost);
    if (width < widest || dies * room < total) continue;
    return { width, height, rowCount, packable: (room * rowHeight) / (width * height), grown: factor > 1 };
  }
}

/** How many terminals fit between the dies. */
export function terminalCapacity(outline: Pick<RowsCase, "width" | "height">, terminal: TerminalRule): number {
  const { columns, rows } = terminalSites({ ...outline, terminal });
  return columns * rows;
}

/**
 * Square terminals of the `given` size and spacing. What is not given is the largest, up to `usual`, at which `count`
 * of them fit, or else 1.
 */
export function terminalsFor(
  outline: Pick<RowsCase, "width" | "height">,
  count: number,
  usual: number,
  given: { readonly size?: number; readonly spacing?: number },
): TerminalRule {
  for (let free = given.size ?? usual; ; free--) {
    const size = given.size ?? free;
    const terminal = { width: size, height: size, spacing: given.spacing ?? free };
    if (free <= 1 || terminalCapacity(outline, terminal) >= count) return terminal;
  }
}
