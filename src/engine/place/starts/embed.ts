import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Job } from "../../jobs/job.ts";
import { row } from "../../numeric/adjacency.ts";
import { cosPi } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import type { Grid } from "../grid.ts";
import { combine, lowestModes } from "./modes.ts";
import type { NetSprings } from "./net-springs.ts";
import { spread } from "./spread.ts";

/** Steps of the search for a mode, for each slot along the grid's longest side. */
const STEPS_PER_SLOT = 12;
/** A mode is surely no overtone if its eigenvalue is below this share of the lowest overtone's. */
const CLEAR_OF_OVERTONES = 0.4;
/** Angles tried in half a turn, before the best is narrowed down. */
const ANGLES = 12;

/**
 * A position along each axis for every vertex, after Hall's spectral placement (1970): the smoothest modes of the nets
 * serve as coordinates. It departs from Hall in two ways. A square's lowest modes are equally smooth, so any mix of
 * them is a mode too, and the mix with the shortest nets is taken. And the next modes are often mere overtones of the
 * axes found so far, so each further axis must have a mean of zero in every narrow column of those.
 */
export function* embed(springs: NetSprings, grid: Grid, random: Random): Job<void, Float64Array[]> {
  const { vertexWeights } = springs.graph;
  const sizes = [grid.x, grid.y, grid.z];
  const axes = [0, 1, 2].filter((axis) => sizes[axis] > 1).toSorted((a, b) => sizes[b] - sizes[a]);
  const { pieceOf, largest } = connectedPieces(springs.graph);
  const positions = sizes.map((): Float64Array => new Float64Array(vertexWeights.length));
  const eigenvalues = [0, 0, 0];
  for (const [rank, axis] of axes.entries()) {
    const count = axes.slice(rank).filter((other) => 1.5 * sizes[other] >= sizes[axis]).length;
    // Narrow columns distort a mode, so they start as wide as will do if nets are alike in all directions.
    const columns = [1, 1, 1];
    for (const other of axes.slice(0, rank)) columns[other] = Math.ceil(sizes[other] / (sizes[axis] >> 1));
    for (let narrowed = true; narrowed;) {
      const [x, y, z] = columns;
      const columnOf = spread(positions, vertexWeights, { x, y, z });
      const groups = pieceOf.map((piece, vertex) => (piece === largest ? columnOf[vertex] : -1));
      const search = { groups, count, steps: STEPS_PER_SLOT * sizes[axes[0]] };
      const { modes, eigenvalue } = yield* lowestModes(springs, search, random);
      if (modes.length === 0) break;
      positions[axis] = shortestMix(springs, modes);
      eigenvalues[axis] = eigenvalue;
      // The lowest overtone that n columns allow has about n² times the eigenvalue of its axis.
      narrowed = false;
      for (const other of axes.slice(0, rank)) {
        const overtone = columns[other] * columns[other] * eigenvalues[other];
        if (eigenvalue < CLEAR_OF_OVERTONES * overtone || columns[other] >= sizes[other]) continue;
        columns[other] = Math.min(sizes[other], 2 * columns[other]);
        narrowed = true;
      }
    }
    // Modes say nothing of the smaller pieces, so each goes where some vertex of the largest is.
    const placed = positions[axis].filter((_, vertex) => pieceOf[vertex] === largest);
    const places = pieceOf.map(() => random.below(placed.length));
    positions[axis] = positions[axis].map((at, vertex) =>
      pieceOf[vertex] === largest ? at : placed[places[pieceOf[vertex]]],
    );
  }
  return positions;
}

/** The unit mix of the modes along which the nets are shortest, found by turning the first toward each of the others. */
function shortestMix(springs: NetSprings, [first, ...others]: Float64Array[]): Float64Array {
  const trial = new Float64Array(first.length);
  const turn = (target: Float64Array, toward: Float64Array, halfTurns: number): void =>
    combine(target, cosPi(halfTurns), toward, cosPi(halfTurns - 0.5));
  for (const other of others.length > 1 ? [...others, ...others, ...others] : others) {
    let best = { angle: 0, span: Infinity };
    const attempt = (angle: number): void => {
      trial.set(first);
      turn(trial, other, angle);
      const span = springs.span(trial);
      if (span < best.span) best = { angle, span };
    };
    for (let index = 0; index < ANGLES; index++) attempt(index / ANGLES);
    for (let reach = 0.5 / ANGLES; reach > 0.002; reach /= 2) {
      for (const angle of [best.angle - reach, best.angle + reach]) attempt(angle);
    }
    trial.set(first);
    turn(first, other, best.angle);
    turn(other, trial, -best.angle);
  }
  return first;
}

/** Names each vertex's connected piece by one of its vertices, and finds the piece with most. It takes O(pins). */
function connectedPieces({ pins, incidence, netWeights, vertexWeights }: Hypergraph): {
  pieceOf: Int32Array;
  largest: number;
} {
  const pieceOf = new Int32Array(vertexWeights.length).fill(-1);
  const crossed = new Uint8Array(netWeights.length);
  let largest = { root: 0, size: 0 };
  for (let root = 0; root < pieceOf.length; root++) {
    if (pieceOf[root] >= 0) continue;
    pieceOf[root] = root;
    const members = [root];
    for (const vertex of members) {
      for (const net of row(incidence, vertex)) {
        if (crossed[net] || netWeights[net] === 0) continue;
        crossed[net] = 1;
        for (const other of row(pins, net)) {
          if (pieceOf[other] < 0) members.push(other);
          pieceOf[other] = root;
        }
      }
    }
    if (members.length > largest.size) largest = { root, size: members.length };
  }
  return { pieceOf, largest: largest.root };
}
