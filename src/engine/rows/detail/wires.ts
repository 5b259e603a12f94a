import { indicesByKey } from "../../numeric/adjacency.ts";
import type { Region } from "./region.ts";

/** Beyond every coordinate, and small enough that differences stay within 32 bits. */
const FAR = 1 << 29;
/** A net with more pins than this keeps its boxes, and is not measured again for a pin that moves inside them. */
const SMALL_NET = 6;

// These three have no branch. Which way a comparison of pins goes cannot be predicted, so a branch would be slow.
function positive(value: number): number {
  return value & ~(value >> 31);
}

function least(a: number, b: number): number {
  return (a - positive((a - b) | 0)) | 0;
}

function most(a: number, b: number): number {
  return (a + positive((b - a) | 0)) | 0;
}

/**
 * The wirelength of a region as its cells move. On each axis, a net with its terminal in the best place is as long as
 * the larger of two things: the span of all its pins, and the sum of its spans on the two dies.
 *
 * It prices a move in two ways. `estimate` is quick and takes a cell's neighbours to be where they were when the cell
 * was last surveyed. `move` and `change` are exact, and are followed by `keep` or by moving the cells back.
 */
export class NetBoxes {
  /** How many more nets are cut after the moves that `change` last measured. */
  moreCuts = 0;
  private readonly netStart: Int32Array;
  private readonly offsets: Int32Array;
  private readonly cutPrices: Int32Array;
  /** Four numbers a pin: x, y, die and cell. */
  private readonly pins: Int32Array;
  /** A cell's links run from `linkStart[cell]` to the next cell's. Each is one of its pins, and that pin's net. */
  private readonly linkStart: Int32Array;
  private readonly linkPin: Int32Array;
  private readonly linkNet: Int32Array;
  /**
   * The best box of a link is where its cell can be without lengthening its net. At 8·link + 4·die are that box's
   * left, right, bottom and top.
   */
  private readonly bestBoxes: Int32Array;
  /** At 2·cell + die: the prices of the cell's nets that are cut if it is on that die. */
  private readonly cutCosts: Float64Array;
  private readonly costs: Float64Array;
  private readonly cut: Uint8Array;
  /** At 8·net + 4·die: left, right, bottom and top. After the nets come the boxes of the move on trial. */
  private readonly boxes: Int32Array;
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly trialCosts: Float64Array;
  private readonly trialCut: Uint8Array;
  private touchedCount = 0;

  constructor(region: Region) {
    const { start, items } = region.pins;
    const cells = region.x.length;
    const nets = start.length - 1;
    this.netStart = start;
    this.offsets = region.offsets;
    this.cutPrices = region.cutPrices;
    this.pins = new Int32Array(4 * items.length);
    const netOf = new Int32Array(items.length);
    for (let net = 0; net < nets; net++) netOf.fill(net, start[net], start[net + 1]);
    for (let pin = 0; pin < items.length; pin++) {
      const cell = items[pin];
      const die = cell < 0 ? -1 - cell : Number(region.row[cell] >= region.firstRow[1]);
      this.pins[4 * pin] = this.offsets[4 * pin + 2 * die] + (cell < 0 ? 0 : region.x[cell]);
      this.pins[4 * pin + 1] = this.offsets[4 * pin + 2 * die + 1] + (cell < 0 ? 0 : region.rowY[region.row[cell]]);
      this.pins[4 * pin + 2] = die;
      this.pins[4 * pin + 3] = cell;
    }
    const links = indicesByKey(
      items.map((cell) => (cell < 0 ? cells : cell)),
      cells + 1,
    );
    this.linkStart = links.start;
    this.linkPin = links.items;
    this.linkNet = links.items.map((pin) => netOf[pin]);
    this.bestBoxes = new Int32Array(8 * links.start[cells]);
    this.cutCosts = new Float64Array(2 * cells);
    this.costs = new Float64Array(nets);
    this.cut = new Uint8Array(nets);
    this.boxes = new Int32Array(8 * (2 * nets + 1));
    this.touched = new Int32Array(nets);
    this.isTouched = new Uint8Array(nets);
    this.trialCosts = new Float64Array(nets);
    this.trialCut = new Uint8Array(nets);
    for (let net = 0; net < nets; net++) this.touched[this.touchedCount++] = net;
    this.change();
    this.keep();
  }

