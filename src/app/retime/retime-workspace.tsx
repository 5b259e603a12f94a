import type { ReactNode } from "react";
import { ShownView, ViewTabs } from "../ui/view-tabs.tsx";
import { PresentButton } from "./board/present-button.tsx";
import { showRetimeView, useRetimeView } from "./shown-view.ts";
import { RETIME_VIEWS } from "./views.ts";
import "./retime.css";

export function RetimeWorkspace(): ReactNode {
  const { view } = useRetimeView();
  const shown = RETIME_VIEWS.find(({ id }) => id === view) ?? RETIME_VIEWS[0];
  return (
    <main className="retime">
      <div className="panel retime-bar">
        <ViewTabs label="Retime views" views={RETIME_VIEWS} shown={shown} onChoose={showRetimeView} />
        {shown !== RETIME_VIEWS[0] && <PresentButton />}
      </div>
      <ShownView view={shown} />
    </main>
  );
}
