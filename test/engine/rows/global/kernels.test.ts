import { describe, expect, it } from "vitest";
import { adjacencyOf } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { DieCharges } from "../../../../src/engine/rows/global/charges.ts";
import { CrossingCost } from "../../../../src/engine/rows/global/crossing.ts";
import { PoissonSolver } from "../../../../src/engine/rows/global/poisson.ts";
import { Wirelength } from "../../../../src/engine/rows/global/wirelength.ts";

const CELLS = 8;
const NETS = [
  [0, 1],
  [2, 5],
  [1, 2, 3],
  [0, 2, 4, 6],
  [7, 1, 3, 4, 5, 6],
  [0, 1, 2, 3, 4, 5, 6, 7],
];
const PINS = adjacencyOf(NETS);

const draw = (length: number, scale: number, random: Random) =>
  Float64Array.from({ length }, () => scale * random.fraction());
const sum = (values: ArrayLike<number>) => Array.from(values).reduce((all, value) => all + value, 0);
const span = (places: number[]) => (places.length > 0 ? Math.max(...places) - Math.min(...places) : 0);

/** The sum over nets and axes of `cost`, which is given the pins' places on each die. */
function overNets(
  positions: Float64Array,
  offsets: Float64Array,
  dies: ArrayLike<number>,
  cost: (lower: number[], upper: number[]) => number,
): number {
  const on = (net: number, axis: number, die: number) =>
    NETS[net].flatMap((cell, at) =>
      dies[cell] === die ? [positions[2 * cell + axis] + offsets[2 * (PINS.start[net] + at) + axis]] : [],
    );
  return sum(NETS.flatMap((_, net) => [0, 1].map((axis) => cost(on(net, axis, 0), on(net, axis, 1)))));
}

/** A net's length on one axis, by trying its terminal at every pin. */
function exactLength(lower: number[], upper: number[]): number {
  return Math.min(...[...lower, ...upper].map((terminal) => span([...lower, terminal]) + span([...upper, terminal])));
}

function slopeOf(cost: (values: Float64Array) => number, values: Float64Array, at: number, step: number): number {
  const moved = (by: number) => cost(values.map((value, index) => (index === at ? value + by : value)));
  return (moved(step) - moved(-step)) / (2 * step);
}

describe("the smoothed wirelength", () => {
  it.each([1, 2, 3])("has the weighted average's gradient on one die (seed %i)", (seed) => {
    const random = new Random(seed);
    const model = new Wirelength(PINS);
    model.offsets.set(draw(model.offsets.length, 5, random));
    const positions = draw(2 * CELLS, 100, random);
    const dies = new Float64Array(CELLS);
    const gradient = new Float64Array(2 * CELLS);
    model.addGradient(positions, dies, 12, gradient);
    const mean = (places: number[], smoothing: number) =>
      sum(places.map((place) => place * Math.exp(place / smoothing))) /
      sum(places.map((place) => Math.exp(place / smoothing)));
    const cost = (at: Float64Array) =>
      overNets(at, model.offsets, dies, (places) => mean(places, 12) - mean(places, -12));
    gradient.forEach((slope, at) => expect(slope).toBeCloseTo(slopeOf(cost, positions, at, 1e-4), 2));
  });

  it.each([1, 2, 3, 4])("tends to the length with the best terminals on two dies (seed %i)", (seed) => {
    const random = new Random(seed);
    const model = new Wirelength(PINS);
    model.offsets.set(draw(model.offsets.length, 5, random));
    const positions = draw(2 * CELLS, 100, random);
    const dies = Float64Array.from(random.permutation(CELLS), (rank) => rank % 2);
    const gradient = new Float64Array(2 * CELLS);
    const cost = (at: Float64Array) => overNets(at, model.offsets, dies, exactLength);
    expect(model.addGradient(positions, dies, 1e-3, gradient)).toBeCloseTo(cost(positions), 6);
    gradient.forEach((slope, at) => expect(slope).toBeCloseTo(slopeOf(cost, positions, at, 1e-5), 2));
  });
});

