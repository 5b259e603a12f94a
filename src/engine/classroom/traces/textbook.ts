import { sum } from "../../numeric/sum.ts";
import { bellmanFord, periodConstraintList, searchMatrix } from "../../retime/textbook/constraints.ts";
import { pathMatrices, pathMatricesJob, type PathMatrices } from "../../retime/textbook/matrices.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import { formatCount } from "../../wording.ts";
import { shown } from "../quantities.ts";
import { type Algorithm, inequality, named, record, type Step } from "./step.ts";

/** The trace of Floyd and Warshall's algorithm filling in W and D. */
export const matrices: Algorithm = {
  code: [
    "fill in each vertex alone, and each edge",
    "for each vertex k, and each pair u, v:",
    "  if u → k → v has fewer registers, or as few and more delay, take it",
    "W and D are complete",
  ],
  steps(graph) {
    const steps: Step[] = [];
    let before: PathMatrices | undefined;
    const result = record(steps, pathMatricesJob(graph), ({ middle, ...live }) => {
      const [old, now] = [before, structuredClone(live)];
      const flat = ({ registers, delays }: PathMatrices): string[] =>
        registers.flatMap((row, first) => Array.from(row, (count, last) => `${count} ${delays[first][last]}`));
      const earlier = old && flat(old);
      const changed = flat(now).flatMap((entry, at) => (earlier && entry !== earlier[at] ? [at] : []));
      before = now;
      if (middle < 0)
        return [{ line: 0, says: "At first only paths of one edge or none are known.", matrices: { ...now, changed } }];
      const says = `Paths may now pass through ${graph.ids[middle]}. That finds a better one for ${changed.length} of the pairs.`;
      return [{ line: 2, says, highlight: { vertices: [middle] }, matrices: { ...now, changed } }];
    });
    const says =
      "W is the fewest registers from each row's vertex to each column's, and D the greatest delay of such a path.";
    return [...steps, { line: 3, says, matrices: { ...result, changed: [] } }];
  },
};

/** The trace of Bellman-Ford on the constraints for one period. */
export const constraints: Algorithm = {
  code: [
    "an edge asks r(u) − r(v) ≤ w; D(u, v) > period asks r(u) − r(v) ≤ W − 1",
    "draw each as an arc v → u, and set every r to 0",
    "while an arc has r(u) > r(v) + its length: lower r(u) to that",
    "  if the lowerings form a cycle: the period is impossible",
    "r is a retiming that meets the period",
  ],
  steps(graph, period) {
    const list = periodConstraintList(graph, pathMatrices(graph), period);
    const slow = [...list.keys()].filter((arc) => list[arc].forPeriod);
    const { ids } = graph;
    const using = (inUse: readonly number[]): Pick<Step, "inequalities"> => ({ inequalities: { list, inUse } });
    const steps: Step[] = [
      {
        line: 0,
        says: `The period is ${shown(graphPeriod(graph))}, and we want ${shown(period)}. No edge may lose more than the w registers that it has, and each slower path must keep one. The list leaves out inequalities that a tighter one implies.`,
        showTiming: true,
        ...using([]),
      },
      {
        line: 1,
        says: `This is the constraint graph: an arc for each inequality, as long as its limit, and r in each vertex. Paths slower than ${shown(period)} give ${formatCount(slow.length, "marked arc")}.`,
        ...using([]),
        constraints: list,
        highlight: { edges: slow },
      },
    ];
    const outcome = record(steps, bellmanFord(ids.length, list), ({ pass, constraint, lags }) => {
      const { first, last } = list[constraint];
      const because = first === last ? ", so" : `. As r(${ids[last]}) is ${shown(lags[last])},`;
      const says = `Pass ${pass}: ${inequality(graph, list[constraint])} does not hold${because} r(${ids[first]}) drops to ${shown(lags[first])}.`;
      return [
        {
          line: 2,
          says,
          constraints: list,
          ...using([constraint]),
          lags: lags.slice(),
          highlight: { edges: [constraint], vertices: [first] },
        },
      ];
    });
    if (!Array.isArray(outcome)) {
      return [
        ...steps,
        {
          line: 4,
          says: `Every inequality holds. These lags give a period of ${shown(graphPeriod(graph, outcome))}.`,
          lags: outcome,
          ...using([]),
          showTiming: true,
        },
      ];
    }
    const vertices = outcome.map((arc) => list[arc].first);
    const says = `The arcs through ${named(graph, vertices)} form a cycle of length ${shown(sum(outcome.map((arc) => list[arc].limit)))}. Added up, their inequalities ask 0 to be less than 0, so no retiming reaches ${shown(period)}.`;
    return [
      ...steps,
      {
        line: 3,
        says,
        constraints: list,
        ...using(outcome),
        lags: steps.at(-1)?.lags,
        highlight: { edges: outcome, vertices, tone: "bad" },
      },
    ];
  },
};

/** The trace of the binary search over the entries of D. */
export const search: Algorithm = {
  code: [
    "sort the entries of D: the best period is one of them",
    "while more than one is left, try the middle one with Bellman-Ford:",
    "  if it can be met, drop all that are longer",
    "  if not, drop it and all that are shorter",
    "the one that is left is the shortest period",
  ],
  steps(graph) {
    const steps: Step[] = [];
    let best: Step["lags"];
    const { period, lags } = record(steps, searchMatrix(graph, pathMatrices(graph)), ({ lags: found, ...range }) => {
      const { periods, probe } = range;
      const opening = {
        line: 0,
        says: `A critical path's delay is an entry of D, and there are only ${periods.length} different ones.`,
        range: { ...range, probe: undefined },
      };
      const trying = { line: 1, says: `Try ${shown(periods[probe])}.`, range, lags: best };
      best = found ?? best;
      const verdict = found
        ? {
            line: 2,
            says: `These lags meet ${shown(periods[probe])}, so nothing longer matters.`,
            range: { ...range, high: probe },
          }
        : {
            line: 3,
            says: `The constraints for ${shown(periods[probe])} have a negative cycle, so nothing shorter can work either.`,
            range: { ...range, low: probe + 1 },
          };
      return [...(steps.length === 0 ? [opening] : []), trying, { ...verdict, lags: best }].map((step) => ({
        ...step,
        showTiming: true,
      }));
    });
    return [
      ...steps,
      { line: 4, says: `The shortest period is ${shown(period)}.`, lags, showTiming: true, range: steps.at(-1)?.range },
    ];
  },
};
