import { InputError } from "../diagnostics.ts";
import type { Job } from "../jobs/job.ts";
import { quote } from "../netlist/warning-list.ts";
import { sum } from "../numeric/sum.ts";
import { significant } from "../wording.ts";
import { coarserGrid } from "./choose-grid.ts";
import { formatGrid, slotCount, slotPosition } from "./grid.ts";
import type { PlacementProblem } from "./method.ts";
import { ROUNDING } from "./packing.ts";
import { isOnEdge, makeZone, ZoneKind } from "./zones.ts";

type Problem = Pick<PlacementProblem, "design" | "grid" | "bounds" | "zones">;

/** Refuses, before any work is done, areas and zones that no placement can fit into the load bounds. */
export function checkCapacity(problem: Problem, tolerance: number): void {
  checkAreas(problem, tolerance);
  if (problem.zones) checkZones(problem, problem.zones);
}

/** Runs a placement, and names a grid that would do if the areas alone turn out to leave it no legal result. */
export function* namingGrid<Progress, Result>(
  problem: Problem,
  tolerance: number,
  job: Job<Progress, Result>,
): Job<Progress, Result> {
  try {
    return yield* job;
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.code !== "no-legal-placement" || problem.zones) throw error;
    throw new InputError({ ...error.diagnostic, hint: gridHint(problem, tolerance) });
  }
}

function gridHint({ design, grid }: Problem, tolerance: number): string {
  const coarser = formatGrid(coarserGrid(design.netlist, grid, [{ tolerance }]));
  return `Use a coarser grid such as ${coarser}, raise the load tolerance, or ignore cell areas.`;
}

function checkAreas(problem: Problem, tolerance: number): void {
  const { design, grid, bounds } = problem;
  const { netlist } = design;
  const large = netlist.cellAreas.findIndex((area) => area > bounds.most + ROUNDING);
  if (large >= 0) {
    const [name, area] = [quote(netlist.cellNames[large]), round(netlist.cellAreas[large])];
    const message = `cell ${name} has area ${area}, but a slot of a ${formatGrid(grid)} grid holds at most ${bounds.most}`;
    throw new InputError({ code: "cell-too-large", message, hint: gridHint(problem, tolerance) });
  }
}

/** Zones nest (slot, edge, die, stack), so with cells of one size it is enough to check each against its own room. */
function checkZones({ design, grid, bounds }: Problem, zones: Uint16Array): void {
  const areas = new Map<number, number>();
  zones.forEach((zone, cell) => areas.set(zone, (areas.get(zone) ?? 0) + design.netlist.cellAreas[cell]));
  /** A region that must hold `area` that is bound to it, and at least `least` in all. */
  const region = (label: string, zone: number, parts: readonly Region[]): Region => {
    const area = (areas.get(zone) ?? 0) + sum(parts.map((part) => part.area));
    const slots = sum(parts.map((part) => part.slots)) || 1;
    if (area > slots * bounds.most + ROUNDING) {
      throw overConstrained(
        `cells of area ${round(area)} are bound to ${label}, which holds at most ${slots * bounds.most}`,
      );
    }
    return { area, slots, least: Math.max(area, bounds.least, sum(parts.map((part) => part.least))) };
  };
  const slots = Array.from({ length: slotCount(grid) }, (_, slot) =>
    region(`slot (${slotPosition(grid, slot).join(", ")})`, makeZone(ZoneKind.slot, slot), []),
  );
  const dies = Array.from({ length: grid.z }, (_, die) => {
    const ofDie = slots.slice(die * grid.x * grid.y, (die + 1) * grid.x * grid.y);
    const [rim, inner] = [true, false].map((edge) => ofDie.filter((__, slot) => isOnEdge(grid, slot) === edge));
    const edge = region(`the edge of die ${die}`, makeZone(ZoneKind.edge, die), rim);
    return region(`die ${die}`, makeZone(ZoneKind.die, die), [edge, ...inner]);
  });
  if (sum(dies.map((die) => die.least)) > sum(design.netlist.cellAreas) + ROUNDING) {
    throw overConstrained(`too few cells are left free to give every slot its least area of ${bounds.least}`);
  }
}

interface Region {
  readonly area: number;
  readonly slots: number;
  readonly least: number;
}

function overConstrained(message: string): InputError {
  return new InputError({
    code: "over-constrained",
    message,
    hint: "Fix fewer cells there, or raise the load tolerance.",
  });
}

function round(area: number): number {
  return significant(area, 6);
}