  /** The length of all nets, with the prices of those that are cut. */
  total(): number {
    return this.costs.reduce((sum, cost) => sum + cost, 0);
  }

  /** Notes, for `estimate`, where the other pins of a cell's nets are now. Linear in the pins of those nets. */
  survey(cell: number): void {
    const { boxes, bestBoxes, offsets, pins, netStart } = this;
    let bottomCost = 0;
    let topCost = 0;
    for (let link = this.linkStart[cell]; link < this.linkStart[cell + 1]; link++) {
      const net = this.linkNet[link];
      const pin = this.linkPin[link];
      let box = 8 * net;
      const size = netStart[net + 1] - netStart[net];
      if (size <= SMALL_NET || !this.isInside(net, pins[4 * pin], pins[4 * pin + 1], pins[4 * pin + 2])) {
        box = boxes.length - 8;
        this.findBoxes(net, cell, box);
      }
      const onBottom = boxes[box] !== FAR;
      const onTop = boxes[box + 4] !== FAR;
      if (onTop) bottomCost += this.cutPrices[net];
      if (onBottom) topCost += this.cutPrices[net];
      for (let die = 0; die < 2; die++) {
        // With no pin on one die, the other die's box stands in for it. With none at all, every place is best.
        const own = box + 4 * (onBottom && onTop ? die : Number(onTop));
        const other = onBottom && onTop ? box + 4 - 4 * die : own;
        for (let axis = 0; axis < 2; axis++) {
          const offset = offsets[4 * pin + 2 * die + axis];
          const at = 8 * link + 4 * die + 2 * axis;
          bestBoxes[at] = least(boxes[own + 2 * axis], boxes[other + 2 * axis + 1]) - offset;
          bestBoxes[at + 1] = most(boxes[own + 2 * axis + 1], boxes[other + 2 * axis]) - offset;
        }
      }
    }
    this.cutCosts[2 * cell] = bottomCost;
    this.cutCosts[2 * cell + 1] = topCost;
  }

  /** What a cell's nets would cost with it at a place, less a constant. Linear in the cell's pins. */
  estimate(cell: number, x: number, y: number, die: number): number {
    const { bestBoxes } = this;
    const end = 8 * this.linkStart[cell + 1];
    let sum = 0;
    for (let at = 8 * this.linkStart[cell] + 4 * die; at < end; at += 8) {
      const across = positive((bestBoxes[at] - x) | 0) + positive((x - bestBoxes[at + 1]) | 0);
      const up = positive((bestBoxes[at + 2] - y) | 0) + positive((y - bestBoxes[at + 3]) | 0);
      sum = (sum + across + up) | 0;
    }
    return sum + this.cutCosts[2 * cell + die];
  }

  /** The nearest value to `from`, on one axis, in the best box of one of a cell's links. `draw`, below 256, picks it. */
  towardsNet(cell: number, die: number, axis: number, from: number, draw: number): number {
    const first = this.linkStart[cell];
    const count = this.linkStart[cell + 1] - first;
    if (count === 0) return from;
    const at = 8 * (first + ((draw * count) >> 8)) + 4 * die + 2 * axis;
    return least(most(from, this.bestBoxes[at]), this.bestBoxes[at + 1]);
  }

  /** For each of a cell's nets, the least and greatest x at which the cell does not lengthen it. */
  bestSpans(cell: number, die: number): [number, number][] {
    const first = this.linkStart[cell];
    return Array.from({ length: this.linkStart[cell + 1] - first }, (_, index) => {
      const at = 8 * (first + index) + 4 * die;
      return [this.bestBoxes[at], this.bestBoxes[at + 1]];
    });
  }

  /** Puts a cell's pins in a new place, and notes the nets that this may change. */
  move(cell: number, x: number, y: number, die: number): void {
    const { pins, offsets, netStart, isTouched } = this;
    for (let link = this.linkStart[cell]; link < this.linkStart[cell + 1]; link++) {
      const at = 4 * this.linkPin[link];
      const net = this.linkNet[link];
      const pinX = (x + offsets[at + 2 * die]) | 0;
      const pinY = (y + offsets[at + 2 * die + 1]) | 0;
      const settled =
        isTouched[net] === 1 ||
        (netStart[net + 1] - netStart[net] > SMALL_NET &&
          this.isInside(net, pins[at], pins[at + 1], pins[at + 2]) &&
          this.isInside(net, pinX, pinY, die));
      if (!settled) {
        isTouched[net] = 1;
        this.touched[this.touchedCount++] = net;
      }
      pins[at] = pinX;
      pins[at + 1] = pinY;
      pins[at + 2] = die;
    }
  }

