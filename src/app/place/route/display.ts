import { create } from "zustand";
import type { Wiring } from "../../../../workers/route/protocol.ts";
import { formatSignificant } from "../../ui/format.ts";

export interface NetFilter {
  /** Only nets that touch this die. */
  readonly die: number | null;
  /** Indices into `NET_CLASSES`. */
  readonly hiddenClasses: readonly number[];
  /** As a share of the longest net, so that it keeps its meaning on another grid. */
  readonly leastLength: number;
  readonly leastCriticality: number;
}

export const ALL_NETS: NetFilter = { die: null, hiddenClasses: [], leastLength: 0, leastCriticality: 0 };

export type Colouring = "class" | "criticality" | "temperature" | "congestion" | "viaDensity";

interface Display {
  readonly filter: NetFilter;
  readonly colouring: Colouring;
  readonly showWires: boolean;
  readonly showVias: boolean;
}

export const useDisplay = create<Display>(() => ({
  filter: ALL_NETS,
  colouring: "class",
  showWires: true,
  showVias: true,
}));

export function changeFilter(change: Partial<NetFilter>): void {
  useDisplay.setState(({ filter }) => ({ filter: { ...filter, ...change } }));
}

/** A length of wire with the unit of its routing's scale. */
export function formatLength(wiring: Wiring | null | undefined, length: number): string {
  return `${formatSignificant(length)} ${wiring?.routing.trueScale ? "µm" : length === 1 ? "slot" : "slots"}`;
}

/** The shortest net that passes, in the unit of the routing's scale. */
export function shortestShown({ lengths }: Wiring, { leastLength }: NetFilter): number {
  return leastLength * lengths.reduce((a, b) => Math.max(a, b), 0);
}

/** Rounding leaves a critical net a hair's breadth of slack. */
const ROUNDING = 1e-6;

/** The nets that pass, the most critical last: they are drawn on top. */
export function filteredNets(wiring: Wiring, filter: NetFilter): Int32Array {
  const { classes, lengths, dies, criticalities, routing } = wiring;
  const shortest = shortestShown(wiring, filter);
  const dieBits = filter.die !== null && filter.die < routing.grid.z ? 1 << filter.die : -1;
  const passes = (net: number): boolean =>
    classes[net] >= 0 &&
    !filter.hiddenClasses.includes(classes[net]) &&
    (dies[net] & dieBits) !== 0 &&
    lengths[net] >= shortest &&
    criticalities[net] >= filter.leastCriticality - ROUNDING;
  return new Int32Array(classes.length)
    .map((_, net) => net)
    .filter(passes)
    .toSorted((a, b) => criticalities[a] - criticalities[b]);
}
