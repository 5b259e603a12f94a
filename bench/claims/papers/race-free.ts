import { CORRELATOR, teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { type Figures, meanChange, meanOf, type Paper } from "../paper.ts";

const DRAWS = 20;

function measure(): Figures {
  const { graph } = teachingGraph(CORRELATOR);
  const random = new Random(1);
  const draws = Array.from({ length: DRAWS }, () => {
    const electrical = Array.from(graph.from, () => ({
      clockDelay: random.below(9),
      setup: 1 + random.below(2),
      clockToQ: 1 + random.below(2),
    }));
    const { feasible, before, period, pathTables } = retimeGraph({ ...graph, electrical }, { method: "race-free" });
    const races = (when: "before" | "after"): boolean => pathTables?.[when]?.races.flat().includes(true) ?? false;
    return { feasible, before: before.period, period, raced: races("before"), races: !feasible || races("after") };
  });
  const solved = draws.filter(({ feasible }) => feasible);
  return {
    "Plain, as given": retimeGraph(graph).before.period,
    "Plain, retimed": retimeGraph(graph, { method: "race-free" }).period,
    "As given": solved.reduce((total, { before }) => total + before, 0) / solved.length,
    Retimed: solved.reduce((total, { period }) => total + period, 0) / solved.length,
    "Draws that race": draws.filter(({ raced }) => raced).length,
    "Of those, mended": draws.filter(({ raced, races }) => raced && !races).length,
  };
}

/** Table 1, whose five rows give the mean. */
export const raceFree: Paper = {
  id: "race-free",
  citation: "Soyata, Friedman and Mulligan, Integration of Clock Skew and Register Delays into a Retiming Algorithm",
  setup:
    "The paper's five graphs are only in its figures, and were not rebuilt, so its gain in period gets no verdict. " +
    "Its largest is the correlator, which here has twenty draws of clock delays from 0 to 8 and register times of 1 or 2.",
  circuits: [],
  examples: [{ name: "correlator", measure }],
  claims: [
    {
      what: "Graphs with races that retiming mends",
      claimed: 100,
      unit: "%",
      kind: "gain",
      ours: meanOf((row) => (100 * (row["Of those, mended"] ?? NaN)) / (row["Draws that race"] ?? NaN)),
    },
    { what: "Period", claimed: -44, unit: "change", kind: "context", ours: meanChange("Retimed", "As given") },
  ],
};
