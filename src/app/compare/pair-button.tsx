import type { ReactNode } from "react";
import { useDesign } from "../state/design.ts";
import { useEngine } from "../state/engine.ts";
import { useSettings } from "../state/settings.ts";
import { Button } from "../ui/button.tsx";
import { Progress } from "../ui/progress.tsx";
import { cancelPair, placePair, usePair } from "./pair.ts";

/** One click from the open circuit to a comparison. */
export function PairButton({ variant }: { readonly variant: "plain" | "primary" }): ReactNode {
  const { progress, problem } = usePair();
  const { settings, problems } = useSettings();
  const opened = useDesign((state) => state.open !== null && state.opening === null);
  const crashed = useEngine((state) => state.crash !== null);
  if (progress) return <Progress {...progress} onCancel={cancelPair} />;
  return (
    <>
      <Button
        variant={variant}
        disabled={!opened || crashed || !settings}
        onClick={() => void (settings && placePair(settings))}
      >
        Shortest wires against Even temperature
      </Button>
      {problems.length > 0 && <p className="problem">Correct “{problems[0].label}” in Place first.</p>}
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}
