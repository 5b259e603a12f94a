import { DropdownMenu } from "radix-ui";
import { Fragment, type ReactNode } from "react";
import type { ThermalExport } from "../../../../workers/thermal/service.ts";
import { writeTransientsCsv } from "../../../engine/runs/stacks/stack-tables.ts";
import { writeTransientSvg } from "../../../engine/runs/stacks/transient-figure.ts";
import { writeBlocksCsv, writeBlockTrace } from "../../../engine/thermal/files/block-tables.ts";
import { attempt } from "../../runs/saved-runs.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { download, svgToPng } from "../../ui/download.ts";
import { formatDuration } from "../../ui/format.ts";
import { ExportFrame, ExportItem } from "../export/export-frame.tsx";
import { RUN_LETTERS } from "../run-tag.tsx";
import { mergedStackNotes } from "./notes.ts";
import { usePlacedProbes } from "./probes.ts";
import { useShown } from "./shown.ts";
import { askSolver } from "./solver.ts";
import { downloadStack, type Solved, useStudy } from "./study.ts";
import { curvesOf, percentBefore, shownFrame, useTransient } from "./transient.ts";

function save(fileName: string, make: () => Blob | Promise<Blob>): Promise<void> {
  return attempt("The export failed", async () => {
    const file = await make();
    download(fileName, fileName.endsWith(".png") ? await svgToPng(file) : file);
  });
}

/** The stacks themselves, as they are edited now: for Diestack, and for HotSpot. */
function StackItems(): ReactNode {
  const subjects = useStudy((state) => state.subjects);
  return subjects.map((subject, index) => {
    const label = subjects.length > 1 ? `Stack ${RUN_LETTERS[index]}` : "Stack";
    return (
      <Fragment key={subject.key}>
        <ExportItem label={label} fileName="stack.json" onSelect={() => void downloadStack(subject, "json")} />
        <ExportItem
          label={`${label} for HotSpot`}
          fileName="hotspot.zip"
          onSelect={() => void downloadStack(subject, "hotspot")}
        />
      </Fragment>
    );
  });
}

function Items({ solved }: { readonly solved: Solved }): ReactNode {
  const { stacks, view } = useShown(solved);
  const { value, unit } = useTemperatureFormat();
  const transient = useTransient();
  const { frames, mode } = transient;
  const probes = usePlacedProbes(stacks.map(({ description }) => description));
  const trace = `the start of the power trace${transient.fromSteady ? ", from the steady state" : ""}`;
  const step =
    mode === "step" ? `a step from ${percentBefore(transient)}% of the power` : mode === "trace" ? trace : "power-on";
  const moment = `The maps are of the moment ${formatDuration(shownFrame(transient)?.timeS ?? 0)} after ${step}.`;
  const notes = [...(mode === "steady" ? [] : [moment]), ...mergedStackNotes(solved.stacks, unit)];

  const ofMaps = (kind: ThermalExport) => async (): Promise<Blob> => {
    const answer = await askSolver((solver) => solver.export({ stacks, notes }, view, kind));
    if ("error" in answer) throw new Error(answer.error.message);
    return answer.value;
  };
  const chart = (): Blob => {
    const times = frames.map(({ timeS }) => timeS);
    const curves = curvesOf(frames, stacks, probes, value);
    return new Blob([writeTransientSvg(`Temperatures after ${step}`, times, curves, view.unit)], {
      type: "image/svg+xml",
    });
  };
  const traceByBlock = (): Blob => {
    const own = frames.map(({ timeS, stacks: [{ temperature }] }) => ({ timeS, temperature }));
    return new Blob([writeBlockTrace(stacks[0].description, own)]);
  };
  // A run's name goes on, after a comma, with its method and grid.
  const [stem] = stacks[0].name.split(",");
  const item = (label: string, fileName: string, make: () => Blob | Promise<Blob>): ReactNode => (
    <ExportItem key={fileName} {...{ label, fileName }} onSelect={() => void save(`${stem}-${fileName}`, make)} />
  );
  const figure = (label: string, name: string, make: () => Blob | Promise<Blob>): ReactNode =>
    ["svg", "png"].map((ending) => item(label, `${name}.${ending}`, make));
  const followed = frames.at(-1)?.fraction === 1;
  const planned = stacks.some(({ description }) => description.floorplan);
  return (
    <>
      {view.difference
        ? figure("Difference maps", "stack-difference", ofMaps("figure"))
        : figure("Heat maps", "stack-heat", ofMaps("figure"))}
      {followed && figure("Transient", "transient", chart)}
      <DropdownMenu.Separator />
      {item("Peaks", "peaks.csv", ofMaps("peaks"))}
      {item(view.difference ? "Differences" : "Temperatures", "stack-cells.csv", ofMaps("cells"))}
      {followed && item("Transient", "transient.csv", () => new Blob([writeTransientsCsv(stacks, frames, probes)]))}
      {planned && item("Blocks", "blocks.csv", () => new Blob([writeBlocksCsv(stacks)]))}
      {followed && mode === "trace" && stacks.length === 1 && item("Trace by block", "trace.csv", traceByBlock)}
      <DropdownMenu.Separator />
      <StackItems />
    </>
  );
}

/** Figures, tables and files of what Thermal shows: its stacks as edited, at the moment shown. */
export function ThermalExportMenu(): ReactNode {
  const solved = useStudy((state) => state.solved);
  return (
    <ExportFrame title="What Thermal shows" disabled={!solved}>
      {solved && <Items solved={solved} />}
    </ExportFrame>
  );
}
