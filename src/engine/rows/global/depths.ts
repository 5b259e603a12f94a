import { indices, rowCount } from "../../numeric/adjacency.ts";
import type { Random } from "../../numeric/random.ts";
import { areaLimit, terminalSites, type RowsCase } from "../case.ts";
import { CrossingCost } from "./crossing.ts";
import { rowArea, type Density } from "./density.ts";

const RATE = 0.8;
const MOMENTUM = 0.7;
/** The jitter of each step, from which the first differences in depth grow. */
const NOISE = 0.01;
/** Terminals get dearer while more than this share of their sites would be taken. */
const MOST_SITES_TAKEN = 0.6;

/** What a step in depth needs to know of the placement. */
export interface DepthInputs {
  readonly positions: Float64Array;
  readonly offsets: Float64Array;
  readonly density: Density;
  /** The weight of the density penalty. */
  readonly weight: number;
  readonly screening: number;
  readonly wirelength: number;
}

/**
 * Chooses the cells' dies by mean-field annealing. Each cell has a depth from 0, the bottom die, to 1, the top. Nets
 * pull connected cells to the same die, the field pushes cells off the die that is fuller where they are, and a
 * temperature holds them near ½ until the placement has taken shape. Every step keeps the dies' loads in a fixed ratio.
 */
export class Depths {
  readonly values: Float64Array;
  /** The area that the cells are meant to take on each die. */
  readonly goals: readonly number[];
  /** The side of a square as large as the mean cell: the unit of length for the whole stage. */
  readonly cellSide: number;
  /** How many nets were cut at the last step. */
  cut = 0;
  private readonly areas: Float64Array[];
  private readonly limits: number[];
  private readonly crossing: CrossingCost;
  private readonly speeds: Float64Array;
  /** Where each depth would go if the loads were free. */
  private readonly wanted: Float64Array;
  /** How far each cell's depth falls for a unit of `balancePrice`. */
  private readonly yields: Float64Array;
  private readonly sites: number;
  /** The area of all the cells in the top die's technology, over that in the bottom one's. */
  private readonly ratio: number;
  /** What a cut net pays for its terminal, as a length of wire. */
  private price: number;
  /** The Lagrange multiplier that holds the loads in their ratio. */
  private balancePrice = 0;

  constructor(rowsCase: RowsCase) {
    const { dies, pins, cellNames } = rowsCase;
    this.values = new Float64Array(cellNames.length);
    this.speeds = new Float64Array(cellNames.length);
    this.wanted = new Float64Array(cellNames.length);
    this.yields = new Float64Array(cellNames.length);
    this.crossing = new CrossingCost(pins, cellNames.length);
    this.areas = dies.map((die) => Float64Array.from(die.widths, (width) => width * die.rowHeight));
    this.limits = dies.map((die, index) => Math.min(areaLimit(rowsCase, index), rowArea(die)));
    const totals = this.areas.map((areas) => areas.reduce((sum, area) => sum + area, 0));
    this.goals = dies.length === 1 ? totals : goalsOf(totals, dies.map(rowArea), this.limits);
    const { pitchX, pitchY, columns, rows } = terminalSites(rowsCase);
    this.sites = columns * rows;
    // A terminal costs no wire itself, but crowded terminals push each other from their best places.
    const demand = Math.min(4, rowCount(pins) / Math.max(1, this.sites));
    this.cellSide = Math.sqrt(this.goals.reduce((sum, goal) => sum + goal) / cellNames.length);
    this.ratio = totals[dies.length - 1] / totals[0];
    this.price = 0.15 * Math.max(demand * Math.sqrt(pitchX * pitchY), this.cellSide / 2);
  }

