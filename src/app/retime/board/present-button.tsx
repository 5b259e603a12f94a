import { Minimize2, Presentation } from "lucide-react";
import { type ReactNode, Suspense, useEffect } from "react";
import { Button } from "../../ui/button.tsx";
import { lazyPart } from "../../ui/lazy-view.ts";
import { setPresenting, usePresenting } from "./presenting.ts";

const PresentedCode = lazyPart(async () => (await import("../present/presented-code.tsx")).PresentedCode);

/** One button starts and ends a presentation, so the keyboard's focus is never lost. */
export function PresentButton(): ReactNode {
  const presenting = usePresenting();
  useEffect(() => {
    if (!presenting) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    // Where full screen is missing or refused, as on some tablets, the presentation fills the window.
    if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
    // A dialog takes Escape first.
    const onKey = ({ key, defaultPrevented }: KeyboardEvent): void => {
      if (key === "Escape" && !defaultPrevented) setPresenting(false);
    };
    window.addEventListener("keydown", onKey, { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? setPresenting(false), { signal });
    return () => {
      stop.abort();
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, [presenting]);
  return (
    <div className="present-button">
      <Suspense>{presenting && <PresentedCode />}</Suspense>
      <Button
        icon={presenting ? Minimize2 : Presentation}
        variant={presenting ? "quiet" : "plain"}
        aria-label={presenting ? "End the presentation" : undefined}
        onClick={() => setPresenting(!presenting)}
      >
        {!presenting && "Present"}
      </Button>
    </div>
  );
}
