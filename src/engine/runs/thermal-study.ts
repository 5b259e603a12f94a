import { OptionError } from "../diagnostics.ts";
import { connectivity } from "../netlist/connectivity.ts";
import type { Design } from "../netlist/design.ts";
import { parseOptions } from "../options.ts";
import { type Placement, slotCount, sumBySlot } from "../place/grid.ts";
import { SlotRouter } from "../place/metrics/router.ts";
import { type CellMap, refinedCells } from "../thermal/cell-map.ts";
import { describeStack, type StackDescription, VIA_WIDTH_UM } from "../thermal/description.ts";
import { dieStack } from "../thermal/die-stack.ts";
import { type Technology, technologySchema } from "../thermal/technology.ts";
import { type Run, runDesign, runPlacement } from "./run.ts";

/** The nets that cross each bond in each slot, when routed as for `globalCongestion`. */
export function estimateVias(design: Design, { grid, slots }: Placement): CellMap[] {
  const router = new SlotRouter(connectivity(design.netlist), grid);
  router.routeAll(slots);
  const area = grid.x * grid.y;
  return Array.from({ length: grid.z - 1 }, (_, bond) => ({
    nx: grid.x,
    ny: grid.y,
    values: Float64Array.from({ length: area }, (__, cell) => router.usage[3 * (bond * area + cell) + 2]),
  }));
}

/**
 * The stack that a placement stands for. `vias` has the counts of each bond from the heat sink upward, on any grid.
 * Without vias and with one cell a slot, its temperatures are those of the placement's metrics.
 */
export function describePlacementStack(
  design: Design,
  placement: Placement,
  technology: Partial<Technology> = {},
  vias: readonly CellMap[] = estimateVias(design, placement),
): StackDescription {
  const { grid, slots } = placement;
  if (vias.length !== grid.z - 1)
    throw new OptionError("vias", `must have a map for each of ${grid.z - 1} bonds, not ${vias.length}`);
  const checked = parseOptions(technologySchema, technology);
  const unpowered = describeStack(dieStack(grid, checked));
  const shares = sumBySlot(design.powerShares, slots, slotCount(grid));
  const area = grid.x * grid.y;
  return {
    ...unpowered,
    cellsX: refinedCells(grid.x),
    cellsY: refinedCells(grid.y),
    totalPowerW: checked.totalPowerW,
    layers: unpowered.layers.map((layer, index) => {
      const z = Math.floor(index / 2);
      if (index % 2 === 1) return { ...layer, kind: "bond", vias: { counts: vias[z], widthUm: VIA_WIDTH_UM } };
      const values = shares.slice(z * area, (z + 1) * area);
      return { ...layer, kind: "die", power: { nx: grid.x, ny: grid.y, values } };
    }),
  };
}

export function describeRunStack(run: Pick<Run, "netlist" | "activity" | "settings" | "slots">): StackDescription {
  return describePlacementStack(runDesign(run), runPlacement(run), run.settings.technology);
}
