import { describe, expect, it } from "vitest";
import * as z from "zod";
import {
  buildSample,
  commandLine,
  compareRuns,
  createDesign,
  createRun,
  evaluatePlacement,
  finish,
  finishAsync,
  flow,
  flowRun,
  numberOption,
  place,
  placementJob,
  planSweep,
  readRunFile,
  slotPosition,
  sweepJob,
  withHistory,
  writeRunFile,
  writeSweepSvg,
} from "../../../src/engine/index.ts";
import { runDifferences } from "../../../src/engine/runs/differences.ts";
import { writeRunLink } from "../../../src/engine/runs/files/run-link.ts";

const design = createDesign(buildSample("correlator", 4));
const cells = design.netlist.cellNames.length;
const grid = "2x2x2";
const dealt = (shift = 0) => Array.from({ length: cells }, (_, cell) => (cell + shift) % 8);
const deal = {
  id: "deal",
  options: { shift: { min: 0, max: 7, initial: 0, integer: true } },
  run: (_, { shift }) => dealt(shift),
};
const placeBy = (run, options = {}) => place(design, { grid, method: { id: "mine", run }, ...options });
const runOf = (settings) => createRun({ design, settings, slots: place(design, settings).slots, createdAt: 0 });

describe("a method of the user's own", () => {
  it("keeps a legal result as it is, whether a function, a generator or a promise gives it", async () => {
    const generator = function* () {
      yield 0.5;
      return dealt();
    };
    const later = { id: "later", run: () => Promise.resolve(dealt()) };
    const awaited = await finishAsync(placementJob(design, { grid, method: later }));
    for (const { slots, legalised } of [placeBy(() => dealt()), placeBy(generator), awaited])
      expect([[...slots], legalised]).toEqual([dealt(), 0]);
    expect(() => placeBy(later.run)).toThrow("mine is async");
    const [point] = await finishAsync(sweepJob(design, planSweep({ seed: [1] }, { grid, method: later })));
    expect([...point.slots]).toEqual(dealt());
  });

  it("is offered nets, a cost and an evaluator that agree with the metrics", () => {
    let seen;
    const placement = placeBy((problem) => {
      const slots = problem.scatter();
      const span = (net, axis) => {
        const along = net.cells.map((cell) => problem.position(slots[cell])[axis]);
        return Math.max(...along) - Math.min(...along);
      };
      const cost = (net) => net.weight * (span(net, 0) + span(net, 1) + problem.viaCost * span(net, 2));
      seen = [
        problem.nets.reduce((sum, net) => sum + cost(net), 0),
        problem.cost(slots),
        problem.evaluate(slots).metrics,
      ];
      expect(problem.cellNets[3]).toEqual(problem.nets.filter((net) => net.cells.includes(3)));
      return slots;
    });
    const { metrics } = evaluatePlacement(design, placement);
    expect(seen).toEqual([metrics.cost, metrics.cost, metrics]);
  });

  it("draws random numbers that follow the seed", () => {
    const shuffled = (seed) => placeBy(({ random }) => random.permutation(cells).map((at) => at % 8), { seed }).slots;
    expect(shuffled(1)).toEqual(shuffled(1));
    expect(shuffled(1)).not.toEqual(shuffled(2));
  });

  it("reports progress while a plain function runs, into the history too, and can be cancelled there", () => {
    const heard = [];
    const run = ({ progress }) => {
      progress(0.5, "Half", dealt(1));
      heard.push("after");
      return dealt();
    };
    const options = { grid, method: { id: "mine", run } };
    const { history } = finish(withHistory(placementJob(design, options), design, options), ({ stage }) =>
      heard.push(stage),
    );
    expect(heard).toEqual(["Start", "Placing", "Half", "after"]);
    expect([...history.find(({ stage }) => stage === "Half").slots]).toEqual(dealt(1));
    const cancel = ({ stage }) => {
      if (stage === "Half") throw new RangeError("enough");
    };
    expect(() => finish(placementJob(design, options), cancel)).toThrow(RangeError);
  });

  it("is told how many cells were moved to make its result legal", () => {
    const { slots, legalised } = placeBy(() => new Uint16Array(cells));
    expect(legalised).toBe(slots.filter((slot) => slot !== 0).length);
    expect(legalised).toBeGreaterThan(cells / 2);
    const fixed = [{ name: design.netlist.cellNames[0], x: 1, y: 1, z: 1 }];
    const held = placeBy(({ allows }) => (expect([allows(0, 0), allows(0, 7)]).toEqual([false, true]), dealt()), {
      fixed,
    });
    expect(slotPosition(held.grid, held.slots[0])).toEqual([1, 1, 1]);
    expect(held.legalised).toBeGreaterThan(0);
  });

  it.each([
    [() => undefined, "returned undefined, and not a list"],
    [() => [0], `returned 1 slots for ${cells} cells`],
    [() => dealt().with(2, 0.5), "returned 0.5 as the slot of cell 2"],
    [() => dealt().with(2, 8), "returned 8 as the slot of cell 2"],
    [() => dealt().with(2, 65536), "returned 65536 as"],
    [() => dealt().with(2, -1), "returned -1 as"],
    [() => dealt().with(2, NaN), "returned NaN as"],
    [({ cost }) => cost([1]), "gave cost() 1 slots"],
    [({ missing }) => missing(), "threw TypeError"],
    [async function* () {}, "is an async generator"],
  ])("is named when its result is wrong: %#", (run, message) => {
    expect(() => placeBy(run)).toThrow(`the method mine ${message}`);
  });

  it("has what it threw as the cause, in a sweep too", () => {
    const cause = new Error("stuck");
    const method = {
      ...deal,
      run: () => {
        throw cause;
      },
    };
    const fault = expect.objectContaining({ cause, message: "with shift 1: the method deal threw Error: stuck" });
    expect(() => finish(sweepJob(design, planSweep({ shift: [1] }, { grid, method })))).toThrow(fault);
  });

  it.each([
    [{ id: "wire" }, "is built in"],
    [{ id: "a b" }, "needs an id"],
    [{ run: 3 }, "has no function run"],
    [{ options: { seed: { initial: true } } }, "Diestack uses itself"],
    [{ options: { "a b": { initial: true } } }, "cannot be a flag"],
    [{ options: { shift: { min: 0, max: 1, initial: 2 } } }, "an initial value that it allows"],
  ])("is refused if it is malformed: %j", (change, message) => {
    expect(() => place(design, { grid, method: { ...deal, ...change } })).toThrow(message);
  });

  it("has its options checked, however they are declared", () => {
    const shift = numberOption({ label: "Shift", help: "Where to begin.", min: 0, max: 7, initial: 2 });
    for (const options of [{ shift }, z.object({ shift })]) {
      const method = { ...deal, options };
      expect([...place(design, { grid, method }).slots]).toEqual(dealt(2));
      expect(() => place(design, { grid, method, methodOptions: { shift: 9 } })).toThrow("from 0 to 7, not 9");
    }
  });

  it("refines a start only if it says how", () => {
    const start = dealt(3);
    expect(() => place(design, { grid, method: deal, start })).toThrow("has no function refine");
    const method = { ...deal, refine: (_, __, given) => given };
    expect([...place(design, { grid, method, start }).slots]).toEqual(start);
  });

  it("makes runs that open and compare without it, but are placed again only with it", () => {
    const run = runOf({ grid, method: deal, methodOptions: { shift: 3 } });
    const read = readRunFile(writeRunFile(run), "a.run.json");
    expect(read).toEqual(run);
    expect(read.name).toContain(", deal, ");
    expect(compareRuns([read, runOf({ grid, method: "mincut" })])).toHaveLength(2);
    const edited = runOf({ grid, method: { ...deal, version: "2" } });
    expect(runDifferences(read, edited)).toEqual(["shift 3 → 0", "another version of the method"]);
    expect(writeRunLink(read)).toBeNull();
    expect(commandLine(read)).toMatch(/^diestack rerun \S+ --method path\/to\/deal.mjs$/);
    expect(() => place(design, read.settings)).toThrow("holds none of its code");
    expect(place(design, { ...read.settings, method: deal }).slots).toEqual(run.slots);
  });

  it("is refused in a run file that names it by a path", () => {
    const text = writeRunFile(runOf({ grid, method: deal })).replaceAll('"deal"', '"./deal.mjs"');
    expect(() => readRunFile(text, "a.run.json")).toThrow("settings.custom.id");
  });

  it("is swept over its options and beside built-in methods", () => {
    const results = finish(sweepJob(design, planSweep({ shift: [1, 2] }, { grid, method: deal })));
    expect(results.map(({ slots }) => [...slots])).toEqual([dealt(1), dealt(2)]);
    expect(writeSweepSvg(results, { x: "shift", y: "cost" })).toContain("Shift");
    const mixed = finish(sweepJob(design, planSweep({ method: [deal, "mincut"] }, { grid })));
    expect(mixed.map(({ values }) => values.method)).toEqual(["deal", "mincut"]);
    expect(mixed.map(({ slots }) => slots)).toEqual(
      [deal, "mincut"].map((method) => place(design, { grid, method }).slots),
    );
    expect(() => planSweep({ method: [deal, { ...deal }] })).toThrow("two methods with the same id");
  });

  it("places for the whole flow", async () => {
    const method = { id: "copy", run: () => place(design, { grid, effort: "fast" }).slots };
    const result = await flow(design, { place: { grid, effort: "fast", method }, relocation: { relocate: "none" } });
    expect(result.legalised).toBe(0);
    expect(readRunFile(writeRunFile(flowRun(result, 0)), "a").name).toContain("flow with copy");
  });
});
