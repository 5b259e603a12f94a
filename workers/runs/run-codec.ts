import { packRun, type PackedRun } from "../../src/engine/runs/files/packed-run.ts";
import { unpackRun } from "../../src/engine/runs/files/unpack-run.ts";
import { readRunFile, writeRunFile } from "../../src/engine/runs/files/run-file.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import { MAPPED_SAMPLE } from "../../src/engine/netlist/samples/catalogue.ts";
import type { RunSource } from "../../src/engine/runs/origin.ts";
import { writeRunLink } from "../../src/engine/runs/files/run-link.ts";
import { sourceText } from "../../src/engine/io/source-file.ts";
import type { Design } from "../../src/engine/netlist/design.ts";
import type { PlaceSettings } from "../../src/engine/place/place.ts";
import type { MapView } from "../../src/engine/runs/maps/picture.ts";
import { type RunMaps, runMaps } from "../../src/engine/runs/maps/run-maps.ts";
import { isPlacementOf, outcomeOf, type PointOutcome } from "../../src/engine/runs/sweep.ts";
import type { Run } from "../../src/engine/runs/run.ts";
import { exportFile, type ExportKind } from "./export-file.ts";
import { loadFile } from "../engine/source-files.ts";
import { answer, type Answer } from "../pool/endpoint.ts";

/** Turns runs into bytes, files and links and back, which for a large circuit would freeze the page. */
export class RunCodec {
  pack(run: Run): Promise<Answer<PackedRun>> {
    return answer(() => packRun(run));
  }

  unpack(packed: PackedRun): Promise<Answer<Run>> {
    return answer(() => unpackRun(packed));
  }

  /** What a comparison draws of a run. Its circuit, which may be large, stays here. */
  solve(packed: PackedRun): Promise<Answer<RunMaps>> {
    return answer(() => runMaps(unpackRun(packed)));
  }

  /** For each of the settings, the one of some runs that placing the design with them would make again, if any. */
  findPlacements(
    packed: readonly PackedRun[],
    design: Design,
    series: readonly PlaceSettings[],
  ): Promise<Answer<((PointOutcome & Pick<Run, "id">) | undefined)[]>> {
    return answer(() => {
      const found: ((PointOutcome & Pick<Run, "id">) | undefined)[] = series.map(() => undefined);
      // One run at a time, since each holds its circuit.
      for (const one of packed) {
        const run = unpackRun(one);
        series.forEach((settings, at) => {
          if (!found[at] && isPlacementOf(run, design, settings)) found[at] = { id: run.id, ...outcomeOf(run) };
        });
      }
      return found;
    });
  }

  readFile(file: File): Promise<Answer<PackedRun>> {
    return answer(async () => packRun(readRunFile(sourceText(await loadFile(file)), file.name)));
  }

  writeFile(packed: PackedRun): Promise<Answer<Blob>> {
    return answer(() => new Blob([writeRunFile(unpackRun(packed))], { type: "application/json" }));
  }

  export(packed: readonly PackedRun[], kind: ExportKind, view?: MapView): Promise<Answer<Blob>> {
    return answer(() => exportFile(packed.map(unpackRun), kind, view));
  }

  async writeLink(packed: PackedRun): Promise<Answer<string | null>> {
    const sample = await mappedSampleOf(packed.summary.origin.source);
    return answer(() => writeRunLink(unpackRun(packed), sample));
  }
}

/** The mapped sample, if a run came from it. Its generators and readers are fetched only then. */
async function mappedSampleOf(source: RunSource): Promise<Netlist | undefined> {
  if (source.kind !== "sample" || source.id !== MAPPED_SAMPLE.id) return undefined;
  // A run from another release may have a size that this one lacks.
  if (source.size < MAPPED_SAMPLE.size.min || source.size > MAPPED_SAMPLE.size.max) return undefined;
  const { mappedSampleFiles } = await import("../../src/engine/netlist/samples/mapped/files.ts");
  const { readNetlist } = await import("../../src/engine/read/read-netlist.ts");
  return (await readNetlist(mappedSampleFiles(source.size))).netlist;
}
