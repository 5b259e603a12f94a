import { Random } from "../../../src/engine/numeric/random.ts";
import { buildFilter } from "../../../src/engine/retime/probabilistic/filters.ts";
import { worstDelay } from "../../../src/engine/retime/probabilistic/probabilistic-graph.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import type { DelayDistribution, RetimingGraph } from "../../../src/engine/timing/retiming-graph.ts";
import { type Claim, type Figures, meanChange, meanOf, type Paper, publishedRows } from "../paper.ts";

/** Tables 4 and 5: the probabilities of delays 1, 2, 3 and so on. */
const ADDERS = [
  [0.4, 0.3, 0, 0.1, 0.1, 0, 0.1],
  [0.1, 0.1, 0.2, 0.2, 0.2, 0.1, 0.1],
  [0.1, 0, 0.1, 0, 0.4, 0, 0.4],
];
const MULTIPLIERS = [
  [0.5, 0, 0, 0.2, 0, 0, 0.1, 0.1, 0.1],
  [0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0.1, 0, 0.1],
  [0.1, 0.1, 0, 0, 0, 0, 0.3, 0, 0.5],
];
const DRAWS = 10;

function withDrawnDelays(graph: RetimingGraph, random: Random): RetimingGraph {
  const distributions = graph.ids.map((id, vertex): DelayDistribution => {
    if (vertex === graph.host) return [[0, 1]];
    const table = id.startsWith("×") ? MULTIPLIERS : ADDERS;
    return table[random.below(table.length)].flatMap((chance, at) => (chance > 0 ? [[at + 1, chance] as const] : []));
  });
  const delays = Float64Array.from(distributions, worstDelay);
  return { ...graph, distributions, delays, minDelays: delays };
}

function measure(filter: string): Figures {
  const random = new Random(1);
  const draws = Array.from({ length: DRAWS }, (): Figures => {
    const graph = withDrawnDelays(buildFilter(filter), random);
    const [half, most] = [0.5, 0.9].map((confidence) =>
      retimeGraph(graph, { method: "probabilistic", methodOptions: { confidence, yieldOf: "vertex" } }),
    );
    return {
      "Worst case": retimeGraph(graph).period,
      "At 50%": half.period,
      "At 90%": most.period,
      "True yield at 90% (%)": most.figures?.find(({ key }) => key === "sampledYield")?.value ?? null,
    };
  });
  return Object.fromEntries(Object.keys(draws[0]).map((column) => [column, meanOf((row) => row[column])(draws)]));
}

const gainAt = (percent: number, claimed: number): Claim => ({
  what: `Period at a confidence of ${percent}%, against the worst case`,
  claimed,
  unit: "change",
  kind: "gain",
  ours: meanChange(`At ${percent}%`, "Worst case"),
});

/** Table 6, whose nine rows give the means. */
export const probabilistic: Paper = {
  id: "probabilistic",
  citation: "Tongsima and others, Probabilistic Retiming: A Circuit Optimization Technique",
  setup:
    "Each adder and multiplier draws one of the paper's three distributions, and each vertex is tested by itself. " +
    "Figures are means over ten draws. The paper does not print its filters. Diestack's biquad and all-pole lattice " +
    "stand for two of them.",
  circuits: [],
  examples: ["biquad", "lattice"].map((name) => ({ name, measure: () => measure(name) })),
  published: publishedRows(["Worst case", "At 50%", "At 90%"], { biquad: [23, 11, 16], lattice: [46, 28, 35] }),
  claims: [gainAt(50, -43), gainAt(90, -29)],
};
