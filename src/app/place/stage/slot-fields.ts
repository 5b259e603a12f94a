import { type Grid, slotPosition } from "../../../engine/place/grid.ts";
import type { SlotMaps } from "../../../engine/place/metrics/metrics.ts";
import { RAMPS } from "../../charts/ramps.ts";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { useDesign } from "../../state/design.ts";
import type { TemperatureFormat } from "../../state/temperature-unit.ts";

/** How one of the slot maps is shown. */
export interface FieldInfo {
  readonly label: string;
  readonly unit: string;
  readonly help: string;
  readonly ramp: Uint8Array;
  /** From the engine's value to text in `unit`. */
  readonly format: (value: number) => string;
}

export const SLOT_FIELDS: Readonly<Record<keyof SlotMaps, FieldInfo>> = {
  temperature: {
    label: "Temperature",
    unit: "K",
    help: "The slot's temperature in the steady state.",
    ramp: RAMPS.inferno,
    format: (kelvin) => formatNumber(kelvin, 2),
  },
  power: {
    label: "Power",
    unit: "mW",
    help: "What the slot's cells draw, switching and leakage together. In the abstract model, their share of the total power that you set.",
    ramp: RAMPS.plasma,
    format: (watts) => (watts < 0.001 ? formatSignificant(watts * 1000) : formatNumber(watts * 1000, 1)),
  },
  load: {
    label: "Slot load",
    unit: "cells",
    help: "The area of the cells in the slot.",
    ramp: RAMPS.cividis,
    format: formatNumber,
  },
  localCongestion: {
    label: "Local congestion",
    unit: "wires",
    help: "Wires between cells inside the slot.",
    ramp: RAMPS.viridis,
    format: formatNumber,
  },
  globalCongestion: {
    label: "Global congestion",
    unit: "nets",
    help: "Nets routed across the busiest of the slot's boundaries.",
    ramp: RAMPS.viridis,
    format: formatNumber,
  },
};

/** A slot's load is an area, which is a count of cells only while each has the area 1. */
function loadUnit(): string {
  const summary = useDesign.getState().open?.summary;
  if (!summary || summary.cellAreas.every((area) => area === 1)) return "cells";
  return summary.hasLibrary && summary.whyNoTrueScale === undefined ? "µm²" : "area";
}

/** How the slot maps of the open circuit are shown, with temperatures in the user's unit. */
export function slotFieldsIn({ unit, digits }: TemperatureFormat): typeof SLOT_FIELDS {
  return {
    ...SLOT_FIELDS,
    temperature: { ...SLOT_FIELDS.temperature, unit, format: (kelvin) => digits(kelvin) },
    load: { ...SLOT_FIELDS.load, unit: loadUnit() },
  };
}

export const FIELD_KEYS = Object.keys(SLOT_FIELDS) as (keyof SlotMaps)[];

export function slotName(grid: Grid, slot: number): string {
  const [x, y, z] = slotPosition(grid, slot);
  return `x ${x}, y ${y}, die ${z}`;
}
