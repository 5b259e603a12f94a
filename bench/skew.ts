// Runs the clock scheduling methods on the circuits named, or with none measures their gaps on small random graphs.
// Usage: npx tsx bench/skew.ts [FILE.blif…]
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { readBlif } from "../src/engine/formats/read-blif.ts";
import { loadSolver } from "../src/engine/numeric/lp.ts";
import { sum } from "../src/engine/numeric/sum.ts";
import { retimeCircuit, retimeGraph } from "../src/engine/retime/retime.ts";
import { MOST_EXACT_EDGES } from "../src/engine/retime/skew/milp.ts";
import { bruteOptimum, randomCase } from "../test/helpers/clock-schedule.ts";

const HEURISTICS = ["skew", "retime-skew", "skew-sgr"];

function timeCircuit(path: string): void {
  const { netlist } = readBlif(readFileSync(path, "utf8"), path);
  const { before, period, circuit } = retimeCircuit(netlist);
  const edges = circuit.graph.from.length;
  console.log(`${basename(path)}: ${edges} edges, period ${before.period}, retimed ${period}`);
  for (const method of [...HEURISTICS, ...(edges <= MOST_EXACT_EDGES ? ["skew-exact"] : [])]) {
    for (const objective of ["period", "tolerance"] as const) {
      const start = process.cpuUsage();
      const { schedule, figures } = retimeCircuit(netlist, { method, methodOptions: { objective, portHold: false } });
      const { user, system } = process.cpuUsage(start);
      const gap = figures?.find(({ key }) => key === "gap");
      const outcome = `${schedule?.[objective].toFixed(2) ?? "none"}${gap ? `, gap ${gap.value.toFixed(1)}${gap.unit}` : ""}`;
      console.log(`  ${method}: ${objective} ${outcome}, ${((user + system) / 1e6).toFixed(1)} s CPU`);
    }
  }
}

function measureGaps(graphs: number): void {
  const cases = Array.from({ length: graphs }, (_, seed) => randomCase(seed)).flatMap(({ graph, rules }) => {
    const best = bruteOptimum(graph, rules);
    return best === null ? [] : [{ graph, rules, best }];
  });
  for (const objective of ["period", "tolerance"] as const) {
    const own = cases.filter(({ rules }) => rules.objective === objective);
    for (const method of [...HEURISTICS, "skew-exact"]) {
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
const paths = process.argv.slice(2);
if (paths.length > 0) paths.forEach(timeCircuit);
else measureGaps(400);
