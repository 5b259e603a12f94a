import { FolderOpen, X } from "lucide-react";
import type { ReactNode } from "react";
import { buildFilter, FILTERS } from "../../../engine/retime/probabilistic/filters.ts";
import { withFreePorts } from "../../../engine/timing/ports.ts";
import { sharedRegisters } from "../../../engine/timing/retiming-graph.ts";
import { SamplePicker } from "../../place/setup/sample-picker.tsx";
import { cancelOpening, useDesign } from "../../state/design.ts";
import { openFiles } from "../../state/files.ts";
import { closeGraphFile, openGraph, useGraphFile } from "../../state/graph-file.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { formatCount } from "../../ui/format.ts";
import { Progress } from "../../ui/progress.tsx";
import { Section } from "../../ui/section.tsx";
import { PortsNote } from "../ports-note.tsx";

function FilterPicker(): ReactNode {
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

async function takeBoard(): Promise<void> {
  (await import("../board/to-optimise.ts")).optimiseBoard();
}

function describe(counts: Readonly<Record<string, number>>): string {
  return Object.entries(counts)
    .map(([noun, count]) => formatCount(count, noun))
    .join(", ");
}

/** What is open, and the ways to open something else. */
export function SubjectPanel(): ReactNode {
  const { file } = useGraphFile();
  const { open, opening, progress } = useDesign();
  const counts: Record<string, number> | null = file
    ? { node: file.graph.ids.length, edge: file.graph.to.length, register: sharedRegisters(file.graph) }
    : open && { gate: open.summary.counts.gates, register: open.summary.counts.flipFlops };
  const name = file?.name ?? open?.summary.name;
  return (
    <Section title={file ? "Graph" : "Circuit"}>
      <div className="card">
        <div className="card-head">
          <h3 title={name}>{name ?? "Nothing is open"}</h3>
          {file && <IconButton icon={X} label="Close the graph" onClick={closeGraphFile} />}
        </div>
        {opening ? (
          <Progress stage="Opening" fraction={null} {...progress} onCancel={cancelOpening} />
        ) : (
          counts && <p className="note">{describe(counts)}</p>
        )}
      </div>
      {file && (
        <PortsNote
          graph={file.graph}
          onFree={(free) => useGraphFile.setState({ file: { ...file, graph: withFreePorts(file.graph, free) } })}
        />
      )}
      {!file && <SamplePicker />}
      <FilterPicker />
      <FileButton icon={FolderOpen} multiple onPick={(files) => void openFiles(files)}>
        Open a circuit or graph
      </FileButton>
      <Button onClick={() => void takeBoard()}>Take the board’s graph</Button>
    </Section>
  );
}
