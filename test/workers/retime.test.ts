import fc from "fast-check";
import { expect, test } from "vitest";
import { createRetimingGraph } from "../../src/engine/timing/retiming-graph.ts";
import { retimeService } from "../../workers/retime/service.ts";

const stage = fc.record({ delay: fc.integer({ min: 1, max: 5 }), wire: fc.nat(12), registers: fc.nat(2) });

test("the slacks that are shown count each register where it sits along its wire", async () => {
  const property = fc.asyncProperty(fc.array(stage, { minLength: 2, maxLength: 6 }), async (stages) => {
    const graph = createRetimingGraph({
      ids: stages.map((_, at) => `v${at}`),
      delays: Float64Array.from(stages, ({ delay }) => delay),
      from: Int32Array.from(stages.keys()),
      to: Int32Array.from(stages.keys(), (at) => (at + 1) % stages.length),
      registers: Int32Array.from(stages, ({ registers }, at) => registers + Number(at === 0)),
      wireDelays: Float64Array.from(stages, ({ wire }) => wire),
    });
    const report = await retimeService.retime({ graph }, { method: "wire" }, () => {});
    if ("error" in report) throw new Error(report.error.message);
    expect(report.pathDelays.after).toHaveLength(stages.length);
    expect(Math.max(...report.pathDelays.before)).toBe(report.before.period);
    expect(Math.max(...report.pathDelays.after)).toBeLessThan(report.after.period + 1e-6);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
