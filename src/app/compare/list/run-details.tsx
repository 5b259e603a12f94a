import { Anchor, Layers, Pin, PinOff, RotateCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatGrid } from "../../../engine/place/grid.ts";
import { ShareRun } from "../../runs/share.tsx";
import { deleteRun, openInPlace, pinRun, renameRun, rerun, type RunSummary } from "../../runs/saved-runs.ts";
import { showWorkspace } from "../../state/workspace.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatCount } from "../../ui/format.ts";
import { Fold, Section } from "../../ui/section.tsx";
import { makeBaseline } from "../selection.ts";
import { describeViolation, isExternal, isRepeatable } from "../../../engine/place/score/verdict.ts";

const LONGEST_NAME = 200;
/** How the time of a run is shown. */
export const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

interface NameFieldProps {
  readonly name: string;
  readonly onRename: (name: string) => Promise<void>;
}

/** Enter or leaving the field renames. Escape, or an empty name, keeps the old one. */
export function NameField({ name, onRename }: NameFieldProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const commit = async (): Promise<void> => {
    if (typed?.trim()) await onRename(typed.trim());
    setTyped(null);
  };
  return (
    <input
      aria-label="Name of the run"
      maxLength={LONGEST_NAME}
      value={typed ?? name}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={() => void commit()}
      onKeyDown={({ key }) => {
        if (key === "Enter") void commit();
        if (key === "Escape") setTyped(null);
      }}
    />
  );
}

interface PinAndBaselineProps {
  readonly pinned: boolean;
  readonly isBaseline: boolean;
  readonly onPin: () => void;
  readonly onBaseline: () => void;
}

/** The two buttons that every kind of kept run has first. */
export function PinAndBaseline({ pinned, isBaseline, onPin, onBaseline }: PinAndBaselineProps): ReactNode {
  return (
    <>
      <IconButton
        variant="plain"
        icon={pinned ? PinOff : Pin}
        label={pinned ? "Unpin" : "Pin to the top"}
        onClick={onPin}
      />
      <IconButton
        variant="plain"
        icon={Anchor}
        label="Make it the baseline"
        disabled={isBaseline}
        onClick={onBaseline}
      />
    </>
  );
}

/** `index` is the run's place among those compared, or −1. */
export function RunDetails({ run, index }: { readonly run: RunSummary; readonly index: number }): ReactNode {
  const { id, pinned, circuitName, cellCount, createdAt, settings } = run;
  const how = isExternal(settings)
    ? "made elsewhere"
    : `${settings.method}, ${settings.effort} effort, seed ${settings.seed}`;
  const inPlace = (open: (id: string) => Promise<void>): void => {
    showWorkspace("place");
    void open(id);
  };
  return (
    <div className="run-details">
      <Section title="Selected run" manual="reference/app.md#the-list-of-runs">
        <NameField name={run.name} onRename={(name) => renameRun(id, name)} />
        <p className="note">
          {circuitName}, {formatCount(cellCount, "cell")}, {formatGrid(settings.grid)}, {how} · {WHEN.format(createdAt)}
        </p>
        {settings.scored?.violations.map((fault) => (
          <p key={fault.rule} className="problem">
            {describeViolation(fault)}
          </p>
        ))}
        <div className="row">
          <PinAndBaseline
            pinned={pinned}
            isBaseline={index === 0}
            onPin={() => void pinRun(id, !pinned)}
            onBaseline={() => makeBaseline(id)}
          />
          <IconButton variant="plain" icon={Layers} label="Open in Place" onClick={() => inPlace(openInPlace)} />
          {isRepeatable(settings) && (
            <IconButton variant="plain" icon={RotateCw} label="Run again in Place" onClick={() => inPlace(rerun)} />
          )}
          <span className="push" />
          <IconButton variant="plain" icon={Trash2} label="Delete the run" onClick={() => void deleteRun(id)} />
        </div>
      </Section>
      <Fold title="Share and reproduce">
        <ShareRun run={run} />
      </Fold>
    </div>
  );
}