  /** How much the moves since the last `keep` or `forget` add to the cost. Linear in the pins of the nets they touch. */
  change(): number {
    const { pins, netStart, boxes } = this;
    const trialBoxes = 8 * this.costs.length;
    let change = 0;
    let moreCuts = 0;
    for (let index = 0; index < this.touchedCount; index++) {
      const net = this.touched[index];
      const size = netStart[net + 1] - netStart[net];
      let length: number;
      let cut: number;
      if (size <= 3) {
        // One die has at most one pin, so the net is as long as the box of them all. A second pin may stand in as third.
        const a = 4 * netStart[net];
        const b = a + 4;
        const c = a + 4 * size - 4;
        const across = Math.abs(pins[a] - pins[b]) + Math.abs(pins[b] - pins[c]) + Math.abs(pins[c] - pins[a]);
        const up =
          Math.abs(pins[a + 1] - pins[b + 1]) +
          Math.abs(pins[b + 1] - pins[c + 1]) +
          Math.abs(pins[c + 1] - pins[a + 1]);
        length = (across + up) >>> 1;
        cut = (pins[a + 2] ^ pins[b + 2]) | (pins[a + 2] ^ pins[c + 2]);
      } else {
        const box = trialBoxes + 8 * index;
        this.findBoxes(net, FAR, box);
        length = this.span(box) + this.span(box + 2);
        cut = Number(boxes[box] !== FAR) & Number(boxes[box + 4] !== FAR);
      }
      const cost = length + cut * this.cutPrices[net];
      this.trialCosts[index] = cost;
      this.trialCut[index] = cut;
      change += cost - this.costs[net];
      moreCuts += cut - this.cut[net];
    }
    this.moreCuts = moreCuts;
    return change;
  }

  /** Makes lasting the moves that `change` measured. */
  keep(): void {
    const { boxes, netStart } = this;
    const trialBoxes = 8 * this.costs.length;
    for (let index = 0; index < this.touchedCount; index++) {
      const net = this.touched[index];
      this.costs[net] = this.trialCosts[index];
      this.cut[net] = this.trialCut[index];
      if (netStart[net + 1] - netStart[net] <= SMALL_NET) continue;
      for (let side = 0; side < 8; side++) boxes[8 * net + side] = boxes[trialBoxes + 8 * index + side];
    }
    this.forget();
  }

  /** Ends a trial whose cells have been moved back. */
  forget(): void {
    for (let index = 0; index < this.touchedCount; index++) this.isTouched[this.touched[index]] = 0;
    this.touchedCount = 0;
  }

  /** Whether a point is strictly inside a large net's box on a die. */
  private isInside(net: number, x: number, y: number, die: number): boolean {
    const { boxes } = this;
    const at = 8 * net + 4 * die;
    return ((boxes[at] - x) & (x - boxes[at + 1]) & (boxes[at + 2] - y) & (y - boxes[at + 3])) < 0;
  }

  /** A net's length on one axis, from its two boxes. An empty box has a negative span. */
  private span(at: number): number {
    const { boxes } = this;
    const whole = most(boxes[at + 1], boxes[at + 5]) - least(boxes[at], boxes[at + 4]);
    return most(whole, positive(boxes[at + 1] - boxes[at]) + positive(boxes[at + 5] - boxes[at + 4]));
  }

  /** Writes a net's box on each die at `box`, leaving out the pins of the cell `without`. */
  private findBoxes(net: number, without: number, box: number): void {
    const { boxes, pins } = this;
    for (let side = 0; side < 8; side += 2) {
      boxes[box + side] = FAR;
      boxes[box + side + 1] = -FAR;
    }
    const end = 4 * this.netStart[net + 1];
    for (let pin = 4 * this.netStart[net]; pin < end; pin += 4) {
      if (pins[pin + 3] === without) continue;
      const at = box + 4 * pins[pin + 2];
      boxes[at] = least(boxes[at], pins[pin]);
      boxes[at + 1] = most(boxes[at + 1], pins[pin]);
      boxes[at + 2] = least(boxes[at + 2], pins[pin + 1]);
      boxes[at + 3] = most(boxes[at + 3], pins[pin + 1]);
    }
  }
}