describe("the cost of crossing", () => {
  it.each([1, 2])("has the gradient of the expected cost over every choice of dies (seed %i)", (seed) => {
    const random = new Random(seed);
    const positions = draw(2 * CELLS, 100, random);
    const offsets = draw(2 * PINS.items.length, 5, random);
    const depths = draw(CELLS, 1, random);
    const price = 14;
    const choices = Array.from({ length: 2 ** CELLS }, (_, bits) => {
      const dies = depths.map((__, cell) => (bits >> cell) & 1);
      const cost = overNets(
        positions,
        offsets,
        dies,
        (lower, upper) => exactLength(lower, upper) + (lower.length > 0 && upper.length > 0 ? price / 2 : 0),
      );
      return { dies, cost };
    });
    const expected = (chances: Float64Array) =>
      sum(
        choices.map(({ dies, cost }) =>
          chances.reduce((all, chance, cell) => all * (dies[cell] ? chance : 1 - chance), cost),
        ),
      );
    const crossing = new CrossingCost(PINS, CELLS);
    crossing.measure(positions, offsets, depths, price, 1);
    crossing.gradient.forEach((slope, cell) => expect(slope).toBeCloseTo(slopeOf(expected, depths, cell, 0.01), 6));
  });
});

describe("the field", () => {
  const grid = { left: 10, bottom: 20, columns: 12, rows: 8, binWidth: 3, binHeight: 2 };

  it.each([0, 0.3])("is the potential that relaxation finds, with a screening of %f", (screening) => {
    const { columns, rows, binWidth, binHeight } = grid;
    const density = draw(columns * rows, 1, new Random(1));
    const mean = sum(density) / density.length;
    const relaxed = new Float64Array(density.length);
    const links = Array.from(density, (_, bin) =>
      [
        { to: bin - 1, exists: bin % columns > 0, weight: binWidth ** -2 },
        { to: bin + 1, exists: bin % columns < columns - 1, weight: binWidth ** -2 },
        { to: bin - columns, exists: bin >= columns, weight: binHeight ** -2 },
        { to: bin + columns, exists: bin + columns < density.length, weight: binHeight ** -2 },
      ].filter((link) => link.exists),
    );
    for (let sweep = 0; sweep < 1500; sweep++) {
      links.forEach((near, bin) => {
        const drawn = near.reduce((all, { to, weight }) => all + weight * relaxed[to], density[bin] - mean);
        relaxed[bin] = drawn / near.reduce((all, { weight }) => all + weight, screening);
      });
    }
    const level = sum(relaxed) / relaxed.length;
    new PoissonSolver(grid).solve(density, screening);
    density.forEach((potential, bin) => expect(potential).toBeCloseTo(relaxed[bin] - level, 6));
  });

  it("keeps all the charge of bodies that are tiny, huge or off the grid", () => {
    const charges = new DieCharges(grid, Float64Array.of(0.5, 7, 100, 4), Float64Array.of(0.5, 2, 100, 3));
    charges.deposit(Float64Array.of(15, 25, 46, 36, 20, 30, -50, 90), Float64Array.of(1, 0.5, 1, 1), 0, 4);
    expect(sum(charges.values) * 6).toBeCloseTo(0.25 + 7 + 10_000 + 12, 6);
  });

  it("pushes two bodies apart down the slope of their energy", () => {
    const fine = { left: 0, bottom: 0, columns: 48, rows: 32, binWidth: 1, binHeight: 1.25 };
    const charges = new DieCharges(fine, Float64Array.of(8, 6), Float64Array.of(5, 5));
    const shares = Float64Array.of(1, 1);
    const energy = (at: Float64Array) => {
      charges.values.fill(0);
      charges.deposit(at, shares, 0, 2);
      const density = charges.values.slice();
      new PoissonSolver(fine).solve(charges.values, 0);
      return (sum(density.map((amount, bin) => amount * charges.values[bin])) * 1.25) / 2;
    };
    const positions = Float64Array.of(20.3, 17.2, 25.6, 21.9);
    const slopes = positions.map((_, at) => slopeOf(energy, positions, at, at % 2 === 0 ? 0.5 : 0.625));
    const gradient = new Float64Array(4);
    energy(positions);
    charges.differentiate();
    charges.push(positions, shares, 1, gradient);
    expect(Array.from(gradient, Math.sign)).toEqual([1, 1, -1, -1]);
    gradient.forEach((slope, at) => expect(slope / slopes[at]).toBeCloseTo(1, 1));
  });
});
