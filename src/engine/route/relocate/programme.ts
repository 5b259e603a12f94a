import { InputError } from "../../diagnostics.ts";
import type { Job, MayWait } from "../../jobs/job.ts";
import { LinearProgramme, type Term } from "../../numeric/lp.ts";
import type { Grid } from "../../place/grid.ts";
import type { Columns } from "./columns.ts";
import { edgesOf } from "./legs.ts";
import type { Move } from "./moves.ts";

/** The most moves that the exact integer programme takes on. */
const MOST_INTEGER_MOVES = 2000;
const MOST_SEARCH_NODES = 2000;

/** The moves to choose among, and the limits that they share. */
export interface Choice {
  readonly moves: readonly Move[];
  readonly columns: Columns;
  readonly grid: Grid;
  /** By edge. */
  readonly usage: Int32Array;
  readonly capacities: Int32Array;
  readonly wirePrice: number;
  /** The steps of wire that the moves may add in all. */
  readonly wireLeft: number;
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  if (lists.get(key)?.push(item) === undefined) lists.set(key, [item]);
}

/**
 * The fast ILP of Pathak and Lim: at most one move a net, within the capacities, for the least weighted temperature.
 * A tile's temperature is convex in its vias, so a continuous variable for each via gained or lost gives it exactly.
 * Unless `exact`, the moves are continuous too, and those above a half are taken.
 */
export function* chooseMoves(choice: Choice, exact: boolean): Job<MayWait, Move[]> {
  const { moves, columns, grid, usage, capacities, wirePrice, wireLeft } = choice;
  if (exact && moves.length > MOST_INTEGER_MOVES) {
    const message = `ilp chooses among at most ${MOST_INTEGER_MOVES} moves, and these vias have ${moves.length}`;
    throw new InputError({ code: "too-many-moves", message, hint: "Relocate with lp." });
  }
  // HiGHS takes costs below its tolerance for 0.
  const unit = moves.reduce((most, { gain }) => Math.max(most, gain), 0) / 1000;
  if (unit === 0) return [];
  const programme = new LinearProgramme();
  // Make a variable for each move, and note the net, tiles and edges that it changes.
  const [byNet, byTile, byEdge] = [0, 1, 2].map(() => new Map<number, Term[]>());
  moves.forEach(({ net, leg, path, fromTile, toTile, wire }) => {
    const move = programme.addVariable({ cost: (wirePrice * wire) / unit, upper: 1, integer: exact });
    append(byNet, net, [move, 1]);
    append(byTile, toTile, [move, 1]);
    append(byTile, fromTile, [move, -1]);
    const [old, fresh] = [leg.path, path].map((nodes) => new Set(edgesOf(grid, nodes)));
    for (const edge of fresh) if (!old.has(edge)) append(byEdge, edge, [move, 1]);
    for (const edge of old) if (!fresh.has(edge)) append(byEdge, edge, [move, -1]);
  });
  const netsWith = (terms: readonly Term[], sign: number): number =>
    new Set(terms.flatMap(([move, change]) => (change === sign ? moves[move].net : []))).size;
  // Allow one move a net, and no more wires on an edge than it has room for.
  for (const terms of byNet.values()) programme.addRow(terms, -Infinity, 1);
  for (const [edge, terms] of byEdge) {
    const room = Math.max(0, capacities[edge] - usage[edge]);
    if (terms.length > room && netsWith(terms, 1) > room) programme.addRow(terms, -Infinity, room);
  }
  // Price the vias that each tile gains or loses, one by one.
  for (const [tile, terms] of byTile) {
    const count = columns.vias[tile];
    const steps = (length: number, sign: number): Term[] =>
      Array.from({ length }, (_, step) => {
        const gain = columns.gain(tile, sign > 0 ? count + step : count - 1 - step);
        return [programme.addVariable({ cost: (-sign * gain) / unit, upper: 1 }), -sign];
      });
    programme.addRow([...terms, ...steps(netsWith(terms, 1), 1), ...steps(netsWith(terms, -1), -1)], 0, 0);
  }
  const wires = moves.flatMap(({ wire }, move): Term[] => (wire === 0 ? [] : [[move, wire]]));
  programme.addRow(wires, -Infinity, Math.max(0, wireLeft));
  const { values } = yield* programme.solve({}, exact ? { mostNodes: MOST_SEARCH_NODES } : {});
  return values ? moves.filter((_, move) => values[move] > 0.5 + 1e-6) : [];
}
