import * as z from "zod";
import { create } from "zustand";
import type { StackDescription } from "../../../engine/thermal/description.ts";
import { type Probe, probeNode } from "../../../engine/thermal/readings.ts";
import { keepInTab } from "../../session/tab-store.ts";

/** A point of a layer, from 0 to 1 along x and y, so that it stays put when the grid or the layers change. */
export interface Spot {
  readonly layerName: string;
  readonly across: number;
  readonly up: number;
}

export interface PlacedProbe extends Probe {
  /** From 1. It labels and colours the probe. */
  readonly number: number;
  readonly node: number;
  readonly colour: string;
}

const PROBE_NUMBERS = [1, 2, 3, 4, 5];

const useProbes = create<{ spots: readonly (Spot & { number: number })[] }>(() => ({ spots: [] }));

const spotSchema = z.object({
  layerName: z.string(),
  across: z.number(),
  up: z.number(),
  number: z.literal(PROBE_NUMBERS),
});

void keepInTab("probes", useProbes, z.object({ spots: z.array(spotSchema).max(PROBE_NUMBERS.length) }));

/** When every number is taken, the oldest probe moves. */
export function addProbe(spot: Spot): void {
  useProbes.setState(({ spots }) => {
    const number = PROBE_NUMBERS.find((free) => spots.every((one) => one.number !== free)) ?? spots[0].number;
    return { spots: [...spots.filter((one) => one.number !== number), { ...spot, number }] };
  });
}

export function removeProbe(number: number): void {
  useProbes.setState(({ spots }) => ({ spots: spots.filter((spot) => spot.number !== number) }));
}

/** Which of a row of cells holds a position from 0 to 1. */
export const cellAlong = (position: number, cells: number): number =>
  Math.max(0, Math.min(cells - 1, Math.floor(position * cells)));

/** Null if the stack has no such layer. */
function locate(description: StackDescription, spot: Spot): (Probe & { node: number }) | null {
  const { cellsX: nx, cellsY: ny, layers } = description;
  const layer = layers.findIndex(({ name }) => name === spot.layerName);
  const probe = { x: cellAlong(spot.across, nx), y: cellAlong(spot.up, ny), layer };
  return layer < 0 ? null : { ...probe, node: probeNode({ nx, ny }, probe) };
}

/** Each stack's probes: those whose layer it has. */
export function usePlacedProbes(descriptions: readonly StackDescription[]): PlacedProbe[][] {
  const spots = useProbes((state) => state.spots);
  return descriptions.map((description) =>
    spots.flatMap(({ number, ...spot }) => {
      const found = locate(description, spot);
      return found ? [{ ...found, number, colour: `var(--series-${number})` }] : [];
    }),
  );
}
