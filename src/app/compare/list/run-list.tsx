import { FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { openRunFiles } from "../../runs/open-run-files.ts";
import { type RunSummary, undoDelete, useSavedRuns } from "../../runs/saved-runs.ts";
import { useWorkspace, viewIn } from "../../state/workspace.ts";
import { useRowsRuns } from "../../runs/rows-run-store.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatNumber } from "../../ui/format.ts";
import { PairButton } from "../pair-button.tsx";
import { DeletedRowsRun, RowsDetails, RowsItems } from "../rows/rows-list.tsx";
import { useComparedRowsRuns, useSelectedRowsRun } from "../rows/selection.ts";
import { MOST_COMPARED, toggleCompared, useComparedRuns, useSelectedRun } from "../selection.ts";
import { RunDetails } from "./run-details.tsx";
import { DeletedRun, RunRow } from "./run-row.tsx";
import { markedName } from "../../../engine/place/score/verdict.ts";
import "./run-list.css";

/** More runs than fit a small window get a filter. */
const FILTERED_FROM = 7;

/** A run's peak, in K. */
function peakOf({ metrics, routing, settings }: RunSummary): number {
  return routing ? settings.technology.ambientK + routing.figures.peakRise : metrics.maxTemperature;
}

/** A run's wire or, if it is routed, its period, in the units of its scale. */
function headline({ metrics: { wirelength, wirelengthUm }, routing }: RunSummary): string {
  if (!routing)
    return `wire ${formatNumber(wirelengthUm ?? wirelength)} ${wirelengthUm === undefined ? "slots" : "µm"}`;
  const { figures, trueFigures } = routing;
  return trueFigures
    ? `period ${formatNumber(trueFigures.routedPeriodNs, 3)} ns`
    : `path ${formatNumber(figures.maxDelay)} ps`;
}

/** Every kept run, pinned ones first, and what can be done with the selected one. */
export function RunList(): ReactNode {
  const { runs, ready, deleted } = useSavedRuns();
  const compared = useComparedRuns();
  const rowsRuns = useRowsRuns((state) => state.runs);
  const comparesRows = useComparedRowsRuns().length > 0;
  const selectedRows = useSelectedRowsRun();
  const selectedSlots = useSelectedRun();
  const selected = selectedRows ? null : selectedSlots;
  const { text } = useTemperatureFormat();
  // Thermal shows the peaks of stacks that are finer and may be edited. A second peak beside them would mislead.
  const inThermal = useWorkspace((state) => viewIn(state, "compare") === "compare/thermal");
  // With no run ticked, the empty view offers the pair itself.
  const offersPair = useWorkspace((state) => viewIn(state, "compare") === "compare/runs") && compared.length > 0;
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/);
  const matching = <Run extends Pick<RunSummary, "name" | "pinned">>(all: readonly Run[]): Run[] =>
    all
      .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
      .toSorted((a, b) => Number(b.pinned) - Number(a.pinned));
  const listed = matching(runs);
  const listedRows = matching(rowsRuns);
  const count = runs.length + rowsRuns.length;
  return (
    <section className="panel run-list" aria-label="Runs">
      <div className="section-head">
        <h2>Runs{count > 0 && ` · ${formatNumber(count)}`}</h2>
        <FileButton icon={FolderOpen} multiple onPick={(files) => void openRunFiles(files)}>
          Open run
        </FileButton>
      </div>
      {(count >= FILTERED_FROM || query !== "") && (
        <input
          aria-label="Filter the runs"
          placeholder="Filter by name"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <ul>
        {listedRows.length > 0 && (
          <li className="run-group">
            On rows <span>not comparable with slots</span>
          </li>
        )}
        <RowsItems listed={listedRows} selected={selectedRows} />
        {listedRows.length > 0 && listed.length > 0 && <li className="run-group">On slots</li>}
        {listed.map((run) => (
          <RunRow
            key={run.id}
            run={run}
            title={markedName(run)}
            index={compared.indexOf(run)}
            full={compared.length === MOST_COMPARED}
            selected={run === selected}
            onToggle={toggleCompared}
          >
            {!inThermal && `Peak ${text(peakOf(run), 1)} · `}
            {headline(run)}
          </RunRow>
        ))}
        {ready && listed.length + listedRows.length === 0 && (
          <li className="note">{count > 0 ? "No run has that name." : "Every finished run is kept here."}</li>
        )}
      </ul>
      {deleted && <DeletedRun name={deleted.name} onUndo={undoDelete} />}
      <DeletedRowsRun />
      {selectedRows && <RowsDetails key={selectedRows.id} run={selectedRows} />}
      {selected && <RunDetails key={selected.id} run={selected} index={compared.indexOf(selected)} />}
      {offersPair && !comparesRows && (
        <div className="pair-again">
          <PairButton variant="plain" />
        </div>
      )}
    </section>
  );
}
