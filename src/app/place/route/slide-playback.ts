import { create } from "zustand";

const SLIDE_MS = 2500;

/** How far the relocated vias are drawn along their way, from 0 to 1; null while the wires are shown instead. */
export const useSlideMoment = create<{ moment: number | null }>(() => ({ moment: null }));

let frame = 0;

export function showMoment(moment: number | null): void {
  cancelAnimationFrame(frame);
  useSlideMoment.setState({ moment });
}

export function playSlides(): void {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return showMoment(1);
  const started = performance.now();
  const tick = (): void => {
    const moment = Math.min(1, (performance.now() - started) / SLIDE_MS);
    showMoment(moment);
    if (moment < 1) frame = requestAnimationFrame(tick);
  };
  tick();
}
