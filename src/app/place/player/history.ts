/** A record of a run that never outgrows its budget. */
export interface ThinnedHistory<Item> {
  /** Every `stride`th item from the first, then the latest. */
  readonly items: readonly Item[];
  readonly stride: number;
  /** How many items were ever added. */
  readonly added: number;
}

/** The history of a run that has no frame yet. */
export const EMPTY_HISTORY: ThinnedHistory<never> = { items: [], stride: 1, added: 0 };

/**
 * Adds an item, keeping at most `capacity` (never fewer than the first and the latest). When full it drops every
 * other item and from then on keeps half as many, so what remains is spread evenly over the whole run.
 */
export function record<Item>(
  { items, stride, added }: ThinnedHistory<Item>,
  item: Item,
  capacity: number,
): ThinnedHistory<Item> {
  const latestWasOnStride = added === 0 || (added - 1) % stride === 0;
  let kept = latestWasOnStride ? items : items.slice(0, -1);
  let newStride = stride;
  while (kept.length >= Math.max(2, capacity)) {
    kept = kept.filter((_, index) => index % 2 === 0);
    newStride *= 2;
  }
  return { items: [...kept, item], stride: newStride, added: added + 1 };
}

const HISTORY_BYTES = 64 * 1024 * 1024;
/** More frames than this would not show on the chart, however small they are. */
const MOST_FRAMES = 512;

/** How many frames of this size a run may hold. */
export function frameCapacity(frameBytes: number): number {
  return Math.min(MOST_FRAMES, Math.floor(HISTORY_BYTES / frameBytes));
}

/** A playhead that starts here rests on the first frame for about half a second, so that the start is seen. */
export const BEFORE_START = -0.08;

/** The last frame that a playhead has reached, or the first if it has reached none. Null stands for the latest. */
export function cursorAt<Item extends { readonly fraction: number }>(
  items: readonly Item[],
  playhead: number,
): Item | null {
  const index = Math.max(
    0,
    items.findLastIndex(({ fraction }) => fraction <= playhead),
  );
  return index < items.length - 1 ? items[index] : null;
}
