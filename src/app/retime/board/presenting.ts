import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";
import { useWorkspace } from "../../state/workspace.ts";

const usePresentation = create<{ readonly on: boolean }>(() => ({ on: false }));

/** While it is on, `<html>` has `data-presenting`, and whatever has the class `not-presented` is hidden. */
export function setPresenting(on: boolean): void {
  usePresentation.setState({ on });
  document.documentElement.toggleAttribute("data-presenting", on);
}

/** Whether a presentation is on. */
export const isPresenting = (): boolean => usePresentation.getState().on;

useWorkspace.subscribe(({ current }) => current === "retime" || setPresenting(false));

export interface Clicker {
  readonly onBack?: () => void;
  readonly onNext?: () => void;
}

/** Whether the view is being presented. A clicker's keys, Page Up and Page Down, work whenever Retime is shown. */
export function usePresenting({ onBack, onNext }: Clicker = {}): boolean {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = event.key === "PageUp" ? onBack : event.key === "PageDown" ? onNext : undefined;
    if (!action || event.ctrlKey || event.metaKey || useWorkspace.getState().current !== "retime") return;
    // In a dialog these keys scroll, and must change nothing behind it.
    if (event.target instanceof Element && event.target.closest(".dialog")) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
  return usePresentation(({ on }) => on);
}
