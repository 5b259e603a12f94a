import { type Job, mapProgress } from "../jobs/job.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { type CriticalCycle, SequentialTiming } from "../timing/sequential-timing.ts";
import { type Paths, repricedCycle, setWireDelays, timingPaths } from "./goals/paths.ts";
import { type Grid, slotDistance, type SlotDistance } from "./grid.ts";
import type { MethodIdea } from "./idea.ts";
import type { PlacementProblem, PlacementProgress } from "./method.ts";
import { libraryTiming } from "../timing/library/library-timing.ts";
import { placedWires, type TrueScale } from "./scale/wires.ts";
import { keptInZones } from "./zones.ts";

/**
 * The same job, with the critical cycle of each snapshot added to its idea. Without `retimed` it is the longest path
 * between flip-flops. The timing is set up on the first call of `idea`, and shares nothing with the method's own.
 */
export function withCriticalCycle(
  job: Job<PlacementProgress, Uint16Array>,
  problem: PlacementProblem,
  retimed: boolean = true,
): Job<PlacementProgress, Uint16Array> {
  const { netlist } = problem.design;
  if (!netlist.hasLogic) return job;
  const { trueScale } = problem;
  if (trueScale) return withLibraryPath(job, problem, trueScale);
  let finder: CycleFinder | undefined;
  return mapProgress(job, (progress) => ({
    ...progress,
    idea(): MethodIdea {
      const idea = progress.idea?.() ?? { caption: progress.stage };
      finder ??= new CycleFinder(netlist, problem.grid, retimed);
      const { critical, period } = finder.find(keptInZones(progress.snapshot(), problem));
      if (critical.length === 0) return idea;
      const closed = retimed && critical[0].from === critical[critical.length - 1].to;
      return { ...idea, critical, caption: `${idea.caption}. Critical ${closed ? "cycle" : "path"}: period ${period}` };
    },
  }));
}

/** At true scale the idea shows the critical path that the library's timer finds. */
function withLibraryPath(
  job: Job<PlacementProgress, Uint16Array>,
  problem: PlacementProblem,
  scale: TrueScale,
): Job<PlacementProgress, Uint16Array> {
  const {
    design: { netlist },
    grid,
  } = problem;
  return mapProgress(job, (progress) => ({
    ...progress,
    idea(): MethodIdea {
      const idea = progress.idea?.() ?? { caption: progress.stage };
      const slots = keptInZones(progress.snapshot(), problem);
      const { criticalPath, period, timeUnit } = libraryTiming(netlist, placedWires(netlist, { grid, slots }, scale));
      const critical = criticalPath
        .slice(1)
        .flatMap(({ cell, through }, at) => (through === "wire" ? { from: criticalPath[at].cell, to: cell } : []));
      const periodNs = ((period * timeUnit) / 1000).toFixed(3);
      return { ...idea, critical, caption: `${idea.caption}. Critical path: period ${periodNs} ns` };
    },
  }));
}

class CycleFinder {
  private readonly paths: Paths;
  private readonly timing: SequentialTiming;
  private readonly distance: SlotDistance;
  private last: CriticalCycle | undefined;

  constructor(netlist: Netlist, grid: Grid, retimed: boolean) {
    this.paths = timingPaths(netlist, retimed);
    this.timing = new SequentialTiming(this.paths.graph);
    this.distance = slotDistance(grid);
  }

  find(slots: Uint16Array): { critical: NonNullable<MethodIdea["critical"]>; period: number } {
    const { graph, drivers, readers } = this.paths;
    setWireDelays(this.paths, slots, this.distance);
    // The cycle of the frame before is nearly critical still, so the search is short from there.
    this.last = this.timing.criticalCycle(repricedCycle(this.paths, this.last));
    const { edges, ratio } = this.last;
    // A cycle through vertex 0 is a path between two of the cells that it stands for, so it is listed from there.
    const opening = Math.max(
      0,
      edges.findIndex((edge) => graph.from[edge] === 0),
    );
    const inOrder = [...edges.slice(opening), ...edges.slice(0, opening)].filter(
      // The edges that tie a held gate to vertex 0 are no wires.
      (edge) => drivers[edge] !== readers[edge] || (graph.from[edge] === 0) === (graph.to[edge] === 0),
    );
    return {
      critical: inOrder.map((edge) => ({ from: drivers[edge], to: readers[edge] })),
      period: Math.ceil(ratio - 1e-9),
    };
  }
}
