import type { FlowResult } from "../flow/flow.ts";
import { formatGrid } from "../place/grid.ts";
import { FLOW_PART_VERSION, type FlowPart } from "./flow-part.ts";
import { retimedTitle, UNKNOWN_ORIGIN } from "./origin.ts";
import { routedRun } from "./routed-run.ts";
import { createRun, type Run } from "./run.ts";
import { isExternal } from "../place/score/verdict.ts";

/**
 * The retimed circuit as a routed run with the four periods. It names no source, since no file holds that circuit.
 * `title` is what the circuit was called before; the run's name says so if it was retimed.
 */
export function flowRun(result: FlowResult, createdAt: number, title: string = result.design.netlist.name): Run {
  const { design, settings, placement, routing, relocation, periods, registers } = result;
  const flow: FlowPart = { version: FLOW_PART_VERSION, periods, registers };
  const retimed = Boolean(result.check);
  const origin = { ...UNKNOWN_ORIGIN, title: retimed ? retimedTitle(title) : title, retimed };
  const seed = isExternal(settings) ? "" : `, seed ${settings.seed}`;
  const name = `${origin.title}, flow with ${settings.method}, ${formatGrid(settings.grid)}${seed}`;
  const placed = createRun({ design, settings, slots: placement.slots, createdAt, origin, name, parts: { flow } });
  return routedRun(placed, routing, relocation);
}
