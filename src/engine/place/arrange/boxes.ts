import type { Random } from "../../numeric/random.ts";
import type { Arrangement } from "./arrangement.ts";

/** A gain smaller than this is rounding. */
const NOTHING = 1e-9;

/** A box of slots and where they go: each axis of the result reads one axis of the box, forwards or backwards. */
interface BoxMove {
  readonly low: readonly number[];
  readonly size: readonly number[];
  /** For each axis of the result, the box's axis that it reads. Exchanged axes must be equally long. */
  readonly axes: readonly number[];
  readonly mirrored: readonly boolean[];
  /** How far the slots are then shifted along each axis, those pushed out of the box coming in at its other end. */
  readonly shift: readonly number[];
}

/**
 * Moves of a box of slots as one piece: mirrors, turns, and shifts, which swap two boxes that lie side by side. A box
 * that spans a die flips or turns it, and one that spans several dies reorders them. Swaps of two slots could do any
 * of these only by first tearing the box apart.
 */
export class BoxMoves {
  private readonly arrangement: Arrangement;
  private readonly lengths: readonly number[];
  /** Where each group would be after the move being priced. */
  private readonly trial: Uint16Array;
  private readonly moved: Uint16Array;
  private movedCount = 0;
  /** The last move that each net was priced for. */
  private readonly pricedAt: Int32Array;
  private turn = 0;

  constructor(arrangement: Arrangement) {
    const { grid } = arrangement.lattice;
    this.arrangement = arrangement;
    this.lengths = [grid.x, grid.y, grid.z];
    this.trial = arrangement.slots.slice();
    this.moved = new Uint16Array(this.trial.length);
    this.pricedAt = new Int32Array(arrangement.graph.netWeights.length);
  }

  /** Tries random moves until their boxes have held `work` slots in all, and makes those that shorten the wire. */
  improve(work: number, random: Random): void {
    this.trial.set(this.arrangement.slots);
    for (let left = work; left > 0;) {
      const move = this.draw(random);
      left -= move.size[0] * move.size[1] * move.size[2];
      this.offer(move);
    }
  }

  /** Makes a move if it is allowed and shortens the wire. It takes O(pins of the box's nets). */
  private offer(move: BoxMove): void {
    const { arrangement, trial, moved } = this;
    const accepted = this.propose(move) && this.delta() < -NOTHING;
    for (let at = 0; at < this.movedCount; at++) {
      const group = moved[at];
      if (accepted) arrangement.move(group, trial[group]);
      else trial[group] = arrangement.slots[group];
    }
  }

  private draw(random: Random): BoxMove {
    const { lengths } = this;
    // Short sides are likeliest, as they are cheap to price, but a side often spans its whole axis.
    const size = lengths.map((length) => (random.below(5) === 0 ? length : 1 + random.below(1 + random.below(length))));
    const axes = [0, 1, 2];
    const mirrored = [false, false, false];
    const shift = [0, 0, 0];
    const axis = random.below(lengths[2] > 1 ? 3 : 2);
    size[axis] = Math.min(lengths[axis], Math.max(2, size[axis]));
    const kind = random.below(4);
    if (kind === 0) {
      const other = axis === 2 ? random.below(2) : 1 - axis;
      size[axis] = Math.min(size[axis], lengths[other]);
      size[other] = size[axis];
      axes[axis] = other;
      axes[other] = axis;
      mirrored[axis] = random.below(2) === 0;
      mirrored[other] = random.below(2) === 0;
    } else if (kind === 1) {
      shift[axis] = 1 + random.below(size[axis] - 1);
    } else {
      mirrored[axis] = true;
      if (random.below(4) === 0) mirrored[random.below(3)] = true;
    }
    // A box against a side of the stack has fewer nets to tear, so such boxes are drawn more often.
    const low = lengths.map((length, at) => {
      const room = length - size[at];
      return Math.max(0, Math.min(room, random.below(room + 3) - 1));
    });
    return { low, size, axes, mirrored, shift };
  }

  /** Writes the move into `trial` and `moved`. Returns false, part of the way, if some group may not go. */
  private propose({ low, size, axes, mirrored, shift }: BoxMove): boolean {
    const { arrangement, trial, moved } = this;
    const [width, depth] = this.lengths;
    const strides = [1, width, width * depth];
    // What each coordinate of the box adds to the slot that it goes to.
    const [byX, byY, byZ] = size.map((length, source) => {
      const axis = axes.indexOf(source);
      const parts = [];
      for (let at = 0; at < length; at++)
        parts.push(strides[axis] * (low[axis] + (((mirrored[axis] ? length - 1 - at : at) + shift[axis]) % length)));
      return parts;
    });
    this.movedCount = 0;
    for (let z = 0; z < size[2]; z++) {
      for (let y = 0; y < size[1]; y++) {
        for (let x = 0; x < size[0]; x++) {
          const from = low[0] + x + width * (low[1] + y + depth * (low[2] + z));
          const to = byX[x] + byY[y] + byZ[z];
          if (to === from) continue;
          const group = arrangement.groups[from];
          if (!arrangement.admits(group, to)) return false;
          trial[group] = to;
          moved[this.movedCount] = group;
          this.movedCount++;
        }
      }
    }
    return true;
  }

  private delta(): number {
    const { moved, pricedAt, trial } = this;
    const { slots, graph } = this.arrangement;
    const { incidence, netWeights } = graph;
    this.turn++;
    let delta = 0;
    for (let index = 0; index < this.movedCount; index++) {
      const group = moved[index];
      for (let at = incidence.start[group]; at < incidence.start[group + 1]; at++) {
        const net = incidence.items[at];
        if (pricedAt[net] === this.turn) continue;
        pricedAt[net] = this.turn;
        delta += netWeights[net] * (this.span(net, trial) - this.span(net, slots));
      }
    }
    return delta;
  }

  private span(net: number, slots: Uint16Array): number {
    const { offsets, graph } = this.arrangement;
    const { start, items } = graph.pins;
    let span = 0;
    for (let axis = 0; axis < 3; axis++) {
      let low = offsets[3 * slots[items[start[net]]] + axis];
      let high = low;
      for (let pin = start[net] + 1; pin < start[net + 1]; pin++) {
        const offset = offsets[3 * slots[items[pin]] + axis];
        if (offset < low) low = offset;
        if (offset > high) high = offset;
      }
      span += high - low;
    }
    return span;
  }
}