  /** Moves every depth one step down its slope. `temperature` runs from 1, where all are held at ½, to 0. */
  step(around: DepthInputs, temperature: number, random: Random): void {
    const { values, speeds, wanted, yields, crossing, ratio } = this;
    const { positions, density, weight, screening } = around;
    const { left, bottom, columns, rows, binWidth, binHeight } = density.grid;
    const [lower, upper] = this.areas;
    this.cut = crossing.measure(positions, around.offsets, values, this.price, 1 - temperature);
    if (temperature < 0.5 && this.cut > MOST_SITES_TAKEN * this.sites)
      this.price = Math.min(1.02 * this.price, 100 * this.cellSide);
    const { gradient, coupling } = crossing;
    const crowd = 2 * density.overlapDepth();
    // Wire grows as the square root of area, which prices the area that a cell saves by suiting its die's technology.
    const areaPrice = (0.5 * around.wirelength) / (this.goals[1] + ratio * this.goals[0]);
    for (let cell = 0; cell < values.length; cell++) {
      const column = Math.max(0, Math.min(columns - 1, ((positions[2 * cell] - left) / binWidth) | 0));
      const row = Math.max(0, Math.min(rows - 1, ((positions[2 * cell + 1] - bottom) / binHeight) | 0));
      const area = (lower[cell] + upper[cell]) / 2;
      gradient[cell] += weight * area * density.difference[row * columns + column];
      gradient[cell] += areaPrice * (upper[cell] - ratio * lower[cell]);
      // The step is divided by the curvature: that of the nets, and that of the field.
      const ease = RATE / (coupling[cell] + this.price / 4 + (1 * weight * area * crowd) / screening);
      const slope = gradient[cell] + temperature * coupling[cell] * (values[cell] - 0.5);
      wanted[cell] = values[cell] + MOMENTUM * speeds[cell] - ease * slope + NOISE * (random.fraction() - 0.5);
      yields[cell] = ease * area;
    }
    this.balance();
    for (let cell = 0; cell < values.length; cell++) {
      const depth = Math.max(0, Math.min(1, wanted[cell] - this.balancePrice * yields[cell]));
      speeds[cell] = depth - values[cell];
      values[cell] = depth;
    }
  }

  /** Puts every cell wholly on its nearer die. If a die is then over its limit, the cells that mind least leave it. */
  round(): void {
    const { values, areas, limits } = this;
    const loads = areas.map(() => 0);
    const leanings = values.map((depth) => Math.abs(depth - 0.5));
    for (let cell = 0; cell < values.length; cell++) {
      values[cell] = Math.round(values[cell]);
      loads[values[cell]] += areas[values[cell]][cell];
    }
    const from = loads[0] > limits[0] ? 0 : 1;
    if (areas.length === 1 || loads[from] <= limits[from]) return;
    const to = 1 - from;
    const losses = this.crossing.gradient.map((slope, cell) => ((to - from) * slope) / (areas[from][cell] || 1));
    const order = indices(values.length).sort((a, b) => leanings[a] - leanings[b] || losses[a] - losses[b] || a - b);
    for (const cell of order) {
      if (loads[from] <= limits[from]) return;
      if (values[cell] !== from || loads[to] + areas[to][cell] > limits[to]) continue;
      values[cell] = to;
      loads[from] -= areas[from][cell];
      loads[to] += areas[to][cell];
    }
  }

  /** Finds the `balancePrice` that leaves the loads in their ratio, by Newton's method inside a bracket. */
  private balance(): void {
    const { wanted, yields } = this;
    const [lower, upper] = this.areas;
    const [lowerGoal, upperGoal] = this.goals;
    let least = -Infinity;
    let most = Infinity;
    for (let round = 0; round < 30; round++) {
      let excess = 0;
      let slope = 0;
      let steepest = 0;
      for (let cell = 0; cell < wanted.length; cell++) {
        const depth = wanted[cell] - this.balancePrice * yields[cell];
        const span = upper[cell] * lowerGoal + lower[cell] * upperGoal;
        excess += Math.max(0, Math.min(1, depth)) * span - lower[cell] * upperGoal;
        steepest += span * yields[cell];
        if (depth > 0 && depth < 1) slope += span * yields[cell];
      }
      if (Math.abs(excess) <= 2e-4 * lowerGoal * upperGoal || steepest === 0) return;
      if (excess > 0) least = this.balancePrice;
      else most = this.balancePrice;
      const next = this.balancePrice + excess / Math.max(slope, steepest / 100);
      this.balancePrice = next > least && next < most ? next : (least + most) / 2;
    }
  }
}

/**
 * The loads that fill the same share of each die's rows, or the nearest that are within both limits. `totals` is the
 * area of all the cells in each die's technology.
 */
function goalsOf(totals: readonly number[], rooms: readonly number[], limits: readonly number[]): number[] {
  const least = 1 - (0.999 * limits[0]) / totals[0];
  const most = (0.999 * limits[1]) / totals[1];
  // An even mix of cells does not fit, so each die must be filled with the cells that suit it.
  if (least > most) return [...limits];
  const even = (totals[0] * rooms[1]) / (totals[0] * rooms[1] + totals[1] * rooms[0]);
  const share = Math.max(least, Math.min(most, even));
  return [(1 - share) * totals[0], share * totals[1]];
}
