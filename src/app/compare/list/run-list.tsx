import { FolderOpen, Pin } from "lucide-react";
import { type ReactNode, useState } from "react";
import { openRunFiles, type RunSummary, undoDelete, useSavedRuns } from "../../runs/saved-runs.ts";
import { useWorkspace, viewIn } from "../../state/workspace.ts";
import { Button } from "../../ui/button.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatNumber } from "../../ui/format.ts";
import { PairButton } from "../pair-button.tsx";
import { RunTag } from "../run-tag.tsx";
import { MOST_COMPARED, toggleCompared, useCompare, useComparedRuns, useSelectedRun } from "../selection.ts";
import { RunDetails } from "./run-details.tsx";
import { markedName } from "../../../engine/place/score/verdict.ts";
import "./run-list.css";

/** More runs than fit a small window get a filter. */
const FILTERED_FROM = 7;

interface RowProps {
  readonly run: RunSummary;
  /** Its place among the runs compared, or −1. */
  readonly index: number;
  readonly full: boolean;
  readonly selected: boolean;
}

/** A run's peak, in K. */
function peakOf({ metrics, routing, settings }: RunSummary): number {
  return routing ? settings.technology.ambientK + routing.figures.peakRise : metrics.maxTemperature;
}

/** A run's wire or, if it is routed, its period, in the units of its scale. */
function headline({ metrics: { wirelength, wirelengthUm }, routing }: RunSummary): string {
  if (!routing)
    return `wire ${wirelengthUm === undefined ? formatNumber(wirelength) : `${formatNumber(wirelengthUm)} µm`}`;
  const { figures, trueFigures } = routing;
  return trueFigures
    ? `period ${formatNumber(trueFigures.routedPeriodNs, 3)} ns`
    : `path ${formatNumber(figures.maxDelay)} ps`;
}

function Row({ run, index, full, selected }: RowProps): ReactNode {
  const { id, name, pinned } = run;
  const { text } = useTemperatureFormat();
  // Thermal shows the peaks of stacks that are finer and may be edited. A second peak beside them would mislead.
  const inThermal = useWorkspace((state) => viewIn(state, "compare") === "compare/thermal");
  const shut = full && index < 0;
  return (
    <li data-selected={selected}>
      <label>
        {" "}
        <input
          type="checkbox"
          aria-label={`Compare ${name}`}
          title={shut ? `At most ${MOST_COMPARED} runs fit side by side.` : undefined}
          checked={index >= 0}
          disabled={shut}
          onChange={() => toggleCompared(id)}
        />
      </label>
      <button type="button" aria-pressed={selected} onClick={() => useCompare.setState({ selected: id })}>
        <span>{markedName(run)}</span>
        <small>
          {pinned && <Pin size={11} role="img" aria-label="Pinned" />}
          {!inThermal && `Peak ${text(peakOf(run), 1)} · `}
          {headline(run)}
        </small>
      </button>
      {index >= 0 && <RunTag index={index} />}
    </li>
  );
}

/** Every kept run, pinned ones first, and what can be done with the selected one. */
export function RunList(): ReactNode {
  const { runs, ready, deleted } = useSavedRuns();
  const compared = useComparedRuns();
  const selected = useSelectedRun();
  const welcoming = useWorkspace((state) => viewIn(state, "compare") === "compare/runs") && compared.length === 0;
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/);
  const listed = runs
    .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
    .toSorted((a, b) => Number(b.pinned) - Number(a.pinned));
  return (
    <section className="panel run-list" aria-label="Runs">
      <div className="section-head">
        <h2>Runs{runs.length > 0 && ` · ${formatNumber(runs.length)}`}</h2>
        <FileButton icon={FolderOpen} multiple onPick={(files) => void openRunFiles(files)}>
          Open run
        </FileButton>
      </div>
      {(runs.length >= FILTERED_FROM || query !== "") && (
        <input
          aria-label="Filter the runs"
          placeholder="Filter by name"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <ul>
        {listed.map((run) => (
          <Row
            key={run.id}
            run={run}
            index={compared.indexOf(run)}
            full={compared.length === MOST_COMPARED}
            selected={run === selected}
          />
        ))}
        {ready && listed.length === 0 && (
          <li className="note">{runs.length > 0 ? "No run has that name." : "Every finished run is kept here."}</li>
        )}
      </ul>
      {deleted && (
        <div className="deleted-run" role="status">
          <span>Deleted {deleted.name}</span>
          <Button onClick={() => void undoDelete()}>Undo</Button>
        </div>
      )}
      {selected && <RunDetails key={selected.id} run={selected} index={compared.indexOf(selected)} />}
      {!welcoming && (
        <div className="pair-again">
          <PairButton variant="plain" />
        </div>
      )}
    </section>
  );
}
