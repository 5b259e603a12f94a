import { row } from "../../numeric/adjacency.ts";
import { fewestRegisters } from "../../retime/area/fewest-registers.ts";
import { describeReason, explainConflict, pathOf } from "../../retime/hold/explain.ts";
import { type HoldStep, shortestUnderHold } from "../../retime/hold/search.ts";
import { explainCycle, explainVertex } from "../../retime/period/explain.ts";
import { Feas } from "../../retime/period/feas.ts";
import { allowing, graphPeriod } from "../../timing/arrivals.ts";
import { heldPorts } from "../../timing/ports.ts";
import { type Lags, retimedRegisters, type RetimingGraph, sharedRegisters } from "../../timing/retiming-graph.ts";
import { shown } from "../quantities.ts";
import { type Algorithm, named, record, type Step } from "./step.ts";

/** The trace of FEAS. */
export const feas: Algorithm = {
  code: [
    "repeat: find every arrival time t",
    "  if no t is past the period: done",
    "  raise r by 1 at each vertex that is late",
    "  if the raises chase each other round a cycle: the period is impossible",
  ],
  steps(graph, target) {
    if (graph.delays.some((delay) => delay > allowing(target))) {
      const { text, vertices } = explainVertex(graph);
      return [{ line: 3, says: text, highlight: { vertices, tone: "bad" } }];
    }
    const steps: Step[] = [];
    const start = new Int32Array(graph.ids.length);
    const outcome = record(
      steps,
      new Feas(graph).raise(start.slice(), target),
      ({ round, arrivals, period, ...live }) => {
        const common = { lags: live.lags.slice(), showTiming: true };
        const late = [...arrivals.times.keys()].filter((vertex) => arrivals.times[vertex] > allowing(target));
        const timed = { ...common, line: 0, says: `Round ${round + 1}: the latest arrival is ${shown(period)}.` };
        if (late.length === 0)
          return [timed, { ...common, line: 1, says: `Every vertex is in time for ${shown(target)}.` }];
        const ports = heldPorts(graph);
        const follow = late.some((vertex) => ports.includes(vertex))
          ? " The ports keep one lag, so all of them rise together."
          : "";
        const says = `Later than ${shown(target)}: ${named(graph, late)}. A register moves backward across each, into the slow path that ends there.${follow}`;
        return [timed, { ...common, line: 2, says, highlight: { vertices: late } }];
      },
    );
    if (outcome.feasible) return steps;
    const { text, paths, vertices } = explainCycle(graph, { start, target, cycle: outcome.cycle });
    return [...steps, { line: 3, says: text, highlight: { edges: paths.flat(), vertices, tone: "bad" } }];
  },
};

/** What each vertex's fan-out costs. */
function sharingNotes(graph: RetimingGraph, lags: Lags): string[] {
  const counts = retimedRegisters(graph, lags);
  return graph.ids.map((_, vertex) => {
    const own = counts.map((count, edge) => (graph.from[edge] === vertex ? count : 0));
    return row(graph.outgoing, vertex).length > 0 ? `needs ${sharedRegisters(graph, own)}` : "";
  });
}

/** The trace of retiming for the fewest registers. */
export const area: Algorithm = {
  code: [
    "a vertex needs as many registers as its fullest edge out",
    "repeat: by a maximum flow, find the set whose backward move saves most",
    "  if it saves any, make that move",
    "undo the moves that made no difference",
  ],
  steps(graph) {
    const at = (lags: Lags): Pick<Step, "lags" | "notes"> => ({ lags, notes: sharingNotes(graph, lags) });
    const count = (lags: Lags): number => sharedRegisters(graph, retimedRegisters(graph, lags));
    const start = new Int32Array(graph.ids.length);
    const steps: Step[] = [
      {
        line: 0,
        says: `With the edges out of each vertex sharing one chain, the graph needs ${count(start)} registers.`,
        ...at(start),
      },
    ];
    const lags = record(steps, fewestRegisters(graph, start), ({ raised, saving, ...live }) => {
      if (raised.length === 0) return [];
      const [before, highlight] = [live.lags.slice(), { vertices: [...raised] }];
      const after = before.map((lag, vertex) => lag + Number(raised.includes(vertex)));
      return [
        {
          line: 1,
          says: `Every edge that leaves ${named(graph, raised)} for the rest has a register, and moving those back would save ${saving}.`,
          highlight,
          ...at(before),
        },
        { line: 2, says: `Now it needs ${count(after)}.`, highlight, ...at(after) },
      ];
    });
    return [...steps, { line: 3, says: `No set saves any more, so ${count(lags)} is the fewest.`, ...at(lags) }];
  },
};

const HOLD_LINES: Readonly<Record<HoldStep["action"], number>> = { legalise: 0, hold: 1, time: 2, setup: 3 };

/** The trace of Lin and Zhou's search under setup and hold times. */
export const hold: Algorithm = {
  code: [
    "repeat: raise r until every edge has 0 or 1 registers",
    "  if a path is too quick, move back the register that starts it",
    "  else time the graph, and keep it if it is the best so far,",
    "    and raise r at the end of each path that is no better",
    "until the m-labels (who forced each raise) form a cycle",
  ],
  steps(graph, holdTime) {
    const steps: Step[] = [];
    const { best, cycle, reasons } = record(
      steps,
      shortestUnderHold(graph, holdTime),
      ({ action, raised, labels, ...live }) => {
        const lags = live.lags.slice();
        const notes = Array.from(labels, (label) => (label < 0 ? "no m" : `m = ${graph.ids[label]}`));
        const reason = live.reasons[raised[0]];
        const says = reason
          ? `${describeReason(graph, reason)} So r rises at ${named(graph, raised)}.`
          : `This retiming meets hold, with a period of ${shown(graphPeriod(graph, lags))}. The best so far is ${shown(live.best?.longest ?? 0)}.`;
        return [
          {
            line: HOLD_LINES[action],
            says,
            lags,
            notes,
            showTiming: !reason,
            highlight: { vertices: raised, edges: reason && pathOf(graph, reason) },
          },
        ];
      },
    );
    const headline = best ? `The best was ${shown(best.longest)}, shown here.` : "No retiming meets the hold time.";
    const proof =
      cycle.length > 0
        ? explainConflict(graph, `The m-labels go round ${named(graph, cycle)}. ${headline}`, reasons).text
        : headline;
    return [
      ...steps,
      {
        line: 4,
        says: proof,
        lags: best?.lags,
        notes: steps.at(-1)?.notes,
        highlight: { vertices: cycle, tone: "bad" },
      },
    ];
  },
};
