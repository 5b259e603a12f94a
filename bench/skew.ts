// Measures the gaps of the clock scheduling methods on small random graphs. Usage: npx tsx bench/skew.ts
import { loadSolver } from "../src/engine/numeric/lp.ts";
import { Random } from "../src/engine/numeric/random.ts";
import { sum } from "../src/engine/numeric/sum.ts";
import { retimeGraph } from "../src/engine/retime/retime.ts";
import { bruteOptimum, randomCase } from "../test/helpers/clock-schedule.ts";
import { graphOf } from "../test/helpers/retiming-graphs.ts";

const HEURISTICS = ["skew", "retime-skew", "skew-sgr"];

type Case = ReturnType<typeof randomCase> & { readonly best: number };

/** Up to five vertices, judged by brute force. */
function smallCase(seed: number): Case[] {
  const { graph, rules } = randomCase(seed);
  const best = bruteOptimum(graph, rules);
  return best === null ? [] : [{ graph, rules, best }];
}

/** A ring of 20 vertices with 10 chords, judged by the integer programme if that finishes. */
function largerCase(seed: number): Case[] {
  const random = new Random(seed);
  const delays = Array.from({ length: 20 }, () => 2 + random.below(9));
  const chords = Array.from({ length: 10 }, () => Array.from(random.permutation(20).subarray(0, 2)));
  const graph = graphOf(
    delays.map((delay, at) => [`v${at}`, delay, 1 + random.below(delay)]),
    [...delays.map((_, at) => [at, (at + 1) % 20]), ...chords].map(([from, to]) => [
      from,
      to,
      to < from ? 1 + random.below(2) : Number(random.below(3) === 0),
    ]),
  );
  const goal =
    seed % 2
      ? { objective: "period" as const, period: 0 }
      : { objective: "tolerance" as const, period: retimeGraph(graph).period + 4 };
  const rules = { ...goal, tolerance: 0, setup: 0, hold: 0 };
  const { schedule, figures } = retimeGraph(graph, { method: "skew-exact", methodOptions: { ...rules, timeLimit: 5 } });
  const proven = figures?.some(({ key, value }) => key === "gap" && value === 0);
  return schedule && proven ? [{ graph, rules, best: schedule[rules.objective] }] : [];
}

function measureGaps(title: string, cases: readonly Case[], methods: readonly string[]): void {
  console.log(title);
  for (const objective of ["period", "tolerance"] as const) {
    const own = cases.filter(({ rules }) => rules.objective === objective);
    for (const method of methods) {
      const gaps = own.flatMap(({ graph, rules, best }) => {
        const found = retimeGraph(graph, { method, methodOptions: rules }).schedule?.[objective];
        return found === undefined ? [] : [Math.abs(found - best) < 1e-5 ? 0 : (100 * Math.abs(found - best)) / best];
      });
      const counts = `${own.length} graphs, ${gaps.filter((gap) => gap === 0).length} optimal, ${own.length - gaps.length} unsolved`;
      const sizes = `gap ${(sum(gaps) / gaps.length).toFixed(1)}% on average and ${Math.max(...gaps).toFixed(0)}% at worst`;
      console.log(`${objective}, ${method}: ${counts}, ${sizes}`);
    }
  }
}

await loadSolver();
const seeds = Array.from({ length: 400 }, (_, seed) => seed);
measureGaps("Up to 5 vertices", seeds.flatMap(smallCase), [...HEURISTICS, "skew-exact"]);
measureGaps("20 vertices", seeds.slice(0, 60).flatMap(largerCase), HEURISTICS);
