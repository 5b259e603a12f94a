import { strToU8, zipSync } from "fflate";
import { type Diagnostic, InputError, OptionError } from "../../src/engine/diagnostics.ts";
import { MOST_LAYERS } from "../../src/engine/thermal/files/hotspot-parsers.ts";
import { writeStackJson } from "../../src/engine/thermal/files/stack-json.ts";
import { writeHotspot } from "../../src/engine/thermal/files/write-hotspot.ts";
import type { MayWait } from "../../src/engine/jobs/job.ts";
import { MOST_FILE_BYTES } from "../../src/engine/netlist/limits.ts";
import { readStackFiles } from "../../src/engine/runs/files/stack-files.ts";
import type { Run } from "../../src/engine/runs/run.ts";
import { compareStacks, type NamedStack, type StackComparison } from "../../src/engine/runs/stacks/compare-stacks.ts";
import { writeStacksSvg } from "../../src/engine/runs/stacks/stack-figure.ts";
import type { StackView } from "../../src/engine/runs/stacks/stack-picture.ts";
import { writePeaksCsv, writeStackCellsCsv } from "../../src/engine/runs/stacks/stack-tables.ts";
import {
  stepResponsesJob,
  type StepResponsesProgress,
  traceResponsesJob,
} from "../../src/engine/runs/stacks/step-responses.ts";
import { describeRunStack } from "../../src/engine/runs/thermal-study.ts";
import { MOST_THERMAL_CELLS } from "../../src/engine/thermal/cell-map.ts";
import { buildStack, describeStack, type StackDescription } from "../../src/engine/thermal/description.ts";
import { solveSteady } from "../../src/engine/thermal/steady.ts";
import type { StepResponseOptions } from "../../src/engine/thermal/step-response.ts";
import {
  describeWithVias,
  type DummyViaOptions,
  type DummyViaProgress,
  type DummyVias,
  dummyViasJob,
} from "../../src/engine/thermal/vias/dummy-vias.ts";
import type { Answer } from "../pool/endpoint.ts";
import { JobDriver } from "../pool/job-driver.ts";
import { loadFile } from "../engine/source-files.ts";

/** The temperatures at one moment of a transient. */
export interface ThermalFrame {
  /** Of the whole duration. */
  readonly fraction: number;
  readonly timeS: number;
  /** For each stack shown, the K at each node and the most of them. */
  readonly stacks: readonly { readonly temperature: Float32Array; readonly hottest: number }[];
}

/** A file that solved stacks can be exported as. */
export type ThermalExport = "figure" | "peaks" | "cells";

/** Dummy vias, and the stack that they were placed in, described with them. */
export interface PlacedVias extends Omit<DummyVias, "stack"> {
  readonly description: StackDescription;
}

/** The page keeps every frame: this many temperatures are 80 MB. */
const MOST_KEPT_TEMPERATURES = 20_000_000;
const MOST_FRAMES = 100;

/** Unlike the other workers' `answer`, this refuses only bad input. The page reports anything else as the solver's failure. */
async function answer<Value>(work: () => Value | Promise<Value>): Promise<Answer<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { error: error.diagnostic };
    if (error instanceof OptionError)
      return { error: { severity: "error", code: "bad-stack", message: error.message } };
    throw error;
  }
}

/** The thermal view's own worker, so that editing a stack never waits for a placement. */
export class ThermalService {
  private driver: JobDriver<StepResponsesProgress & MayWait> | null = null;
  private viaDriver: JobDriver<DummyViaProgress & MayWait> | null = null;

  describeRun(run: Run): Promise<Answer<StackDescription>> {
    return answer(() => describeRunStack(run));
  }

