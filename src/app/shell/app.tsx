import { Moon, Sun } from "lucide-react";
import { Tooltip } from "radix-ui";
import { type ReactNode, Suspense } from "react";
import { Help } from "../help/help.tsx";
import { FIRST_GUIDE, type ManualPlace } from "../help/manual-place.ts";
import { type Step, useWorkspace } from "../state/workspace.ts";
import { UnknownAddress } from "../links/unknown-address.tsx";
import { ErrorBoundary } from "../ui/error-boundary.tsx";
import { Intake } from "./intake.tsx";
import { FileWarningNotice } from "./notices.tsx";
import { WORKSPACES } from "./workspaces.ts";
import { StorageWarning } from "../runs/storage-notices.tsx";
import { RestoreNoticeOverOptimise, UnstoredWorkWarning } from "../session/session-notices.tsx";
import { toggleTheme, useTheme } from "../state/theme.ts";
import { IconButton } from "../ui/button.tsx";
import { DataButton } from "../storage/data-button.tsx";
import { ReleaseOffer } from "../storage/release-offer.tsx";
import { Steps } from "./steps.tsx";
import { SheetDock } from "../ui/sheet.tsx";

export function App(): ReactNode {
  const current = useWorkspace((state) => state.current);
  const visited = useWorkspace((state) => state.visited);
  return (
    <Tooltip.Provider delayDuration={350} disableHoverableContent>
      <Header />
      {WORKSPACES.filter(({ id }) => visited.has(id)).map(({ id, View }) => (
        <div key={id} className="workspace" hidden={id !== current}>
          <SheetDock>
            <ErrorBoundary name="workspace">
              <Suspense>
                <View />
              </Suspense>
            </ErrorBoundary>
          </SheetDock>
        </div>
      ))}
      <UnknownAddress />
      <RestoreNoticeOverOptimise />
      <FileWarningNotice />
      <Intake />
      <ReleaseOffer />
    </Tooltip.Provider>
  );
}

/** Where Help opens at each step. */
const GUIDES: Readonly<Record<Step, ManualPlace>> = {
  place: FIRST_GUIDE,
  rows: "guides/rows.md",
  route: "guides/route.md",
  retime: "guides/retime.md",
  compare: "guides/compare-heat.md",
};

function Header(): ReactNode {
  const step = useWorkspace((workspace) => workspace.current);
  const dark = useTheme((state) => state.theme === "dark");
  return (
    <header className="header">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
        Diestack
      </h1>
      <Steps />
      <StorageWarning />
      <UnstoredWorkWarning />
      <DataButton />
      <Help place={GUIDES[step]} />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? "Use the light theme" : "Use the dark theme"}
        onClick={toggleTheme}
      />
    </header>
  );
}
