import { type ReactNode, useEffect, useMemo } from "react";
import type { Grid } from "../../../engine/place/grid.ts";
import { shownWiring, useRouted } from "../../state/routed.ts";
import { enterRouting } from "./actions.ts";
import { filteredNets, useDisplay } from "./display.ts";
import { FilterPanel } from "./filter-panel.tsx";
import { NetPanel } from "./net-panel.tsx";
import { useNetStudy } from "./net-study.ts";
import { RelocationOptions } from "./relocation-panel.tsx";
import { KeptRouting, ReportPanel } from "./report-panel.tsx";
import { RouteControls } from "./route-controls.tsx";
import { RouteStage } from "./route-stage.tsx";
import { RouteStrip } from "./route-strip.tsx";
import { RouterOptions, RouterPanel } from "./router-panel.tsx";
import "./route.css";

/** The second step of Place, which takes over its panels once a run has finished. */
export function RouteView({ grid }: { readonly grid: Grid }): ReactNode {
  useEffect(() => void enterRouting(), []);
  const wiring = useRouted(shownWiring);
  const filter = useDisplay((display) => display.filter);
  const nets = useMemo(() => (wiring ? filteredNets(wiring, filter) : new Int32Array()), [wiring, filter]);
  const study = useNetStudy();
  return (
    <main className="place route">
      <div className="panel setup">
        <div className="scroll">
          <RouterPanel />
          <RouterOptions />
          <RelocationOptions />
          <FilterPanel dies={grid.z} shown={nets.length} />
        </div>
        <RouteControls />
      </div>
      <RouteStage {...{ grid, nets, study }} />
      <div className="panel results">
        <ReportPanel />
        <NetPanel {...{ nets, study }} />
        <KeptRouting />
      </div>
      <RouteStrip study={study} />
    </main>
  );
}
