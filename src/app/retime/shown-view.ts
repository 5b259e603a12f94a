import { create } from "zustand";

/** An id from `RETIME_VIEWS`; null for the first. */
export const useRetimeView = create<{ readonly view: string | null }>(() => ({ view: null }));

export function showRetimeView(view: string): void {
  useRetimeView.setState({ view });
}
