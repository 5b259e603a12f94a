import { ChevronDown, FolderOpen, X } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { ALL_SAMPLES } from "../../../engine/netlist/samples/catalogue.ts";
import { buildFilter, FILTERS } from "../../../engine/retime/probabilistic/filters.ts";
import { withFreePorts } from "../../../engine/timing/ports.ts";
import { sharedRegisters } from "../../../engine/timing/retiming-graph.ts";
import { cancelOpening, openSample, useDesign } from "../../state/design.ts";
import { openFiles } from "../../state/files.ts";
import { closeGraphFile, openGraph, useGraphFile } from "../../state/graph-file.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { useFilePicker } from "../../ui/file-button.tsx";
import { formatCount } from "../../ui/format.ts";
import { MenuPortal } from "../../ui/menu-portal.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Section } from "../../ui/section.tsx";
import { PortsNote } from "../ports-note.tsx";
import "../../compare/export/export-menu.css";

async function takeBoard(): Promise<void> {
  (await import("../board/to-optimise.ts")).optimiseBoard();
}

/** Files, the board's graph and the samples, behind one button. */
function OpenMenu(): ReactNode {
  const { pick, input } = useFilePicker((files) => void openFiles(files), true);
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button icon={FolderOpen}>
          Open a circuit or graph <ChevronDown size={13} aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      {input}
      <MenuPortal>
        <DropdownMenu.Content className="export-menu" align="start" sideOffset={4} collisionPadding={8}>
          <DropdownMenu.Item onSelect={pick}>Files…</DropdownMenu.Item>
          <DropdownMenu.Item onSelect={() => void takeBoard()}>The board’s graph</DropdownMenu.Item>
          <DropdownMenu.Separator />
          <DropdownMenu.Label className="note">Sample circuits</DropdownMenu.Label>
          {ALL_SAMPLES.map(({ id, label }) => (
            <DropdownMenu.Item key={id} onSelect={() => openSample(id)}>
              {label}
            </DropdownMenu.Item>
          ))}
          <DropdownMenu.Separator />
          <DropdownMenu.Label className="note">Sample graphs</DropdownMenu.Label>
          {FILTERS.map(({ id, label }) => (
            <DropdownMenu.Item key={id} onSelect={() => openGraph(id, buildFilter(id))}>
              {label}
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </MenuPortal>
    </DropdownMenu.Root>
  );
}

/** What is open, and the way to open something else. */
export function SubjectPanel(): ReactNode {
  const { file } = useGraphFile();
  const { open, opening, progress } = useDesign();
  const counts = file
    ? [
        formatCount(file.graph.ids.length, "vertex", "vertices"),
        formatCount(file.graph.to.length, "edge"),
        formatCount(sharedRegisters(file.graph), "register"),
      ]
    : open && [formatCount(open.summary.counts.gates, "gate"), formatCount(open.summary.counts.flipFlops, "register")];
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
          counts && <p className="note">{counts.join(", ")}</p>
        )}
      </div>
      {file && (
        <PortsNote
          graph={file.graph}
          onFree={(free) => useGraphFile.setState({ file: { ...file, graph: withFreePorts(file.graph, free) } })}
        />
      )}
      <OpenMenu />
    </Section>
  );
}
