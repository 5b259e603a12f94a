// The parts of the list that runs on slots and runs on rows share.
import { Pin } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { RunTag } from "../run-tag.tsx";
import { MOST_COMPARED, useCompare } from "../selection.ts";

interface RunRowProps {
  readonly run: { readonly id: string; readonly name: string; readonly pinned: boolean };
  /** Its name, with any mark. */
  readonly title: string;
  /** Its place among the runs compared, or −1. */
  readonly index: number;
  readonly full: boolean;
  readonly selected: boolean;
  readonly onToggle: (id: string) => void;
  /** Its chief figures. */
  readonly children: ReactNode;
}

/** One run in the list, which can be ticked for comparison and selected. */
export function RunRow({ run, title, index, full, selected, onToggle, children }: RunRowProps): ReactNode {
  const { id, name, pinned } = run;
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
          onChange={() => onToggle(id)}
        />
      </label>
      <button type="button" aria-pressed={selected} onClick={() => useCompare.setState({ selected: id })}>
        <span>{title}</span>
        <small>
          {pinned && <Pin size={11} role="img" aria-label="Pinned" />}
          {children}
        </small>
      </button>
      {index >= 0 && <RunTag index={index} />}
    </li>
  );
}

/** Says which run was deleted last, and offers to bring it back. */
export function DeletedRun({
  name,
  onUndo,
}: {
  readonly name: string;
  readonly onUndo: () => Promise<void>;
}): ReactNode {
  return (
    <div className="deleted-run" role="status">
      <span>Deleted {name}</span>
      <Button onClick={() => void onUndo()}>Undo</Button>
    </div>
  );
}
