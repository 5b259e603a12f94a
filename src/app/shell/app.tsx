import { Tooltip } from "radix-ui";
import { type ReactNode, Suspense } from "react";
import { useWorkspace } from "../state/workspace.ts";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Header } from "./header.tsx";
import { Intake } from "./intake.tsx";
import { WORKSPACES } from "./workspaces.ts";

export function App(): ReactNode {
  const { current, visited } = useWorkspace();
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <Header />
      {WORKSPACES.filter(({ id }) => visited.has(id)).map(({ id, View }) => (
        <div key={id} className="workspace" hidden={id !== current}>
          <ErrorBoundary name="workspace">
            <Suspense>
              <View />
            </Suspense>
          </ErrorBoundary>
        </div>
      ))}
      <Intake />
    </Tooltip.Provider>
  );
}
