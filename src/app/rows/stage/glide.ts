import type { RowsSnapshot } from "../../../engine/rows/case.ts";

const GLIDE_MILLISECONDS = 280;
/** With more cells than this, a frame takes too long for a glide to look like one. */
const MOST_GLIDING_CELLS = 60_000;

/** The cells part of the way from one snapshot to another, with the terminals of the second. O(cells). */
export function partWay(from: RowsSnapshot, to: RowsSnapshot, progress: number): RowsSnapshot {
  const mix = (start: Float32Array, end: Float32Array): Float32Array => {
    const mixed = new Float32Array(end.length);
    for (let cell = 0; cell < end.length; cell++) mixed[cell] = end[cell] + (1 - progress) * (start[cell] - end[cell]);
    return mixed;
  };
  return { ...to, x: mix(from.x, to.x), y: mix(from.y, to.y), depth: mix(from.depth, to.depth) };
}

/** Remembers where cells were last drawn, so that they set out from there when the snapshot changes. */
export class RowsGlider {
  private from: RowsSnapshot | undefined;
  private to: RowsSnapshot | undefined;
  private drawn: RowsSnapshot | undefined;
  private startedAt = 0;

  /** What to draw now. It is `snapshot` itself once the cells have arrived. */
  advance(snapshot: RowsSnapshot, now: number): RowsSnapshot {
    if (snapshot !== this.to) {
      const cells = snapshot.x.length;
      const welcome = cells <= MOST_GLIDING_CELLS && !matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.from = welcome && this.drawn?.x.length === cells ? this.drawn : undefined;
      this.to = snapshot;
      // Begun a frame ago, so that cells advance even if every frame brings a new snapshot.
      this.startedAt = now - 16;
    }
    const remaining = 1 - (now - this.startedAt) / GLIDE_MILLISECONDS;
    this.drawn = this.from && remaining > 0 ? partWay(this.from, snapshot, 1 - remaining ** 3) : snapshot;
    return this.drawn;
  }
}
