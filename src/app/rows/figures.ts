import type { RowsCase } from "../../engine/rows/case.ts";
import { formatNumber } from "../ui/format.ts";

/** How the lengths of a case are shown. */
export interface Lengths {
  readonly unit: string;
  /** From the case's units to `unit`. */
  readonly value: (units: number) => number;
  /** The same as text, without the unit. */
  readonly text: (units: number) => string;
}

/** Lengths in µm for a netlist at true scale, to the precision of its case, and otherwise in the case's own units. */
export function lengthsOf({ circuit }: Pick<RowsCase, "circuit">): Lengths {
  const scale = circuit?.umPerUnit;
  if (scale === undefined) {
    return { unit: "units", value: (units) => units, text: (units) => formatNumber(units, units % 1 === 0 ? 0 : 1) };
  }
  const decimals = Math.max(0, Math.round(-Math.log10(scale)));
  return { unit: "µm", value: (units) => units * scale, text: (units) => formatNumber(units * scale, decimals) };
}

/** The names, units and explanations of the numbers that the panel and the chart of Rows show. */
export const FIGURES = {
  hpwl: {
    label: "HPWL",
    unit: "units",
    help: "Half-perimeter wirelength: the width plus the height of each net's box on each die. Lower is better.",
  },
  overflow: {
    label: "Overflow",
    unit: "%",
    help: "The part of the cells' area that lies where there is no room for it. It is 0 once the cells are on rows.",
  },
  terminals: {
    label: "Terminals",
    unit: "bonds",
    help: "The bonding terminals between the dies: one for each net that has cells on both.",
  },
} as const;
