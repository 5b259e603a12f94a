import type { ReactNode } from "react";
import { buildFilter, FILTERS } from "../../../engine/retime/probabilistic/filters.ts";
import { openGraph, useGraphFile } from "../../state/graph-file.ts";

export function FilterPicker(): ReactNode {
  const { file } = useGraphFile();
  const open = FILTERS.find(({ id }) => id === file?.name);
  return (
    <select
      aria-label="Sample graph"
      value={open?.id ?? ""}
      onChange={({ target }) => openGraph(target.value, buildFilter(target.value))}
    >
      <option value="" disabled>
        Choose a filter’s graph…
      </option>
      {FILTERS.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}
