import type { ReactNode } from "react";
import { useSavedRuns } from "../../state/saved-runs.ts";
import { useCompare } from "../selection.ts";

export function RunList(): ReactNode {
  const runs = useSavedRuns((state) => state.runs);
  return (
    <section className="panel run-list" aria-label="Runs">
      {runs.map(({ id, name }) => (
        <button key={id} type="button" onClick={() => useCompare.setState({ selected: id })}>
          {name}
        </button>
      ))}
    </section>
  );
}
