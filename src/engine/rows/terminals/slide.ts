import type { Job } from "../../jobs/job.ts";
import { Random } from "../../numeric/random.ts";
import { axisLoss, type Regions } from "./regions.ts";
import type { AxisRoom } from "./sites.ts";

/** The most terminals that one push moves. */
const LONGEST_TRAIN = 24;
/** The most pushes that one terminal makes along one axis in a turn. */
const PUSHES = 12;
const TURNS_PER_STEP = 500;

/** The centres of the terminals: every x, then every y. */
export type Centres = readonly [Int32Array, Int32Array];

/**
 * Moves legal terminals off the grid, and keeps them legal. In each round, every terminal outside its region slides
 * toward it, pushing those it touches while that shortens the wires. It then tries a leap into its region. At
 * first a leap may cost up to `firstThreshold` pitches, and less as the rounds go by. If that is 0, the loss never
 * rises. O(rounds × terminals). It yields the fraction done.
 */
export function* slideTerminals(
  regions: Regions,
  room: readonly [AxisRoom, AxisRoom],
  centres: Centres,
  rounds: number,
  firstThreshold: number,
): Job<number, void> {
  const field = new Field(regions, room, centres);
  const count = regions.nets.length;
  let turns = 0;
  for (let round = 0; round < rounds; round++) {
    const threshold = firstThreshold * room[0].pitch * Math.max(0, 1 - round / (0.8 * rounds));
    for (let terminal = 0; terminal < count; terminal++) {
      if (field.loss(terminal) === 0) continue;
      field.improve(terminal, round > 0, threshold);
      if (++turns % TURNS_PER_STEP === 0) yield (round + terminal / count) / rounds;
    }
  }
}

/** Terminals at free positions, hashed by squares of one pitch so that a terminal's neighbours are found in O(1). */
class Field {
  private readonly axes: Regions["axes"];
  private readonly room: readonly [AxisRoom, AxisRoom];
  private readonly centres: Centres;
  private readonly random = new Random(1);
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly stride: number;
  /** What `gather` found. */
  private readonly near: number[] = [];
  private readonly train: number[] = [];
  /** The terminal, x and y before each move of the current turn, so that a leap can be undone. */
  private readonly trail: number[] = [];
  /** What the moves of the current turn have added to the loss. */
  private change = 0;

  constructor({ nets, axes }: Regions, room: readonly [AxisRoom, AxisRoom], centres: Centres) {
    this.axes = axes;
    this.room = room;
    this.centres = centres;
    this.head = new Int32Array(1 << (35 - Math.clz32(nets.length + 8))).fill(-1);
    this.next = new Int32Array(nets.length);
    this.stride = (Math.floor(room[0].last / room[0].pitch) + 8) | 1;
    for (let terminal = 0; terminal < nets.length; terminal++) this.link(terminal);
  }

  loss(terminal: number): number {
    return this.lossAt(terminal, this.centres[0][terminal], this.centres[1][terminal]);
  }

  improve(terminal: number, mayLeap: boolean, threshold: number): void {
    this.slide(terminal);
    this.trail.length = 0;
    this.change = 0;
    if (!mayLeap || this.loss(terminal) === 0) return;
    if (this.leap(terminal) && this.change <= threshold * this.random.fraction()) return;
    const { trail } = this;
    for (let at = trail.length - 3; at >= 0; at -= 3) this.move(trail[at], trail[at + 1], trail[at + 2]);
  }

  private lossAt(terminal: number, x: number, y: number): number {
    return axisLoss(this.axes[0], terminal, x) + axisLoss(this.axes[1], terminal, y);
  }

  private slide(terminal: number): void {
    for (let axis = 0; axis < 2; axis++) {
      for (let pushes = 0; pushes < PUSHES && this.push(terminal, axis); pushes++);
    }
  }

  /** Moves a terminal and all that it pushes toward its region, up to the next contact or change of slope. */
  private push(terminal: number, axis: number): boolean {
    const { farLow, low, high, farHigh } = this.axes[axis];
    const { first, last, pitch } = this.room[axis];
    const along = this.centres[axis];
    const [xs, ys] = this.centres;
    const { train, near } = this;
    if (along[terminal] >= low[terminal] && along[terminal] <= high[terminal]) return false;
    const sign = along[terminal] < low[terminal] ? 1 : -1;
    let step = pitch;
    let slope = 0;
    train.length = 0;
    train.push(terminal);
    for (let at = 0; at < train.length; at++) {
      const car = train[at];
      const place = along[car];
      slope += axisLoss(this.axes[axis], car, place + sign) - axisLoss(this.axes[axis], car, place);
      step = Math.min(step, sign > 0 ? last - place : place - first);
      step = shortened(shortened(step, sign * (low[car] - place)), sign * (high[car] - place));
      step = shortened(shortened(step, sign * (farLow[car] - place)), sign * (farHigh[car] - place));
      if (step <= 0 || slope > 2 || train.length > LONGEST_TRAIN) return false;
      this.gather(xs[car] + (axis === 0 ? sign * pitch : 0), ys[car] + (axis === 1 ? sign * pitch : 0), car);
      for (const other of near) {
        const gap = sign * (along[other] - place) - pitch;
        if (gap > 0) step = Math.min(step, gap);
        else if (!train.includes(other)) train.push(other);
      }
    }
    if (slope >= 0) return false;
    for (const car of train) {
      this.move(car, xs[car] + (axis === 0 ? sign * step : 0), ys[car] + (axis === 1 ? sign * step : 0));
    }
    return true;
  }

