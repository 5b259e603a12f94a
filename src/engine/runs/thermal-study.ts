import { OptionError } from "../diagnostics.ts";
import { connectivity } from "../netlist/connectivity.ts";
import type { Design } from "../netlist/design.ts";
import { parseOptions } from "../options.ts";
import { type Placement, slotCount, sumBySlot } from "../place/grid.ts";
import { SlotRouter } from "../place/metrics/router.ts";
import { describeRoutedStack } from "../route/heat.ts";
import type { CellMap } from "../thermal/cell-map.ts";
import type { StackDescription } from "../thermal/description.ts";
import { describeDies } from "../thermal/die-stack.ts";
import { checkCooling, type Technology, technologySchema } from "../thermal/technology.ts";
import { runWiring } from "./routed-run.ts";
import { runDesign, runPlacement, type Solvable } from "./run.ts";
import { heatSources, trueScaleOf } from "../place/scale/true-scale.ts";
import { checkSlots } from "../place/score/legality.ts";

/** The nets that cross each bond in each slot, when routed as for `globalCongestion`. */
export function estimateVias(design: Design, { grid, slots }: Placement): CellMap[] {
  checkSlots(design, { grid, slots });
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
  checkSlots(design, placement);
  const { grid, slots } = placement;
  if (vias.length !== grid.z - 1)
    throw new OptionError("vias", `must have a map for each of ${grid.z - 1} bonds, not ${vias.length}`);
  const shares = sumBySlot(design.powerShares, slots, slotCount(grid));
  const area = grid.x * grid.y;
  const power = Array.from({ length: grid.z }, (_, z) => ({
    nx: grid.x,
    ny: grid.y,
    values: shares.slice(z * area, (z + 1) * area),
  }));
  return describeDies(checkCooling(parseOptions(technologySchema, technology)), power, vias);
}

/** The thermal stack that a run stands for. With the run's own vias if it is routed, and else with an estimate. */
export function describeRunStack(run: Solvable): StackDescription {
  const wiring = runWiring({ parts: {}, ...run });
  if (wiring) return describeRoutedStack(runDesign(run), wiring, wiring.usage);
  const [design, placement] = [runDesign(run), runPlacement(run)];
  const trueScale = trueScaleOf(run.netlist, run.settings);
  const { powerShares, technology } = heatSources(design, run.settings.technology, trueScale, placement);
  return describePlacementStack({ ...design, powerShares }, placement, technology);
}
