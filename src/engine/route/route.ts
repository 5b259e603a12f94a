import { finish, type Job, mapProgress, type MayWait } from "../jobs/job.ts";
import { connectivity } from "../netlist/connectivity.ts";
import type { Design } from "../netlist/design.ts";
import type { Placement } from "../place/grid.ts";
import { checkSlots } from "../place/score/legality.ts";
import { type PlaceOptions, resolvePlaceOptions } from "../place/place.ts";
import { aTree } from "./a-tree.ts";
import { RoutingState } from "./routing-state.ts";
import { chooseCapacities, trialTree } from "./capacities.ts";
import { Grower } from "./grower.ts";
import { TreeBuilder } from "./tree-builder.ts";
import { Maze } from "./maze.ts";
import { resolveRouteOptions, type RouteOptions } from "./options.ts";
import { ripUpAndReroute } from "./rip-up.ts";
import { type NetTree, NO_TREE, type Routing } from "./routing.ts";
import { spreadWithinSlots, subdivisionOf } from "./spread.ts";
import { improveTiming } from "./timing-passes.ts";
import { siteSettings } from "./true-routing.ts";

/** One moment of a routing job, with the means to look at the trees. */
export interface RoutingProgress extends MayWait {
  /** How much of the work is done, from 0 to 1. */
  readonly fraction: number;
  /** What is happening, in a few words for users. */
  readonly stage: string;
  /** The trees made so far, or null while the cells have no nodes yet. Call it before resuming the job. */
  snapshot(): Routing | null;
}

type TreeMaker = (pinNodes: Int32Array) => NetTree;

/** The temperatures are solved again after each such part of the nets. */
const HEAT_REFRESHES = 3;
const WORK_BETWEEN_YIELDS = 20_000;

/** Routes a placed design step by step. `placeOptions` are those it was placed with; the grid is the placement's own. */
export function* routingJob(
  design: Design,
  placement: Placement,
  placeOptions: PlaceOptions = {},
  routeOptions: RouteOptions = {},
): Job<RoutingProgress, Routing> {
  const placed = resolvePlaceOptions({ ...placeOptions, grid: placement.grid });
  const { viaCost, seed } = placed;
  const site = siteSettings(design.netlist, placed, resolveRouteOptions(routeOptions));
  const { settings } = site;
  checkSlots(design, placement);
  let shown: RoutingState | null = null;
  const stage = <Result>(
    name: string,
    from: number,
    to: number,
    job: Job<number, Result>,
  ): Job<RoutingProgress, Result> =>
    mapProgress(job, (part) => ({
      stage: name,
      fraction: from + part * (to - from),
      snapshot: () => shown?.snapshot() ?? null,
    }));

  const graph = connectivity(design.netlist);
  const steps = subdivisionOf(placement, settings.subdivision);
  const grid = { x: placement.grid.x * steps, y: placement.grid.y * steps, z: placement.grid.z };
  const cellNodes = yield* stage("Spreading cells", 0, 0.15, spreadWithinSlots(graph, placement, steps, seed));
  const builder = new TreeBuilder(grid, Math.max(1, viaCost * steps));
  const state = new RoutingState(design, { ...site, grid, stepsPerSlot: steps, cellNodes }, graph.pins, builder);
  shown = state;
  yield* stage("Choosing capacities", 0.15, 0.2, setCapacities(state));
  const maze = new Maze(builder, state.usage, state.capacities);
  yield* stage("Growing trees", 0.2, 0.5, construct(state, maze));
  if (settings.router === "elmore" && settings.timingPasses > 0) {
    yield* stage("Shortening the longest path", 0.5, 0.8, improveTiming(state, settings.timingPasses));
  }
  yield* stage("Rerouting crowded nets", 0.8, 0.99, ripUpAndReroute(state, maze));
  state.refreshHeat();
  return state.snapshot();
}

/** Routes a placed design in one call. */
export function route(
  design: Design,
  placement: Placement,
  placeOptions: PlaceOptions = {},
  routeOptions: RouteOptions = {},
): Routing {
  return finish(routingJob(design, placement, placeOptions, routeOptions));
}

/** Makes a tree for each net from `from` up to `to`, yielding the share of all nets that are done. */
function* makeTrees(
  state: RoutingState,
  [from, to]: readonly [number, number],
  make: TreeMaker,
  keep: (net: number, tree: NetTree) => void,
): Job<number, void> {
  for (let net = from, work = 0; net < to; net++) {
    const pinNodes = state.nodesOf(net);
    const tree = pinNodes.length > 0 ? make(pinNodes) : NO_TREE;
    keep(net, tree);
    work += pinNodes.length * tree.nodes.length + 50;
    if (work < WORK_BETWEEN_YIELDS && net < to - 1) continue;
    work = 0;
    yield (net + 1) / state.trees.length;
  }
}

function* setCapacities(state: RoutingState): Job<number, void> {
  const trials: NetTree[] = [];
  const make: TreeMaker = (pinNodes) => trialTree(state.builder, pinNodes);
  yield* makeTrees(state, [0, state.trees.length], make, (_, tree) => trials.push(tree));
  state.capacities.set(chooseCapacities(state.site.grid, state.site.settings, trials));
}

function* construct(state: RoutingState, maze: Maze): Job<number, void> {
  const { router } = state.site.settings;
  // The baselines take no notice of temperature until they are rerouted.
  const parts = router === "elmore" ? HEAT_REFRESHES : 1;
  const bound = (part: number): number => Math.floor((part * state.trees.length) / parts);
  for (let part = 0; part < parts; part++) {
    const grower = router === "elmore" ? new Grower(state.builder, state.elmore.parasitics) : null;
    const make: TreeMaker = (pinNodes) =>
      grower?.grow(pinNodes) ?? (router === "maze" ? maze.route(pinNodes) : aTree(state.builder, pinNodes));
    yield* makeTrees(state, [bound(part), bound(part + 1)], make, (net, tree) => state.set(net, tree));
    state.refreshHeat();
  }
}
