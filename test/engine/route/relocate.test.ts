import { beforeAll, describe, expect, it } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { loadSolver } from "../../../src/engine/numeric/lp.ts";
import { place } from "../../../src/engine/place/place.ts";
import { routedTemperatures } from "../../../src/engine/route/heat.ts";
import { columnsOf } from "../../../src/engine/route/relocate/columns.ts";
import { edgesOf } from "../../../src/engine/route/relocate/legs.ts";
import { MoveFinder } from "../../../src/engine/route/relocate/moves.ts";
import { chooseMoves } from "../../../src/engine/route/relocate/programme.ts";
import { relocate } from "../../../src/engine/route/relocate/relocate.ts";
import { Rounds } from "../../../src/engine/route/relocate/rounds.ts";
import { evaluateRouting } from "../../../src/engine/route/report.ts";
import { route } from "../../../src/engine/route/route.ts";
import { treeSize, unpackTrees } from "../../../src/engine/route/routing.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { expectSoundRouting } from "../../helpers/routing.ts";

function routedSample(seed, gates, grid, options = {}) {
  const design = createDesign(randomNetlist(seed, gates));
  // A published method stays as it is, so tuning our own placer does not change which vias can move.
  const placement = place(design, { grid, effort: "fast", method: "mincut", seed: 2 });
  return { design, routing: route(design, placement, {}, { viaSize: "large", ...options }) };
}

/** Each pin and fork, with the next one toward the driver. */
function topology({ nodes, parents, pinPoints }) {
  const isEnd = (point) => pinPoints.includes(point) || parents.filter((parent) => parent === point).length > 1;
  const endAbove = (point) => (point < 0 || isEnd(point) ? nodes[point] : endAbove(parents[point]));
  return [...nodes.keys()].filter(isEnd).map((point) => [nodes[point], endAbove(parents[point])]);
}

const small = routedSample(5, 120, "4x4x3");
const weighted = (weights, { kelvin }) => kelvin.reduce((total, value, cell) => total + weights[cell] * value, 0);

beforeAll(loadSolver);

describe("relocation", () => {
  it.each([
    [{}, {}],
    [{ detourWire: 0 }, { router: "maze" }],
    [
      { detourWire: 0, columnHeat: "vertical" },
      { router: "maze", stack: "pathak-lim" },
    ],
    [{}, { stack: "pathak-lim" }],
    [{ detourWire: 30 }, { router: "a-tree" }],
    [{ relocate: "greedy" }, {}],
    [{ relocate: "ilp", detourWire: 0 }, {}],
  ])("cools the stack and spoils nothing, with %o on %o", async (options, routeOptions) => {
    const { design, routing } = routedSample(5, 120, "4x4x3", routeOptions);
    const moved = await relocate(design, routing, options);
    const temperatures = routedTemperatures(design, moved.routing, moved.routing.usage);
    const [before, after] = [routing, { ...moved.routing, temperatures }].map((one) => evaluateRouting(design, one));
    expectSoundRouting(moved.routing);
    expect(moved.routing.temperatures).toEqual(temperatures);
    expect(after.peakRise).toBeLessThan(before.peakRise);
    expect(after.maxDelay).toBeLessThanOrEqual(before.maxDelay);
    expect(after).toMatchObject({ overflow: 0, tsvs: before.tsvs, wirelength: before.wirelength + moved.wireAdded });
    expect(moved.wireAdded).toBeLessThanOrEqual(((options.detourWire ?? 5) / 100) * before.wirelength);
    expect(moved).toMatchObject({ peakRiseBefore: before.peakRise, meanRiseBefore: before.meanRise });
    const [old, fresh] = [routing, moved.routing].map(({ trees }) => unpackTrees(trees));
    expect(fresh.map(topology)).toEqual(old.map(topology));
    expect(fresh.map((tree) => treeSize(routing.grid, tree).vias)).toEqual(
      old.map((tree) => treeSize(routing.grid, tree).vias),
    );

    const usage = routing.usage.filter((_, edge) => edge % 3 === 2);
    for (const { from, to, range } of moved.slides) {
      expect(range).toContain(from);
      usage[from]--;
      usage[to]++;
    }
    expect(usage).toEqual(moved.routing.usage.filter((_, edge) => edge % 3 === 2));
  });

  it("adds to no edge that is over its capacity", async () => {
    const { design, routing } = routedSample(5, 120, "4x4x3", { wireCapacity: 2, viaCapacity: 1 });
    const { usage } = (await relocate(design, routing)).routing;
    expect(evaluateRouting(design, routing).overflow).toBeGreaterThan(0);
    expect(usage.every((nets, edge) => nets <= Math.max(routing.usage[edge], routing.capacities[edge]))).toBe(true);
  });

  it("leaves a single die as it is, and refuses bad options", async () => {
    const { design, routing } = routedSample(2, 30, "2x2x1");
    expect(await relocate(design, routing)).toMatchObject({ routing, movedVias: 0, slides: [] });
    await expect(relocate(design, routing, { detourWire: -1 })).rejects.toThrow(/from 0 to 100/);
  });
});

