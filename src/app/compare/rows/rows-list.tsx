import { Rows3, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { KeptRowsRun } from "../../../engine/runs/rows/packed-rows-run.ts";
import { describeHpwl, markedRowsName } from "../../../engine/runs/rows/rows-summary.ts";
import { discardRowsRun, relabelRowsRun, restoreRowsRun, useRowsRuns } from "../../runs/rows-run-store.ts";
import { attempt } from "../../runs/saved-runs.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatCount } from "../../ui/format.ts";
import { Section } from "../../ui/section.tsx";
import { NameField, PinAndBaseline, WHEN } from "../list/run-details.tsx";
import { DeletedRun, RunRow } from "../list/run-row.tsx";
import { MOST_COMPARED, showSideBySide } from "../selection.ts";
import { toggleComparedRowsRun, useComparedRowsRuns } from "./selection.ts";

async function openInRows(id: string): Promise<void> {
  await (await import("../../rows/keeping.ts")).openInRows(id);
}

interface RowsListProps {
  readonly listed: readonly KeptRowsRun[];
  readonly selected: KeptRowsRun | undefined;
}

/** The runs on rows, as items of the list of runs under a heading of their own. */
export function RowsItems({ listed, selected }: RowsListProps): ReactNode {
  const compared = useComparedRowsRuns();
  const unsaved = useRowsRuns((state) => state.unsaved);
  return listed.map((run) => (
    <RunRow
      key={run.id}
      run={run}
      title={markedRowsName(run)}
      index={compared.indexOf(run)}
      full={compared.length === MOST_COMPARED}
      selected={run === selected}
      onToggle={toggleComparedRowsRun}
    >
      {unsaved.has(run.id) && "Not stored · "}
      {describeHpwl(run)} · {formatCount(run.score.terminals, "terminal")}
    </RunRow>
  ));
}

/** Offers to bring back the run on rows that was deleted last. */
export function DeletedRowsRun(): ReactNode {
  const deleted = useRowsRuns((state) => state.deleted);
  const undo = (): Promise<void> => attempt("The run could not be brought back", restoreRowsRun);
  return deleted && <DeletedRun name={deleted.summary.name} onUndo={undo} />;
}

/** The selected run on rows, and what can be done with it. */
export function RowsDetails({ run }: { readonly run: KeptRowsRun }): ReactNode {
  const { id, name, pinned, caseName, cellCount, createdAt, settings, score } = run;
  const compared = useComparedRowsRuns().map((one) => one.id);
  const how = settings ? `${settings.effort} effort, seed ${settings.seed}` : "made elsewhere";
  const rename = (typed: string): Promise<void> =>
    attempt("The run could not be renamed", () => relabelRowsRun(id, { name: typed }));
  return (
    <div className="run-details">
      <Section title="Selected run" manual="reference/app.md#runs-on-rows">
        <NameField name={name} onRename={rename} />
        <p className="note">
          {caseName}, {formatCount(cellCount, "cell")} on rows, {how} · {WHEN.format(createdAt)}
        </p>
        {score.violations.map(({ rule, message, count }) => (
          <p key={rule} className="problem">
            {message}: {formatCount(count, "time")}.
          </p>
        ))}
        <div className="row">
          <PinAndBaseline
            pinned={pinned}
            isBaseline={compared[0] === id}
            onPin={() => void attempt("The run could not be pinned", () => relabelRowsRun(id, { pinned: !pinned }))}
            onBaseline={() => showSideBySide([id, ...compared])}
          />
          <IconButton variant="plain" icon={Rows3} label="Open in Rows" onClick={() => void openInRows(id)} />
          <span className="push" />
          <IconButton
            variant="plain"
            icon={Trash2}
            label="Delete the run"
            onClick={() => void attempt("The run could not be deleted", () => discardRowsRun(id))}
          />
        </div>
      </Section>
    </div>
  );
}
