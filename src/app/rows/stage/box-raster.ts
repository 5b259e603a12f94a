import type { DieFrame } from "../../scene/geometry/layout.ts";
import { Raster } from "../../scene/paint/raster.ts";

/** A rectangle that covers fewer pixels than this is drawn as a speck of its area, whatever its shape. */
const LARGEST_SPECK = 1.5;
/** Specks that share a pixel hide each other in part, which this makes up for. */
const SPECK_GAIN = 1.6;
/** From this many pixels across its shorter side, a rectangle that asks for it has a darker rim. */
const RIMMED_FROM = 7;

/** Three quarters of each channel. */
function darker(colour: number): number {
  return ((colour >>> 1) & 0x7f7f7f) + ((colour >>> 2) & 0x3f3f3f);
}

/** Draws rectangles that lie in the planes of a stack, and so are parallelograms on the screen, with smooth edges. */
export class BoxRaster extends Raster {
  /** The plane's origin in device pixels, and the z of the highest die that does not hide it. */
  originX = 0;
  originY = 0;
  z = 0;
  /** The steps in device pixels, right and down, for one unit along x and along y. */
  private xRight = 1;
  private xDown = 0;
  private yRight = 0;
  private yDown = 1;
  /** The pixels for one unit of area, and for one unit between a rectangle's sides and between its top and bottom. */
  private area = 1;
  private acrossX = 1;
  private acrossY = 1;
  /** How those two distances grow for a pixel to the right, and for one down. */
  private uRight = 1;
  private uDown = 0;
  private vRight = 0;
  private vDown = 1;

  /** Chooses the plane that rectangles lie in. */
  setPlane({ origin, xAxis, yAxis, z }: DieFrame): void {
    const { ratio } = this;
    this.originX = ratio * origin[0];
    this.originY = ratio * origin[1];
    this.z = z;
    [this.xRight, this.xDown] = [ratio * xAxis[0], ratio * xAxis[1]];
    [this.yRight, this.yDown] = [ratio * yAxis[0], ratio * yAxis[1]];
    const xLength = Math.hypot(this.xRight, this.xDown);
    const yLength = Math.hypot(this.yRight, this.yDown);
    this.area = Math.abs(this.xRight * this.yDown - this.xDown * this.yRight);
    this.acrossX = this.area / yLength;
    this.acrossY = this.area / xLength;
    [this.uRight, this.uDown] = [this.yDown / yLength, -this.yRight / yLength];
    [this.vRight, this.vDown] = [this.xDown / xLength, -this.xRight / xLength];
  }

  /** The device pixels between two lines of the plane that are one unit apart in y. */
  get rowScale(): number {
    return this.acrossY;
  }

  /** Fills a rectangle, given by its centre and size. O(1) if it is out of view, and O(its pixels in view) otherwise. */
  fill(x: number, y: number, width: number, height: number, colour: number, opacity: number, rimmed: boolean): void {
    const centreX = this.originX + x * this.xRight + y * this.yRight;
    const centreY = this.originY + x * this.xDown + y * this.yDown;
    const reachX = (width * Math.abs(this.xRight) + height * Math.abs(this.yRight)) / 2 + 0.5;
    const reachY = (width * Math.abs(this.xDown) + height * Math.abs(this.yDown)) / 2 + 0.5;
    // Positions that are no numbers fail this too.
    const isInView = centreX > -reachX && centreY > -reachY && centreX < this.width + reachX;
    if (!isInView || centreY > this.height + reachY) return;
    const pixels = width * height * this.area;
    if (pixels < LARGEST_SPECK && reachX < 2.5) return this.speck(centreX, centreY, colour, opacity * pixels);

    const { uRight, uDown, vRight, vDown, cover, z } = this;
    const wide = width * this.acrossX;
    const high = height * this.acrossY;
    const hasRim = rimmed && Math.min(wide, high) >= RIMMED_FROM * this.ratio;
    // Neighbours part by a hairline once they are large enough to be told apart.
    const inset = rimmed ? Math.min(0.45, Math.max(0, 0.2 * (Math.min(wide, high) - 2))) : 0;
    const uReach = wide / 2 + 0.5 - inset;
    const vReach = high / 2 + 0.5 - inset;
    const uMost = Math.min(1, wide);
    const vMost = Math.min(1, high);
    const rim = darker(colour);
    const rimWidth = hasRim ? 1 + this.ratio : 0;
    const lastRow = Math.min(this.height - 1, Math.floor(centreY + reachY - 0.5));
    for (let row = Math.max(0, Math.ceil(centreY - reachY - 0.5)); row <= lastRow; row++) {
      const down = row + 0.5 - centreY;
      const u = down * uDown;
      const v = down * vDown;
      // Each pair of opposite edges bounds the row, unless it runs along the row.
      let from = -reachX;
      let to = reachX;
      if (Math.abs(uRight) > 1e-6) {
        from = Math.max(from, -u / uRight - uReach / Math.abs(uRight));
        to = Math.min(to, -u / uRight + uReach / Math.abs(uRight));
      }
      if (Math.abs(vRight) > 1e-6) {
        from = Math.max(from, -v / vRight - vReach / Math.abs(vRight));
        to = Math.min(to, -v / vRight + vReach / Math.abs(vRight));
      }
      const lastColumn = Math.min(this.width - 1, Math.floor(centreX + to - 0.5));
      for (let column = Math.max(0, Math.ceil(centreX + from - 0.5)); column <= lastColumn; column++) {
        const at = row * this.width + column;
        if (cover[at] > z) continue;
        const right = column + 0.5 - centreX;
        const uInside = uReach - Math.abs(u + right * uRight);
        const vInside = vReach - Math.abs(v + right * vRight);
        if (uInside <= 0 || vInside <= 0) continue;
        const share = (uInside < uMost ? uInside : uMost) * (vInside < vMost ? vInside : vMost);
        this.blend(at, uInside < rimWidth || vInside < rimWidth ? rim : colour, opacity * share);
      }
    }
  }

  /** Shares an area among the four pixels nearest to a point. */
  private speck(x: number, y: number, colour: number, area: number): void {
    const column = Math.floor(x - 0.5);
    const row = Math.floor(y - 0.5);
    if (column < 0 || row < 0 || column + 1 >= this.width || row + 1 >= this.height) return;
    const at = row * this.width + column;
    if (this.cover[at] > this.z) return;
    const right = x - 0.5 - column;
    const lower = SPECK_GAIN * area * (y - 0.5 - row);
    const upper = SPECK_GAIN * area - lower;
    this.blend(at, colour, upper * (1 - right));
    this.blend(at + 1, colour, upper * right);
    this.blend(at + this.width, colour, lower * (1 - right));
    this.blend(at + this.width + 1, colour, lower * right);
  }
}