describe("the column model", () => {
  const { design, routing } = small;

  it("is exact where there is one column", () => {
    const lumped = routedSample(5, 120, "4x4x3", { thermalCells: 1 });
    const { state } = new Rounds(lumped.design, lumped.routing);
    const weights = Float64Array.of(0.2, 0.3, 0.5);
    const usage = state.usage.slice();
    usage[2]++;
    const fall =
      weighted(weights, state.temperatures) - weighted(weights, routedTemperatures(design, state.site, usage));
    const { gain, vias } = columnsOf(lumped.design, state, weights, "vertical");
    expect(gain(0, vias[0]) / fall).toBeCloseTo(1, 4);
  });

  it("foresees what the full solver finds for one more small via in the best tile", () => {
    const thin = { ...routing, settings: { ...routing.settings, viaWidths: [1] } };
    const rounds = new Rounds(design, { ...thin, temperatures: routedTemperatures(design, thin, thin.usage) });
    const { state } = rounds;
    const { weights } = rounds.hotSpots();
    const { gain, vias, tileOf } = columnsOf(design, state, weights, "solved");
    const sites = Array.from({ length: 2 * state.builder.area }, (_, site) => gain(tileOf(site), vias[tileOf(site)]));
    const usage = state.usage.slice();
    usage[3 * sites.indexOf(Math.max(...sites)) + 2]++;
    const fall = weighted(weights, state.temperatures) - weighted(weights, routedTemperatures(design, thin, usage));
    expect(Math.max(...sites) / fall).toBeCloseTo(1, 1);
  });
});

it("the exact programme chooses as well as brute force", () => {
  const rounds = new Rounds(small.design, small.routing);
  const { state, slack } = rounds;
  const { usage, capacities, site } = state;
  const columns = columnsOf(small.design, state, rounds.hotSpots().weights, "solved");
  const [wirePrice, wireLeft] = [1e-5, 12];
  const all = finish(new MoveFinder(state).moves({ columns, slack, wirePrice })).toSorted((a, b) => b.gain - a.gain);
  const worth = (moves) => {
    const [used, vias] = [usage.slice(), columns.vias.slice()];
    let [gained, wire] = [0, 0];
    for (const move of moves) {
      for (const edge of edgesOf(site.grid, move.leg.path)) used[edge]--;
      for (const edge of edgesOf(site.grid, move.path)) used[edge]++;
      gained += columns.gain(move.toTile, vias[move.toTile]++) - columns.gain(move.fromTile, --vias[move.fromTile]);
      wire += move.wire;
    }
    const legal = new Set(moves.map(({ net }) => net)).size === moves.length && wire <= wireLeft;
    return legal && used.every((nets, edge) => nets <= capacities[edge]) ? gained - wirePrice * wire : -Infinity;
  };
  for (const stride of [1, 2, 5]) {
    const moves = all.filter((_, index) => index % stride === 0).slice(0, 10);
    const subsets = Array.from({ length: 1 << 10 }, (_, bits) => moves.filter((__, index) => (bits >> index) & 1));
    const best = Math.max(...subsets.map(worth));
    const choice = { moves, columns, grid: site.grid, usage, capacities, wirePrice, wireLeft };
    expect(best).toBeGreaterThan(0);
    expect(worth(finish(chooseMoves(choice, true))) / best).toBeCloseTo(1, 5);
  }
});
