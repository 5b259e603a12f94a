import { FolderOpen, TriangleAlert } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { NetlistCounts } from "../../engine/netlist/stats.ts";
import { PasteDialog } from "../shell/paste-dialog.tsx";
import { openFiles, useDesign } from "../state/design.ts";
import { Button } from "../ui/button.tsx";
import { formatCount, formatNumber } from "../ui/format.ts";
import { Section } from "../ui/section.tsx";
import { SamplePicker } from "./sample-picker.tsx";

function Counts({ cells, nets, gates, flipFlops, inputs, outputs }: NetlistCounts): ReactNode {
  const counts = { cells, nets, gates, "flip-flops": flipFlops, inputs, outputs };
  return (
    <dl className="counts">
      {Object.entries(counts).map(([label, count]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{formatNumber(count)}</dd>
        </div>
      ))}
    </dl>
  );
}

export function CircuitPanel(): ReactNode {
  const { open, opening } = useDesign();
  const picker = useRef<HTMLInputElement>(null);
  const warnings = open?.summary.warnings.length ?? 0;
  const name = open?.source.kind === "files" ? open.source.files[0].name : open?.summary.name;
  const warningsButton = (
    <Button variant="quiet" icon={TriangleAlert} onClick={() => useDesign.setState({ warningsShown: true })}>
      {formatCount(warnings, "warning")}
    </Button>
  );
  return (
    <Section title="Circuit" aside={warnings > 0 && warningsButton}>
      <div className="card" aria-busy={opening !== null}>
        <h3 title={name}>{opening ? "Opening…" : (name ?? "No circuit")}</h3>
        {open && <Counts {...open.summary.counts} />}
      </div>
      <div className="row fill">
        <Button icon={FolderOpen} onClick={() => picker.current?.click()}>
          Open BLIF
        </Button>
        <PasteDialog />
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.length) openFiles(target.files);
          // Otherwise picking the same file again, after mending it, would be no change.
          target.value = "";
        }}
      />
      <p className="note">Drop a file anywhere, or try a sample.</p>
      <SamplePicker />
    </Section>
  );
}
