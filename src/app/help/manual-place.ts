import { create } from "zustand";

/** A page of the manual by its path under docs/, with the anchor of a heading if wanted. */
export type ManualPlace = `${string}.md${string}`;

/** The guide that a newcomer reads first. */
export const FIRST_GUIDE: ManualPlace = "guides/first-placement.md";

/** The places in the manual that the reader has been to, the open one last. It is empty while the manual is closed. */
export const useManual = create<{ trail: readonly ManualPlace[] }>(() => ({ trail: [] }));

/** Opens the manual, or turns to another place in it. */
export function showManual(place: ManualPlace): void {
  useManual.setState(({ trail }) => ({ trail: [...trail, place] }));
}
