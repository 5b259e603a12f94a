import { beforeAll, describe, expect, test } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { netlistCounts } from "../../../src/engine/netlist/stats.ts";
import { loadSolver } from "../../../src/engine/numeric/lp.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { freedoms } from "../../../src/engine/retime/hold/freedom.ts";
import { relocateBuffers } from "../../../src/engine/retime/hold/relocation.ts";
import { shortestUnderHold } from "../../../src/engine/retime/hold/search.ts";
import { cutAtRegisters } from "../../../src/engine/retime/hold/stages.ts";
import { retimeCircuit, retimeGraph } from "../../../src/engine/retime/retime.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import { isLegal, type RetimingGraph, sharedRegisters, withTies } from "../../../src/engine/timing/retiming-graph.ts";
import { outputWaves, readLines } from "../../helpers/blif.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { allRetimings, graphOf, randomRing } from "../../helpers/retiming-graphs.ts";
import { plainSetupHold } from "../../helpers/setup-hold.ts";

beforeAll(loadSolver);

const ring = graphOf(
  [
    ["A", 10, 1],
    ["B", 30, 2],
    ["C", 20, 4],
    ["D", 6, 2],
    ["E", 20, 3],
  ],
  [
    [0, 1, 0],
    [1, 2, 0],
    [2, 3, 1],
    [3, 4, 0],
    [4, 0, 1],
  ],
);

const setupHold = (graph: RetimingGraph, methodOptions: Record<string, unknown>) =>
  retimeGraph(graph, { method: "setup-hold", methodOptions });
const marsh = (graph: RetimingGraph, methodOptions: Record<string, unknown>) =>
  retimeGraph(graph, { method: "marsh", methodOptions });

/** Random graphs, some with wires and ties, each with limits and every retiming measured. */
function* cases(count: number) {
  for (let seed = 0; seed < count; seed++) {
    const random = new Random(seed);
    const plain = randomRing(random, { wires: seed % 3 === 0 });
    const pick = () => random.below(plain.ids.length);
    const graph = seed % 4 === 0 ? withTies(plain, [[pick(), pick(), 0]]) : plain;
    const all = [...allRetimings(graph)].map(({ lags, counts }) => ({
      lags,
      counts,
      registers: sharedRegisters(graph, counts),
      ...plainSetupHold(graph, lags),
    }));
    const period = seed % 5 === 0 ? 0 : 1 + random.below(6) + Math.min(...all.map(({ longest }) => longest));
    yield { graph, all, hold: random.below(5), period, longest: period > 0 ? period - 1 : Infinity };
  }
}

/** Every way to put at most `total` buffers on `wires` wires. */
function* spreads(wires: number, total: number): Generator<number[]> {
  if (wires === 0) return yield [];
  for (let first = 0; first <= total; first++)
    for (const rest of spreads(wires - 1, total - first)) yield [first, ...rest];
}

describe("hold from inputs", () => {
  // Three inverters in a row, with a register after the second.
  const { netlist } = readLines(
    ".model m; .inputs a; .outputs y; .names a g; 0 1; .names g h; 0 1; .latch h q 0; .names q y; 0 1",
  );
  const retime = (method: string, methodOptions: Record<string, unknown>) =>
    retimeCircuit(netlist, { method, methodOptions });

  test("keeps a register far enough from an input, or says that none can be", () => {
    expect(retime("setup-hold", { hold: 4 })).toMatchObject({ feasible: true, period: 2 });
    expect(retime("setup-hold", { hold: 3, inputHold: true })).toMatchObject({ feasible: true, period: 3 });
    expect(retime("setup-hold", { hold: 4, inputHold: true }).feasible).toBe(false);
    expect(retime("marsh", { hold: 3, inputHold: true }).explanation.text).toMatch(/fewer registers than 1\./);
  });

  test("pads the path from an input", () => {
    // The register stays behind its two gates, so two buffers make up the hold time.
    const padded = retime("marsh", { formulation: "padding", hold: 4, inputHold: true });
    expect(padded).toMatchObject({ feasible: true, period: 4, registers: 1 });
    expect(padded.figures?.[0]).toMatchObject({ key: "buffers", value: 2 });
  });
});

