// Measures MARSH III's gap to the best padded retiming, on small random graphs. Usage: npx tsx bench/hold.ts
import { finish } from "../src/engine/jobs/job.ts";
import { loadSolver } from "../src/engine/numeric/lp.ts";
import { Random } from "../src/engine/numeric/random.ts";
import { leastPadding } from "../src/engine/retime/hold/padding.ts";
import { relocateBuffers } from "../src/engine/retime/hold/relocation.ts";
import { cutAtRegisters } from "../src/engine/retime/hold/stages.ts";
import { settlingEdges } from "../src/engine/retime/hold/synchronisers.ts";
import { type GraphRetiming, retimeGraph } from "../src/engine/retime/retime.ts";
import { graphPeriod } from "../src/engine/timing/arrivals.ts";
import { type RetimingGraph, sharedRegisters } from "../src/engine/timing/retiming-graph.ts";
import { allRetimings, randomRing } from "../test/helpers/retiming-graphs.ts";

const buffersOf = ({ figures }: GraphRetiming): number => figures?.[0].value ?? 0;

function areaOf(graph: RetimingGraph, methodOptions: Record<string, unknown>): number {
  const result = retimeGraph(graph, { method: "marsh", methodOptions });
  return result.feasible ? 3 * result.registers + buffersOf(result) : Infinity;
}

/** The reference pads every legal retiming in turn, and takes the best. */
function measureGap(graphs: number): void {
  const ratios = { padding: [] as number[], III: [] as number[] };
  for (let seed = 0; seed < graphs; seed++) {
    const random = new Random(seed);
    const graph = randomRing(random);
    const limits = { hold: 1 + random.below(4), period: retimeGraph(graph).period + 1 + random.below(4) };
    const rules = { hold: limits.hold, longest: limits.period, bufferDelay: 1, bufferMinDelay: 1 };
    const areas = Array.from(allRetimings(graph), ({ lags, counts }) => {
      if (graphPeriod(graph, lags) > limits.period) return Infinity;
      const stages = cutAtRegisters(graph, lags);
      const progress = { stage: "", fraction: 0 };
      const { buffers } = finish(
        leastPadding(
          stages,
          { ...rules, paddableEdges: counts.length, settling: settlingEdges(stages.graph) },
          progress,
        ),
      );
      if (!buffers) return Infinity;
      return 3 * sharedRegisters(graph, counts) + sharedRegisters(stages.graph, relocateBuffers(stages, buffers));
    });
    const best = Math.min(...areas);
    if (best === Infinity) continue;
    for (const formulation of ["padding", "III"] as const) {
      ratios[formulation].push(areaOf(graph, { ...limits, formulation }) / best);
    }
  }
  for (const [name, all] of Object.entries(ratios)) {
    const found = all.filter((ratio) => ratio < Infinity);
    const mean = found.reduce((a, b) => a + b) / found.length;
    const matched = all.filter((ratio) => ratio <= 1).length;
    console.log(
      `${name}: ${all.length} graphs, ${matched} matched, ${all.length - found.length} unsolved, area ratio ${mean.toFixed(3)} on average and ${Math.max(...found).toFixed(2)} at worst`,
    );
  }
}

await loadSolver();
measureGap(300);
