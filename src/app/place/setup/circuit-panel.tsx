import { FolderOpen } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useRef } from "react";
import type { DesignSummary } from "../../../../workers/engine/protocol.ts";
import type { OptionField } from "../../../engine/options.ts";
import { PasteDialog } from "../../shell/paste-dialog.tsx";
import { CircuitNotes, CircuitWarning } from "../../shell/warnings.tsx";
import { cancelOpening, changeReading, DEFAULT_ACTIVITY, type DesignRequest, useDesign } from "../../state/design.ts";
import { openFiles } from "../../state/files.ts";
import { FileButton } from "../../ui/file-button.tsx";
import { formatNumber } from "../../ui/format.ts";
import { lazyPart } from "../../ui/lazy-view.ts";
import { OptionInput } from "../../ui/option-input.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Removable } from "../../ui/removable.tsx";
import { Section } from "../../ui/section.tsx";
import { DownloadDialog } from "./download-dialog.tsx";
import { PartitionDialog } from "./partition-dialog.tsx";
import { SamplePicker } from "./sample-picker.tsx";

const VerilogPanel = lazyPart(async () => (await import("../../verilog/verilog-panel.tsx")).VerilogPanel);

const REMOVE_DEAD_LOGIC: OptionField = {
  key: "sweep",
  type: "flag",
  label: "Remove dead logic",
  help: "Removes logic that reaches no output, and buffers too, before placing.",
  initial: false,
};

function Counts({ counts, hasLogic }: DesignSummary): ReactNode {
  const { cells, nets, gates, flipFlops, inputs, outputs, opaque } = counts;
  const logic = { gates, registers: flipFlops, inputs, outputs, ...(opaque > 0 && { opaque }) };
  return (
    <dl className="counts">
      {Object.entries({ cells, nets, ...(hasLogic && logic) }).map(([label, count]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{formatNumber(count)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** How the open circuit is read: from which files, with which top, and whether without its dead logic. */
function Reading({
  request,
  summary,
}: {
  readonly request: DesignRequest;
  readonly summary: DesignSummary;
}): ReactNode {
  const files = request.source.kind === "files" ? request.source.files : [];
  const remove = (file: File): void =>
    changeReading({
      source: { kind: "files", files: files.filter((other) => other !== file) },
      top: undefined,
      // The file may be the library, or hold the top.
      verilog: request.verilog && { ...request.verilog, map: false, parameters: [] },
    });
  return (
    <>
      {files.length > 1 && (
        <div className="short-list" role="group" aria-label="Files">
          {files.map((file, index) => (
            <Removable key={index} name={file.name} onRemove={() => remove(file)} />
          ))}
        </div>
      )}
      {summary.tops.length > 1 && (
        <label className="option wide">
          Top
          <select
            aria-label="Top"
            value={request.top ?? summary.modelName}
            onChange={({ target }) =>
              changeReading({
                top: target.value,
                verilog: request.verilog && { ...request.verilog, parameters: [] },
                activity: DEFAULT_ACTIVITY,
                initialFixed: [],
                keep: [],
              })
            }
          >
            {summary.tops.map((top) => (
              <option key={top}>{top}</option>
            ))}
          </select>
        </label>
      )}
      <Suspense>
        {(summary.canMap || summary.parameters) && <VerilogPanel request={request} summary={summary} />}
      </Suspense>
      {summary.hasLogic && request.source.kind !== "run" && (
        <OptionInput
          field={REMOVE_DEAD_LOGIC}
          entry={request.sweep}
          problem={undefined}
          onChange={(sweep) => changeReading({ sweep: sweep === true })}
        />
      )}
    </>
  );
}

export function CircuitPanel(): ReactNode {
  const { open, opening, progress } = useDesign();
  const warnings = open?.summary.warnings ?? [];
  const source = open?.request.source;
  const name = source?.kind === "files" && source.files.length === 1 ? source.files[0].name : open?.summary.name;
  const sameSource = opening?.source === source;
  const card = useRef<HTMLDivElement>(null);
  // The panel may be scrolled down, where a dropped file that takes seconds to read would seem to do nothing.
  const reading = opening !== null && opening.readingId !== open?.request.readingId;
  useEffect(() => {
    if (reading) card.current?.closest("section")?.scrollIntoView({ block: "nearest" });
  }, [reading]);
  return (
    <Section title="Circuit" manual="reference/input-formats.md" aside={<CircuitNotes warnings={warnings} />}>
      <div ref={card} className="card" aria-busy={opening !== null}>
        <div className="card-head">
          <h3 title={name}>{opening ? "Opening…" : (name ?? "No circuit")}</h3>
          {open && !opening && <PartitionDialog name={open.summary.name} />}
          {open?.summary.hasLogic && !opening && <DownloadDialog summary={open.summary} />}
        </div>
        {open && <Counts {...open.summary} />}
        {opening && (
          <Progress
            stage={progress?.stage ?? "Reading"}
            fraction={progress?.fraction ?? null}
            onCancel={cancelOpening}
          />
        )}
      </div>
      <CircuitWarning warnings={warnings} />
      {open && <Reading request={opening && sameSource ? opening : open.request} summary={open.summary} />}
      <div className="row fill">
        <FileButton icon={FolderOpen} multiple onPick={(files) => void openFiles(files)}>
          Open files
        </FileButton>
        <PasteDialog />
      </div>
      <p className="note">Drop files here, or try a sample.</p>
      <SamplePicker />
    </Section>
  );
}