describe("setup-hold", () => {
  test("takes the papers' ring from 60 to 46 on setup alone, and to 50 with hold", () => {
    expect(setupHold(ring, { hold: 0 })).toMatchObject({ before: { period: 60 }, period: 46 });
    const { period, explanation } = setupHold(ring, { hold: 4 });
    expect(period).toBe(50);
    expect(explanation.text).toMatch(/No period shorter than 50.*as little as 3/);
    expect(setupHold(ring, { hold: 7 }).feasible).toBe(false);
  });

  test("steps as the paper does, and ends on a cycle of m-labels", () => {
    const steps: string[] = [];
    let last = new Int32Array(0);
    const { cycle } = finish(shortestUnderHold(ring, 4), ({ action, raised, labels }) => {
      steps.push([action, ...raised.map((vertex) => ring.ids[vertex] + ring.ids[labels[vertex]])].join(" "));
      last = labels.slice();
    });
    expect(steps.slice(0, 3)).toEqual(["time", "setup CA", "hold EC"]);
    expect(cycle.length).toBeGreaterThan(1);
    expect(cycle.map((vertex) => last[vertex])).toEqual(cycle.map((_, index) => cycle.at(index - 1)));
  });

  test("agrees with brute force on the period, and on the registers at that period", () => {
    const verdicts = new Set<boolean>();
    for (const { graph, all, hold } of cases(600)) {
      const valid = all.filter(({ shortest }) => shortest >= hold);
      const answer = setupHold(graph, { setup: 2, hold });
      verdicts.add(answer.feasible);
      expect(answer.feasible).toBe(valid.length > 0);
      if (!answer.feasible) continue;
      const best = Math.min(...valid.map(({ longest }) => longest));
      const registers = Math.min(...valid.filter(({ longest }) => longest === best).map((one) => one.registers));
      expect(answer).toMatchObject({ period: best + 2, registers });
      expect(valid.find(({ lags }) => lags.join() === answer.lags.join())?.longest).toBe(best);
    }
    expect(verdicts.size).toBe(2);
  });

  test("ends on a graph that is not strongly connected", () => {
    const line = graphOf(
      [
        ["a", 3],
        ["b", 1],
        ["c", 3],
        ["alone", 2],
      ],
      [
        [0, 1, 0],
        [1, 2, 0],
      ],
    );
    expect(setupHold(line, { hold: 1 }).period).toBe(3);
    expect(setupHold(line, { hold: 2 }).period).toBe(4);
  });
});

