import { type DieFrame, type Layout, outline, type Point } from "../geometry/layout.ts";

const NOTHING = -1;
const PICK_REACH_PIXELS = 4;

/** Red, green, blue and opacity from 0 to 1 as one pixel of an image. */
export function packInk([red, green, blue]: Iterable<number>, opacity: number): number {
  return new Uint32Array(Uint8Array.of(red, green, blue, Math.round(255 * opacity)).buffer)[0];
}

/**
 * Lines among the dies of a stack, hidden where a nearer die covers them. They are rasterised here because a hundred
 * thousand take seconds as canvas strokes or as lines in software WebGL. Each pixel remembers whose it is, so what can
 * be picked is what is drawn.
 */
export class WireRaster {
  width = 0;
  height = 0;
  pixels = new Uint32Array(0);
  private ratio = 1;
  private owners = new Int32Array(0);
  /** The z of the nearest die at each pixel. */
  private cover = new Int8Array(0);

  /** `ratio` is in device pixels for each of the layout's. */
  clear(layout: Layout, ratio: number): void {
    [this.width, this.height, this.ratio] = [Math.ceil(layout.width * ratio), Math.ceil(layout.height * ratio), ratio];
    const count = this.width * this.height;
    if (this.pixels.length !== count) {
      [this.pixels, this.owners, this.cover] = [new Uint32Array(count), new Int32Array(count), new Int8Array(count)];
    }
    this.pixels.fill(0);
    this.owners.fill(NOTHING);
    this.cover.fill(NOTHING);
    for (const frame of layout.dies) this.coverWith(frame, outline(frame, 0, 0, layout.grid.x, layout.grid.y));
  }

  private coverWith({ z, sidePixels }: DieFrame, face: readonly Point[]): void {
    const { width, height, ratio } = this;
    const edges = face.flatMap(([x, y], corner) => {
      const [nextX, nextY] = face[(corner + 1) % face.length];
      const below = y + sidePixels;
      return [
        [x, y, nextX, nextY],
        [x, below, nextX, nextY + sidePixels],
        [x, y, x, below],
      ];
    });
    for (let row = 0; row < height; row++) {
      const y = (row + 0.5) / ratio;
      let [left, right] = [Infinity, -Infinity];
      for (const [fromX, fromY, toX, toY] of edges) {
        if (fromY <= y === toY <= y) continue;
        const x = ratio * (fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY));
        [left, right] = [Math.min(left, x), Math.max(right, x)];
      }
      [left, right] = [Math.max(0, Math.round(left)), Math.min(width, Math.round(right))];
      if (left < right) this.cover.fill(z, row * width + left, row * width + right);
    }
  }

  /** A line on die `z`, or rising from it. Its ends are in the layout's pixels, or NaN if hidden. */
  line(fromX: number, fromY: number, toX: number, toY: number, z: number, pen: Pen): void {
    const { width, height, ratio, pixels, owners, cover } = this;
    const { ink, thickness, owner } = pen;
    const back = (thickness - 1) / 2;
    const x = fromX * ratio - back;
    const y = fromY * ratio - back;
    const right = (toX - fromX) * ratio;
    const down = (toY - fromY) * ratio;
    if (Number.isNaN(right)) return;
    if (Math.max(x, x + right) < -thickness || Math.min(x, x + right) > width) return;
    if (Math.max(y, y + down) < -thickness || Math.min(y, y + down) > height) return;
    const steps = Math.max(1, Math.ceil(Math.max(Math.abs(right), Math.abs(down))));
    for (let step = 0; step <= steps; step++) {
      const column = Math.floor(x + (right * step) / steps);
      const row = Math.floor(y + (down * step) / steps);
      if (column < 0 || row < 0 || column + thickness > width || row + thickness > height) continue;
      for (let start = row * width + column, left = thickness; left > 0; left--, start += width) {
        for (let at = start; at < start + thickness; at++) {
          if (cover[at] > z) continue;
          pixels[at] = ink;
          owners[at] = owner;
        }
      }
    }
  }

  /** Whose line is nearest to a point of the layout, within a few pixels. */
  ownerNear([x, y]: Point): number | undefined {
    const { width, height, ratio } = this;
    const [column, row, reach] = [Math.floor(x * ratio), Math.floor(y * ratio), Math.ceil(PICK_REACH_PIXELS * ratio)];
    let best: number | undefined;
    let least = reach * reach + 1;
    for (let atRow = Math.max(0, row - reach); atRow <= Math.min(height - 1, row + reach); atRow++) {
      for (let at = Math.max(0, column - reach); at <= Math.min(width - 1, column + reach); at++) {
        const [owner, away] = [this.owners[atRow * width + at], (at - column) ** 2 + (atRow - row) ** 2];
        if (owner !== NOTHING && away < least) [best, least] = [owner, away];
      }
    }
    return best;
  }
}

export interface Pen {
  ink: number;
  /** In device pixels. */
  thickness: number;
  owner: number;
}
