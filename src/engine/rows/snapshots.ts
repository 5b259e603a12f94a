// Pictures and figures of cells between the stages of placement on rows.
import type { Random } from "../numeric/random.ts";
import type { RowsCase, RowsPlacement, RowsSnapshot, RowsSpread } from "./case.ts";

/** The side of the first clump, as a share of the dies'. */
const CLUMP = 0.05;

/** Every cell near the middle of the dies. */
export function clumpOf({ cellNames, width, height, dies }: RowsCase, random: Random): RowsSpread {
  const about = (side: number): Float64Array =>
    Float64Array.from(cellNames, () => side * (0.5 + CLUMP * (random.fraction() - 0.5)));
  return { x: about(width), y: about(height), die: Uint8Array.from(cellNames, () => random.below(dies.length)) };
}

/** The picture of continuous positions. */
export function spreadSnapshot({ x, y, die }: RowsSpread): RowsSnapshot {
  return { x: new Float32Array(x), y: new Float32Array(y), depth: new Float32Array(die) };
}

/** The centres of cells on rows. */
export function centresOf({ dies }: RowsCase, { x, y, die }: Pick<RowsPlacement, "x" | "y" | "die">): RowsSpread {
  return {
    x: new Float64Array(x).map((left, cell) => left + dies[die[cell]].widths[cell] / 2),
    y: new Float64Array(y).map((low, cell) => low + dies[die[cell]].heights[cell] / 2),
    die,
  };
}

/** The picture of cells on rows, with their terminals. */
export function placementSnapshot(rowsCase: RowsCase, placement: RowsPlacement): RowsSnapshot {
  const { terminalX, terminalY } = placement;
  return {
    ...spreadSnapshot(centresOf(rowsCase, placement)),
    terminalX: terminalX.slice(),
    terminalY: terminalY.slice(),
  };
}

/** The wirelength if every terminal could have its best place, to the nearest unit. O(pins). */
export function idealHpwl({ pins, dies, netNames }: RowsCase, spread: RowsSpread): number {
  const least = new Float64Array(2);
  const most = new Float64Array(2);
  let total = 0;
  for (const [centres, size, offset] of [
    [spread.x, "widths", "pinX"],
    [spread.y, "heights", "pinY"],
  ] as const) {
    const sizes = dies.map((side) => side[size]);
    const offsets = dies.map((side) => side[offset]);
    for (let net = 0; net < netNames.length; net++) {
      least[0] = least[1] = Infinity;
      most[0] = most[1] = -Infinity;
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
        const cell = pins.items[pin];
        const die = spread.die[cell];
        const place = centres[cell] - sizes[die][cell] / 2 + offsets[die][pin];
        least[die] = Math.min(least[die], place);
        most[die] = Math.max(most[die], place);
      }
      // The net spans all its pins once, and a second time where its two dies overlap.
      total += Math.max(0, Math.max(most[0], most[1]) - Math.min(least[0], least[1]));
      total += Math.max(0, Math.min(most[0], most[1]) - Math.max(least[0], least[1]));
    }
  }
  return Math.round(total);
}
