import type { Task } from "../../jobs/task.ts";
import { alignRow } from "./align.ts";
import { type MoveSettings, Mover } from "./moves.ts";
import type { Region, RegionPlacement } from "./region.ts";

/** One region's share of a round of annealing. */
export interface RegionWork extends MoveSettings {
  readonly region: Region;
  /** How many times a cell is visited, in all. */
  readonly visits: number;
}

/** About three milliseconds of work. */
const VISITS_PER_YIELD = 1024;

/** Anneals a region at one temperature, visiting its cells in turn. At 0 it then aligns each row. Linear in the visits. */
export const annealRegion: Task<RegionWork, RegionPlacement, { readonly fraction: number }> = {
  name: "anneal-region",
  *run(work) {
    const mover = new Mover(work.region, work);
    yield { fraction: 0 };
    for (let done = 0; done < work.visits; done += VISITS_PER_YIELD) {
      visitCells(mover, done, Math.min(work.visits, done + VISITS_PER_YIELD));
      yield { fraction: done / work.visits };
    }
    for (let row = 0; work.temperature === 0 && row < work.region.rowY.length; row++) {
      alignRow(mover.layout, row);
      if (row % 16 === 15) yield { fraction: 1 };
    }
    return mover.layout.placement();
  },
};

function visitCells(mover: Mover, from: number, to: number): void {
  for (let visit = from; visit < to; visit++) mover.visit(visit % mover.layout.cells);
}
