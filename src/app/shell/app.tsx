import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { PlaceWorkspace } from "../place/place-workspace.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Header } from "./header.tsx";
import { Intake } from "./intake.tsx";

export function App(): ReactNode {
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <Header />
      <ErrorBoundary name="workspace">
        <PlaceWorkspace />
      </ErrorBoundary>
      <Intake />
    </Tooltip.Provider>
  );
}
