import { type RefObject, useEffect, useEffectEvent } from "react";
import { type GestureHandlers, Gestures } from "./gestures.ts";

/** Listens for as long as the element is mounted, so that a drag outlasts the renders it causes. */
export function useGestures(element: RefObject<HTMLElement | null>, handlers: GestureHandlers): void {
  const latest = useEffectEvent(() => handlers);
  useEffect(() => {
    const gestures = element.current && new Gestures(element.current, () => latest());
    return () => gestures?.dispose();
  }, [element]);
}
