import type { RetimeAnswer } from "../../../../workers/retime/service.ts";
import { resolvePlaceOptions } from "../../../engine/place/place.ts";
import type { CurvePoint } from "../../../engine/retime/curve.ts";
import { significant } from "../../../engine/wording.ts";
import { DEFAULT_ACTIVITY, useDesign } from "../../state/design.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import { openRecipe } from "../../runs/open-recipe.ts";
import { useRouted } from "../../state/routed.ts";
import { runEnded, useRun } from "../../state/run.ts";
import { declinesTrueScale, useSettings } from "../../state/settings.ts";
import { showWorkspace, useLaterSteps } from "../../state/workspace.ts";
import { WIRES, YIELD } from "./aims.ts";
import { currentPlan, type Plan, setEntry, useWishes } from "./plan.ts";
import { createTask } from "./task.ts";
import { forgetVariation, isForYield, refreshVariation } from "./variation/tasks.ts";
import { retimedTitle } from "../../../engine/runs/origin.ts";

/** The latest retiming of the open circuit or graph. */
export const retiming = createTask<RetimeAnswer>();
/** Its curve of period against registers. */
export const curve = createTask<CurvePoint[]>();

/** A curve takes many retimings, so for more gates than this it waits to be asked for. */
const MOST_GATES_UNASKED = 5000;

/** The plans of the latest retiming and curve, finished or not. */
let retimedPlan: Plan | null = null;
let curvePlan: Plan | null = null;

const timingKey = ({ model, wires, keep }: Plan): string => JSON.stringify([model.delays, wires, keep]);

/** Traces the curve under a plan's delays and wires. */
export async function traceCurve(plan: Plan): Promise<void> {
  curvePlan = plan;
  await curve.start(plan, async (retimer, subject, onProgress) => retimer.curve(subject, onProgress));
}

/** Retimes as the form says, and then brings the panels that go with the result up to date. */
export async function retime(): Promise<void> {
  const plan = currentPlan();
  if (plan.problems.length > 0) return;
  retimedPlan = plan;
  const options = { method: plan.method.id, methodOptions: plan.methodOptions };
  const report = await retiming.start(plan, async (retimer, subject, onProgress) =>
    retimer.retime(subject, options, onProgress),
  );
  if (!report || "error" in report) return;
  const unasked = report.pathDelays.before.length <= MOST_GATES_UNASKED;
  if (isForYield(plan)) return refreshVariation(plan, unasked);
  if (curvePlan && timingKey(curvePlan) === timingKey(plan)) return;
  forgetCurve();
  if (unasked) await traceCurve(plan);
}

/** Retimes again after a change to what is kept, once Place has any placement that the wires need. */
export async function retimeAgain(): Promise<void> {
  if (currentPlan().wires) await runEnded();
  await retime();
}

/** Runs a point of the curve of period against yield. */
export function retimeForYield(confidence: number): void {
  useWishes.setState({ goal: YIELD, methodId: null });
  setEntry("confidence", String(confidence));
  setEntry("period", "0");
  setEntry("yieldOf", "chip");
  void retime();
}

/** Runs a point of the curve that `plan` traced, and sets the form to say so. */
export function retimeAt({ period }: CurvePoint, { wires, model }: Plan): void {
  useWishes.setState({
    goal: "fewest",
    concerns: wires ? [WIRES] : [],
    routedWires: wires === "routed",
    methodId: null,
  });
  if (currentPlan().model.delays !== model.delays) setEntry("delays", model.delays);
  // Short enough to read, unless that would put it below the point.
  const short = significant(period, 13);
  setEntry("period", String(short >= period * (1 - 1e-13) ? short : period));
  void retime();
}

/** Opens the retimed circuit in Place. If it is placed, every cell is fixed, since no placer would find those slots. */
export async function openInPlace({ circuit, placement, placeOptions }: RetimeAnswer): Promise<void> {
  const netlist = circuit?.netlist;
  const { open } = useDesign.getState();
  const { inputProbability, inputs } = open?.request.activity ?? DEFAULT_ACTIVITY;
  const title = retimedTitle(open?.summary.name ?? netlist?.name ?? "circuit");
  const source = { kind: "files", names: [] } as const;
  const origin = { source, sweep: false, inputProbability, inputs: [...inputs], title, retimed: true };
  const base = placeOptions
    ? resolvePlaceOptions(placeOptions)
    : (useSettings.getState().settings ?? resolvePlaceOptions());
  showWorkspace("place");
  await openRecipe(
    { origin, netlist, settings: { ...base, start: undefined, scored: undefined, fixed: placeOptions?.fixed ?? [] } },
    placement?.slots,
  );
}

function forgetCurve(): void {
  curvePlan = null;
  curve.forget();
}

function forgetAll(): void {
  retimedPlan = null;
  retiming.forget();
  forgetVariation();
  forgetCurve();
}

retiming.useState.subscribe(({ progress, outcome }) => {
  useLaterSteps.setState({ retiming: progress !== null, retimed: outcome !== null });
});

useGraphFile.subscribe(forgetAll);

useDesign.subscribe(({ open }, before) => {
  if (open?.request.readingId !== before.open?.request.readingId && !useGraphFile.getState().file) forgetAll();
});

// The scale switch outranks an earlier choice of delays, and a result in the other scale's units goes.
useSettings.subscribe((state, before) => {
  if (state.circuit !== before.circuit || declinesTrueScale(state) === declinesTrueScale(before)) return;
  useWishes.setState(({ entries: { delays: _chosen, ...entries } }) => ({ entries }));
  if (!useGraphFile.getState().file) forgetAll();
});

useRun.subscribe(({ run }, before) => {
  if (run?.id === before.run?.id || useGraphFile.getState().file) return;
  if (retimedPlan?.wires || retiming.useState.getState().outcome?.plan.wires) forgetAll();
  else if (curvePlan?.wires) forgetCurve();
  forgetVariation(true);
});

useRouted.subscribe(({ routed }, before) => {
  const plans = [retimedPlan, curvePlan, retiming.useState.getState().outcome?.plan];
  if (routed !== before.routed && plans.some((plan) => plan?.wires === "routed")) forgetAll();
});