describe("marsh", () => {
  test.each(["I", "II"])("formulation %s agrees with brute force", (formulation) => {
    for (const { graph, all, hold, period, longest } of cases(600)) {
      const valid = all.filter((one) => one.shortest >= hold && one.longest <= longest);
      const answer = marsh(graph, { formulation, setup: 1, hold, period });
      expect(answer.feasible).toBe(valid.length > 0);
      if (!answer.feasible) continue;
      expect(answer.registers).toBe(Math.min(...valid.map(({ registers }) => registers)));
      expect(valid.map(({ lags }) => lags.join())).toContain(answer.lags.join());
    }
  });

  test("padding and formulation III are legal, and III is never worse than padding or II", () => {
    const pads = { bufferDelay: 2, bufferMinDelay: 1.5 };
    let gains = 0;
    for (const { graph, hold, period, longest } of cases(150)) {
      const [moved, padded, mixed] = ["II", "padding", "III"].map((formulation) => {
        const answer = marsh(graph, { formulation, setup: 1, hold, period, ...pads });
        if (!answer.feasible) return Infinity;
        const timing = plainSetupHold(graph, answer.lags, { ...pads, buffers: answer.buffers });
        expect(isLegal(graph, answer.lags)).toBe(true);
        expect(timing.shortest).toBeGreaterThanOrEqual(hold);
        expect(timing.longest).toBeLessThanOrEqual(longest);
        expect(answer.period).toBe(timing.longest + 1);
        return 3 * answer.registers + (answer.figures?.[0].value ?? 0);
      });
      expect(mixed).toBeLessThanOrEqual(Math.min(moved, padded));
      if (mixed < padded) gains++;
    }
    expect(gains).toBeGreaterThan(5);
  });

  test("padding is the least that brute force finds", () => {
    const seen = new Set<number>();
    for (const { graph: free, hold, longest } of cases(150)) {
      if (free.to.length > 5) continue;
      // With no sharing and no movement, every stretch of every edge is a wire of its own.
      const still = free.ids.flatMap((_, vertex) => [[vertex, 0, 0] as const, [0, vertex, 0] as const]);
      const graph = withTies({ ...free, groups: free.groups.map((_, edge) => edge) }, still);
      const lags = new Int32Array(graph.ids.length);
      const period = longest === Infinity ? 0 : plainSetupHold(graph, lags).longest + 1;
      let least = Infinity;
      for (const spread of spreads(
        graph.registers.reduce((total, count) => total + count + 1, 0),
        3,
      )) {
        const total = spread.reduce((a, b) => a + b);
        const buffers = new Map(Array.from(graph.registers, (count, edge) => [edge, spread.splice(0, count + 1)]));
        const timing = plainSetupHold(graph, lags, { buffers, bufferDelay: 2 });
        if (timing.shortest >= hold && timing.longest <= (period || Infinity)) least = Math.min(least, total);
      }
      const found = marsh(graph, { formulation: "padding", hold, period, bufferDelay: 2 }).figures?.[1].value;
      expect(found === undefined || found > 3 ? Infinity : found).toBe(least);
      seen.add(least);
    }
    expect(seen.size).toBe(5);
  });

  test("relocation moves buffers back across gates, to where branches share them", () => {
    const fork = graphOf(
      [
        ["in", 0],
        ["g", 1],
        ["h", 1],
        ["y", 0],
        ["z", 0],
      ],
      [
        [0, 1, 0],
        [0, 2, 0],
        [1, 3, 0],
        [2, 4, 0],
      ],
    );
    const stages = cutAtRegisters(fork, new Int32Array(5));
    expect([...relocateBuffers(stages, Int32Array.of(0, 0, 2, 2))]).toEqual([2, 2, 0, 0]);
    expect(sharedRegisters(stages.graph, relocateBuffers(stages, Int32Array.of(0, 0, 3, 1)))).toBe(3);
  });

  test("freedom is the range of each lag", () => {
    for (const { graph, all, longest } of cases(200)) {
      if (graph.wireDelays.some((delay) => delay > 0)) continue;
      const fast = all.filter((one) => one.longest <= longest);
      const ranges = graph.ids.map((_, vertex) => fast.map(({ lags }) => lags[vertex]));
      expect([...finish(freedoms(graph, longest))].map(Math.abs)).toEqual(
        ranges.map((lags) => Math.max(...lags) - Math.min(...lags)),
      );
    }
  });

  test("refuses what it cannot do", () => {
    const large = graphOf(
      Array.from({ length: 3001 }, (_, vertex) => [`v${vertex}`, 1]),
      [],
    );
    expect(() => marsh(large, { formulation: "I" })).toThrow(/at most 3000 vertices/);
    expect(() => marsh(ring, { period: 1, setup: 2 })).toThrow(/at least the setup time/);
    expect(() => marsh(ring, { bufferMinDelay: 2 })).toThrow(/at most the buffer's greatest/);
    expect(() => marsh(ring, { formulation: "III", hold: 5000 })).toThrow(/at most 1000 times/);
  });
});

describe("on a netlist", () => {
  test.each(["padding", "III"])("%s writes real buffers that meet hold, and keeps behaviour", (formulation) => {
    let added = 0;
    for (let seed = 0; seed < 20; seed++) {
      const original = randomNetlist(seed, 12 + seed);
      const result = retimeCircuit(original, { method: "marsh", methodOptions: { formulation, hold: 3 } });
      expect(result.feasible).toBe(true);
      const { graph } = circuitGraph(result.netlist);
      const timing = plainSetupHold(graph, new Int32Array(graph.ids.length));
      expect(timing.shortest).toBeGreaterThanOrEqual(3);
      expect(timing.longest).toBe(result.period);
      expect(outputWaves(result.netlist)).toEqual(outputWaves(original));
      added += netlistCounts(result.netlist).gates - netlistCounts(original).gates;
    }
    expect(added).toBeGreaterThan(20);
  });

  test("a flip-flop that may not move still has a hold time, and an input has none", () => {
    const loop = readLines(".outputs q; .latch q q 1; .end").netlist;
    expect(retimeCircuit(loop, { method: "setup-hold" }).feasible).toBe(false);
    const padded = retimeCircuit(loop, { method: "marsh", methodOptions: { formulation: "III", hold: 2 } });
    expect(netlistCounts(padded.netlist)).toMatchObject({ gates: 2, flipFlops: 1 });
    const entry = readLines(".inputs a; .outputs q; .latch a q 1; .end").netlist;
    expect(retimeCircuit(entry, { method: "setup-hold", methodOptions: { hold: 5 } }).feasible).toBe(true);
  });
});