  read(files: readonly File[]): Promise<Answer<{ description: StackDescription; warnings: Diagnostic[] }>> {
    return answer(async () => {
      const huge = files.find(({ size }) => size > MOST_FILE_BYTES);
      if (huge) refuse(huge.name, `the file is larger than the limit of ${MOST_FILE_BYTES >> 20} MB`);
      const reading = readStackFiles(await Promise.all(files.map(loadFile)));
      if ("description" in reading) return reading;
      const { stack, warnings } = reading;
      if (Math.max(stack.nx, stack.ny) > MOST_THERMAL_CELLS || stack.layers.length > MOST_LAYERS) {
        const most = `${MOST_LAYERS} layers of ${MOST_THERMAL_CELLS} × ${MOST_THERMAL_CELLS} cells`;
        refuse(files[0].name, `the app shows at most ${most}; diestack thermal solves larger stacks`);
      }
      return { description: describeStack(stack), warnings };
    });
  }

  compare(stacks: readonly NamedStack[]): Promise<Answer<StackComparison>> {
    this.cancel();
    return answer(() => compareStacks(stacks));
  }

  /** A step in power or, with `fromSteady`, the stacks' own traces. It takes the place of any transient under way. */
  follow(
    descriptions: readonly StackDescription[],
    options: StepResponseOptions | { readonly fromSteady: boolean },
    onFrame: (frame: ThermalFrame) => void,
  ): Promise<Answer<unknown>> {
    this.cancel();
    const driver = new JobDriver<StepResponsesProgress & MayWait>();
    this.driver = driver;
    const nodes = descriptions.reduce(
      (total, { cellsX, cellsY, layers }) => total + cellsX * cellsY * layers.length,
      0,
    );
    const frames = Math.min(MOST_FRAMES, Math.floor(MOST_KEPT_TEMPERATURES / nodes));
    const onProgress = ({ fraction, frame }: StepResponsesProgress): void => {
      if (!frame) return;
      const stacks = frame.temperatures.map((kelvins) => {
        const temperature = Float32Array.from(kelvins);
        return { temperature, hottest: temperature.reduce((a, b) => Math.max(a, b)) };
      });
      onFrame({ fraction, timeS: frame.timeS, stacks });
    };
    return answer(() =>
      driver.run(
        "fromSteady" in options
          ? traceResponsesJob(descriptions, { ...options, frames })
          : stepResponsesJob(descriptions.map(buildStack), { ...options, frames }),
        { onProgress },
      ),
    );
  }

  /** What Thermal has on screen, as a figure or a table. */
  export(shown: StackComparison, view: StackView, kind: ThermalExport): Promise<Answer<Blob>> {
    return answer(() => {
      if (kind === "figure") return new Blob([writeStacksSvg(shown, view)], { type: "image/svg+xml" });
      return new Blob([kind === "peaks" ? writePeaksCsv(shown.stacks) : writeStackCellsCsv(shown.stacks, view)]);
    });
  }

  /** Takes the place of any placing that is under way. The value is null if it was cancelled. */
  placeVias(
    description: StackDescription,
    options: DummyViaOptions,
    onProgress: (progress: DummyViaProgress) => void,
  ): Promise<Answer<PlacedVias | null>> {
    this.cancelVias();
    const driver = new JobDriver<DummyViaProgress & MayWait>();
    this.viaDriver = driver;
    return answer(async () => {
      const job = dummyViasJob(buildStack(description), { ...options, viaConductivity: description.viaConductivity });
      const vias = (await driver.run(job, { onProgress: (progress) => onProgress(progress) }))?.result;
      return vias ? { curve: vias.curve, bonds: vias.bonds, description: describeWithVias(description, vias) } : null;
    });
  }

  cancelVias(): void {
    this.viaDriver?.cancel();
  }

  cancel(): void {
    this.driver?.cancel();
  }

  write(
    description: StackDescription,
    format: "hotspot" | "json",
  ): Promise<Answer<{ blob: Blob; warnings: Diagnostic[] }>> {
    return answer(() => {
      const stack = buildStack(description);
      if (format === "json") return { blob: new Blob([writeStackJson(stack)]), warnings: [] };
      const { files, warnings } = writeHotspot(stack, solveSteady(stack).temperature);
      const zipped = zipSync(Object.fromEntries(files.map(({ name, content }) => [name, strToU8(content)])));
      return { blob: new Blob([zipped.slice()]), warnings };
    });
  }
}

function refuse(file: string, message: string): never {
  throw new InputError({ code: "bad-stack", file, message });
}
