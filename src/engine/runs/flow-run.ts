import type { FlowResult } from "../flow/flow.ts";
import { formatGrid } from "../place/grid.ts";
import { FLOW_PART_VERSION, type FlowPart } from "./flow-part.ts";
import { routedRun } from "./routed-run.ts";
import { createRun, type Run } from "./run.ts";

/** The retimed circuit as a routed run with the four periods. It names no source, since no file holds that circuit. */
export function flowRun(result: FlowResult, createdAt: number): Run {
  const { design, settings, placement, routing, relocation, periods, registers } = result;
  const flow: FlowPart = { version: FLOW_PART_VERSION, periods, registers };
  const name = `${design.netlist.name}, flow with ${settings.method}, ${formatGrid(settings.grid)}, seed ${settings.seed}`;
  const placed = createRun({ design, settings, slots: placement.slots, createdAt, name, parts: { flow } });
  return routedRun(placed, routing, relocation);
}
