import { Random } from "../../numeric/random.ts";
import type { RowsCase, RowsSpread } from "../case.ts";
import { Density } from "./density.ts";
import { Depths } from "./depths.ts";
import { Wirelength } from "./wirelength.ts";

/**
 * Nesterov's descent on wirelength plus a weighted density penalty, as in ePlace. The caller sets the weight, the
 * smoothing and the screening between steps. A step takes O(pins + b log b) for b bins.
 */
export class Descent {
  density: Density;
  readonly depths: Depths;
  /** The weight of the density penalty. */
  weight = 0;
  /** The length over which the wirelength's corners are rounded. */
  smoothing = 1;
  screening = 0;
  /** How hard cells are drawn to the middle of the nearest row, relative to the field. */
  rowPull = 0;
  /** The exact wirelength at the last step, with every terminal at its best place. */
  hpwl = 0;
  private readonly rowsCase: RowsCase;
  private readonly random: Random;
  private readonly wirelength: Wirelength;
  /** Where the bodies are, and where their momentum is about to take them. Gradients are taken at the second. */
  private readonly positions: Float64Array;
  private readonly ahead: Float64Array;
  private readonly gradient: Float64Array;
  private readonly lastAhead: Float64Array;
  private readonly lastGradient: Float64Array;
  /** By body: its pins, weighted by how stiff their nets are; its charge; and the box that its centre must stay in. */
  private readonly springs: Float64Array;
  private readonly masses: Float64Array;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** The die whose pins and bounds each cell has at present. */
  private readonly fitted: Int8Array;
  private stepLength = 0.1;
  private steps = 0;

  constructor(rowsCase: RowsCase, seed: number, binSide: number, start?: RowsSpread) {
    const { pins, cellNames, dies } = rowsCase;
    this.rowsCase = rowsCase;
    this.random = new Random(seed);
    this.wirelength = new Wirelength(pins);
    this.depths = new Depths(rowsCase);
    this.density = new Density(rowsCase, this.depths.goals, binSide);
    const { bodyCount, grid } = this.density;
    this.positions = new Float64Array(2 * bodyCount);
    this.gradient = new Float64Array(2 * bodyCount);
    this.lastGradient = new Float64Array(2 * bodyCount);
    this.masses = new Float64Array(bodyCount);
    this.springs = new Float64Array(bodyCount);
    this.fitted = new Int8Array(cellNames.length).fill(-1);
    // Only the outermost pins of a large net feel much of it.
    for (let net = 0; net + 1 < pins.start.length; net++) {
      const size = pins.start[net + 1] - pins.start[net];
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++)
        this.springs[pins.items[pin]] += Math.max(0.3, 2 / size);
    }
    const width = grid.columns * grid.binWidth;
    const height = grid.rows * grid.binHeight;
    this.lows = this.positions.map((_, at) => (at % 2 === 0 ? grid.left : grid.bottom));
    this.highs = this.lows.map((low, at) => low + (at % 2 === 0 ? width : height));

