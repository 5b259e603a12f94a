// The timing of a placement under process variation, for the statistical placer.
import { finish } from "../../../jobs/job.ts";
import type { Netlist } from "../../../netlist/netlist.ts";
import { type CircuitGraph, circuitGraph } from "../../../timing/circuit-graph.ts";
import { type CriticalCycle, SequentialTiming } from "../../../timing/sequential-timing.ts";
import { periodByCycles, slowestOf } from "../../../timing/statistical/cycles.ts";
import { gaussianOf } from "../../../timing/statistical/forms.ts";
import { statisticalSlacks } from "../../../timing/statistical/slack.ts";
import {
  type Variation,
  type VariationModel,
  variationModel,
  withSites,
} from "../../../timing/statistical/variation.ts";
import { cellSlacks } from "./criticality.ts";
import { cellDistance, type Placement } from "../../grid.ts";
import type { MethodFigure } from "../../method.ts";

/** A slack counts as it is this many deviations below its mean. */
const CAUTION = 3;
/** eSBF's error bound, as a share of the period. */
const ERROR_BOUND = 0.02;

function modelOf(
  netlist: Netlist,
  placement: Placement,
  variation: Variation,
): { circuit: CircuitGraph; model: VariationModel; critical: CriticalCycle } {
  const circuit = circuitGraph(netlist, { wires: cellDistance(placement) });
  const model = variationModel(withSites(circuit, placement), variation);
  return { circuit, model, critical: new SequentialTiming(model.graph).criticalCycle() };
}

/**
 * Each cell's slack under process variation: the mean less `CAUTION` deviations, shifted so that none is negative. It
 * is taken at a period as many deviations above the nominal one. At the nominal period, a path would look critical
 * merely for running through many registers.
 */
export function cautiousSlacks(netlist: Netlist, placement: Placement, variation: Variation): Float64Array {
  const { circuit, model, critical } = modelOf(netlist, placement, variation);
  const slowest = critical.ratio > 0 ? slowestOf(model, [critical]) : null;
  if (!slowest) return new Float64Array(placement.slots.length);
  const period = critical.ratio + CAUTION * gaussianOf(slowest).deviation;
  const { means, deviations } = finish(statisticalSlacks(model, period, ERROR_BOUND)).edges;
  const cautious = means.map((mean, edge) => mean - CAUTION * deviations[edge]);
  const least = cautious.reduce((soFar, slack) => Math.min(soFar, slack), 0);
  const [drivers, readers] = [model.graph.from, model.graph.to].map((ends) =>
    ends.map((vertex) => circuit.cellOf[vertex]),
  );
  return cellSlacks(
    netlist,
    { drivers, readers },
    cautious.map((slack) => slack - least),
  );
}

/** The mean and the deviation of the retimed period, or nothing for a circuit that has no period. */
export function periodFigures(netlist: Netlist, placement: Placement, variation: Variation): MethodFigure[] {
  const { model, critical } = netlist.hasLogic ? modelOf(netlist, placement, variation) : {};
  if (!model || !critical?.ratio) return [];
  const { mean, deviation } = finish(periodByCycles(model));
  const common = { unit: "gate delays", decimals: 2 };
  return [
    {
      ...common,
      key: "periodMean",
      label: "Mean period",
      help: "The retimed period, averaged over all chips.",
      value: mean,
    },
    {
      ...common,
      key: "periodDeviation",
      label: "Its deviation",
      help: "The standard deviation of the retimed period from chip to chip.",
      value: deviation,
    },
  ];
}