  /** Puts a terminal in or near its region, and finds other places for those that were there. False if it cannot. */
  private leap(terminal: number): boolean {
    const { random, room, centres, near } = this;
    const fromX = centres[0][terminal];
    const fromY = centres[1][terminal];
    let x = this.sample(terminal, 0);
    let y = this.sample(terminal, 1);
    // Half of the leaps take exactly the place of another terminal, which then always has somewhere to go.
    this.gather(x, y, terminal);
    if (near.length > 0 && random.below(2) === 0) {
      const other = near[random.below(near.length)];
      x = centres[0][other];
      y = centres[1][other];
      this.gather(x, y, terminal);
    }
    if (near.length > 2) return false;
    const evicted = [...near];
    this.move(terminal, x, y);
    for (const other of evicted) this.move(other, room[0].last + 3 * room[0].pitch, 0);
    for (const other of evicted) if (!this.resettle(other, fromX, fromY, x, y)) return false;
    for (const other of evicted) this.slide(other);
    this.slide(terminal);
    return true;
  }

  /** Moves an evicted terminal to the best free one of: the place just left, the sides of its evictor, its region. */
  private resettle(terminal: number, leftX: number, leftY: number, byX: number, byY: number): boolean {
    const [across, up] = this.room;
    let least = Infinity;
    let bestX = 0;
    let bestY = 0;
    const consider = (x: number, y: number): void => {
      const loss = this.lossAt(terminal, x, y);
      if (loss >= least || x < across.first || x > across.last || y < up.first || y > up.last) return;
      this.gather(x, y, terminal);
      if (this.near.length > 0) return;
      least = loss;
      bestX = x;
      bestY = y;
    };
    consider(leftX, leftY);
    for (let tries = 0; tries < 3 && least > 0; tries++) {
      const x = this.sample(terminal, 0);
      const y = this.sample(terminal, 1);
      consider(x, y);
      consider(byX - across.pitch, y);
      consider(byX + across.pitch, y);
      consider(x, byY - up.pitch);
      consider(x, byY + up.pitch);
    }
    if (least === Infinity) return false;
    this.move(terminal, bestX, bestY);
    return true;
  }

  /** A random place in a terminal's region. It is often on the edge, where it leaves the most room for others. */
  private sample(terminal: number, axis: number): number {
    const { first, last, pitch } = this.room[axis];
    const low = this.axes[axis].low[terminal];
    const high = this.axes[axis].high[terminal];
    const place = Math.min(high, Math.max(low, low - pitch + this.random.below(high - low + 2 * pitch + 1)));
    return Math.min(last, Math.max(first, Math.round(place)));
  }

  /** Lists in `near` the terminals, bar `except`, that are too close to a terminal centred at (x, y). */
  private gather(x: number, y: number, except: number): void {
    const { head, next, near, stride } = this;
    const [xs, ys] = this.centres;
    const pitchX = this.room[0].pitch;
    const pitchY = this.room[1].pitch;
    const middle = this.bucket(x, y);
    near.length = 0;
    for (let row = -1; row <= 1; row++) {
      for (let column = -1; column <= 1; column++) {
        for (let other = head[(middle + row * stride + column) & (head.length - 1)]; other >= 0; other = next[other]) {
          if (other !== except && Math.abs(xs[other] - x) < pitchX && Math.abs(ys[other] - y) < pitchY)
            near.push(other);
        }
      }
    }
  }

  private bucket(x: number, y: number): number {
    const row = Math.floor(y / this.room[1].pitch);
    return (Math.imul(row, this.stride) + Math.floor(x / this.room[0].pitch)) & (this.head.length - 1);
  }

  private link(terminal: number): void {
    const bucket = this.bucket(this.centres[0][terminal], this.centres[1][terminal]);
    this.next[terminal] = this.head[bucket];
    this.head[bucket] = terminal;
  }

  private move(terminal: number, x: number, y: number): void {
    const { head, next } = this;
    const [xs, ys] = this.centres;
    const bucket = this.bucket(xs[terminal], ys[terminal]);
    if (head[bucket] === terminal) {
      head[bucket] = next[terminal];
    } else {
      let before = head[bucket];
      while (next[before] !== terminal) before = next[before];
      next[before] = next[terminal];
    }
    this.trail.push(terminal, xs[terminal], ys[terminal]);
    this.change += this.lossAt(terminal, x, y) - this.loss(terminal);
    xs[terminal] = x;
    ys[terminal] = y;
    this.link(terminal);
  }
}

/** A step, cut short at something that lies `ahead` of its start. */
function shortened(step: number, ahead: number): number {
  return ahead >= 1 && ahead < step ? Math.floor(ahead) : step;
}