    for (let cell = 0; cell < cellNames.length; cell++) {
      // Cells that start at the same spot would feel the same field for ever, so each is nudged.
      this.positions[2 * cell] =
        (start?.x[cell] ?? grid.left + width / 2) + (this.random.fraction() - 0.5) * grid.binWidth;
      this.positions[2 * cell + 1] =
        (start?.y[cell] ?? grid.bottom + height / 2) + (this.random.fraction() - 0.5) * grid.binHeight;
      if (dies.length > 1) this.depths.values[cell] = start?.die[cell] ?? 0.5;
    }
    if (start) this.depths.round();
    this.fitToDepths();
    this.density.scatterFillers(this.positions, this.random);
    this.ahead = this.positions.slice();
    this.lastAhead = this.positions.slice();
  }

  /** The weight at which the field pushes the cells as hard as their nets pull them. */
  *matchingWeight(): Generator<void, number> {
    const { gradient, ahead } = this;
    const size = (): number =>
      gradient.subarray(0, 2 * this.fitted.length).reduce((sum, slope) => sum + Math.abs(slope), 0);
    yield* this.density.solve(ahead, this.screening);
    this.density.addGradient(ahead, 1, gradient.fill(0));
    const push = size();
    this.hpwl = this.wirelength.addGradient(ahead, this.depths.values, this.smoothing, gradient.fill(0));
    return (size() || 1) / (push || 1);
  }

  /** Moves every body once. It yields between pieces of the work. */
  *step(): Generator<void, void> {
    const { gradient, ahead } = this;
    this.hpwl = this.wirelength.addGradient(ahead, this.depths.values, this.smoothing, gradient.fill(0));
    yield;
    yield* this.density.solve(ahead, this.screening);
    this.density.addGradient(ahead, this.weight, gradient);
    if (this.rowPull > 0) this.pullToRows();
    this.move();
    yield;
  }

  /** Moves every cell once in depth, in the field of the last step. */
  stepDepths(temperature: number): void {
    const { density, weight, screening } = this;
    const around = {
      positions: this.ahead,
      offsets: this.wirelength.offsets,
      density,
      weight,
      screening,
      wirelength: this.hpwl,
    };
    this.depths.step(around, temperature, this.random);
    this.fitToDepths();
  }

  /** Changes to a grid whose bins are about `binSide` typical cells wide. */
  regrid(binSide: number): void {
    const { overflow, pooledOverflow } = this.density;
    this.density = Object.assign(new Density(this.rowsCase, this.depths.goals, binSide), { overflow, pooledOverflow });
    this.fitToDepths();
  }

  /** Puts every cell wholly on one die. */
  roundDepths(): void {
    this.depths.round();
    this.fitToDepths();
  }

  spread(): RowsSpread {
    const along = (axis: number): Float64Array =>
      new Float64Array(this.fitted.length).map((_, cell) => this.positions[2 * cell + axis]);
    return { x: along(0), y: along(1), die: Uint8Array.from(this.fitted) };
  }

  /** Adds the slope of a well along each row, so that cells line up while their wires still have a say. */
  private pullToRows(): void {
    const { gradient, ahead, fitted, masses } = this;
    const strength = this.rowPull * this.weight;
    for (let cell = 0; cell < fitted.length; cell++) {
      const { rowY, rowHeight } = this.rowsCase.dies[fitted[cell]];
      const row = (ahead[2 * cell + 1] - rowY) / rowHeight;
      const off = row - Math.floor(row) - 0.5;
      gradient[2 * cell + 1] += strength * masses[cell] * rowHeight * off * (1 - 4 * off * off);
    }
  }

  /** Each gradient is divided by an estimate of its body's curvature. The step is the inverse of a Lipschitz estimate. */
  private move(): void {
    const { gradient, lastGradient, ahead, lastAhead, positions, springs, masses, lows, highs } = this;
    const perSpring = 1 / this.smoothing;
    const perMass = this.weight * this.density.overlapDepth();
    let moved = 0;
    let changed = 0;
    for (let at = 0; at < gradient.length; at++) {
      const curvature = springs[at >> 1] * perSpring + masses[at >> 1] * perMass || 1;
      const move = ahead[at] - lastAhead[at];
      const change = gradient[at] - lastGradient[at];
      moved += move * move * curvature;
      changed += (change * change) / curvature;
      lastAhead[at] = ahead[at];
      lastGradient[at] = gradient[at];
      gradient[at] /= curvature;
    }
    if (moved > 0 && changed > 0) this.stepLength = Math.min(Math.sqrt(moved / changed), 1.2 * this.stepLength, 2);
    const { stepLength } = this;
    const momentum = Math.min(0.998, this.steps / (this.steps + 3));
    this.steps++;
    for (let at = 0; at < gradient.length; at++) {
      const low = lows[at];
      const high = highs[at];
      const stepped = ahead[at] - stepLength * gradient[at];
      const next = stepped < low ? low : stepped > high ? high : stepped;
      const carried = next + momentum * (next - positions[at]);
      ahead[at] = carried < low ? low : carried > high ? high : carried;
      positions[at] = next;
    }
  }

  /** Gives each cell the charge that its depth calls for, and the pins and bounds of its nearer die. */
  private fitToDepths(): void {
    const { density, masses, fitted, lows, highs } = this;
    const { dies, pins } = this.rowsCase;
    const { values } = this.depths;
    const { offsets } = this.wirelength;
    density.setDepths(values);
    masses.fill(0);
    density.charges.forEach(({ areas }, die) => {
      const shares = density.shares[die];
      for (let body = 0; body < masses.length; body++) masses[body] += shares[body] * areas[body];
    });
    for (let pin = 0; pin < pins.items.length; pin++) {
      const cell = pins.items[pin];
      const side = values[cell] > 0.5 ? 1 : 0;
      if (side === fitted[cell]) continue;
      offsets[2 * pin] = dies[side].pinX[pin] - dies[side].widths[cell] / 2;
      offsets[2 * pin + 1] = dies[side].pinY[pin] - dies[side].heights[cell] / 2;
    }
    for (let cell = 0; cell < values.length; cell++) {
      const side = values[cell] > 0.5 ? 1 : 0;
      if (side === fitted[cell]) continue;
      const die = dies[side];
      const half = Math.min(die.widths[cell], die.rowLength) / 2;
      fitted[cell] = side;
      lows[2 * cell] = die.rowX + half;
      highs[2 * cell] = die.rowX + die.rowLength - half;
      lows[2 * cell + 1] = die.rowY + die.rowHeight / 2;
      highs[2 * cell + 1] = die.rowY + die.rowHeight * (die.rowCount - 0.5);
    }
  }
}
