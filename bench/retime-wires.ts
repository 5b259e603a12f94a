// Places each circuit at 8x8x4, and times the retiming methods for wires, alone and with the registers given slots.
// Usage: npx tsx bench/retime-wires.ts FILE.blif…
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { retimePlaced } from "../src/engine/flow/retime-placed.ts";
import { readBlif } from "../src/engine/read/blif/read-blif.ts";
import { createDesign } from "../src/engine/netlist/design.ts";
import { Random } from "../src/engine/numeric/random.ts";
import { slotDistance } from "../src/engine/place/grid.ts";
import { evaluatePlacement } from "../src/engine/place/metrics/evaluate.ts";
import { place } from "../src/engine/place/place.ts";
import { retimeGraph } from "../src/engine/retime/retime.ts";
import { circuitGraph } from "../src/engine/timing/circuit-graph.ts";

function timed<Result>(work: () => Result): [result: Result, time: string] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, `${((user + system) / 1e6).toFixed(2)} s`];
}

for (const path of process.argv.slice(2)) {
  const design = createDesign(readBlif(readFileSync(path, "utf8"), path).netlist);
  const placement = place(design, { effort: "fast" });
  const distance = slotDistance(placement.grid);
  const { graph } = circuitGraph(design.netlist, { wires: (a, b) => distance(placement.slots[a], placement.slots[b]) });
  const random = new Random(1);
  // Lin and Zhou's ranges: gates from 1 to 2, and wires from 0.2 to 5.
  const real = {
    ...graph,
    delays: graph.delays.map((delay) => delay * (1 + random.fraction())),
    wireDelays: graph.wireDelays.map(() => 0.2 + 4.8 * random.fraction()),
  };
  for (const [label, subject] of Object.entries({ placed: graph, random: real })) {
    const results = ["wire", "wire-incremental", "wire-fast"].map((method) => {
      const [{ period, figures }, time] = timed(() => retimeGraph(subject, { method }));
      return `${method} ${period.toFixed(3)} in ${time} (${figures?.at(-1)?.key} ${figures?.at(-1)?.value})`;
    });
    console.log(`${basename(path)}, ${label} delays: ${results.join(", ")}`);
  }
  const wire = evaluatePlacement(design, placement).metrics.wirelength;
  for (const method of ["wire", "min-period"]) {
    const [result, time] = timed(() => retimePlaced(design, placement, {}, { method }));
    const after = evaluatePlacement(createDesign(result.netlist), result.placement).metrics.wirelength;
    console.log(
      `  in slots by ${method}: period ${result.placedPeriod}, promised ${result.period.toFixed(2)}, reached ${result.reachedPeriod};`,
      `registers ${result.before.registers} to ${result.registers} (${result.ideal.registers} if all shared); wire ${wire} to ${after}; ${result.movedCells} cells moved; ${time}`,
    );
  }
}
