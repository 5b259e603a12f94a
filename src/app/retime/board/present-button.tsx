import { Minimize2, Presentation } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button } from "../../ui/button.tsx";
import { setPresenting, usePresenting } from "./presenting.ts";

/** One button starts and ends a presentation, so the keyboard's focus is never lost. */
export function PresentButton(): ReactNode {
  const presenting = usePresenting();
  useEffect(() => {
    if (!presenting) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    // Where full screen is missing or refused, as on some tablets, the presentation fills the window.
    if (document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => undefined);
    window.addEventListener("keydown", ({ key }) => key === "Escape" && setPresenting(false), { signal });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? setPresenting(false), { signal });
    return () => {
      stop.abort();
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, [presenting]);
  return (
    <div className="present-button">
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
