import type { SourceFile } from "../../src/engine/io/source-file.ts";
import { settingsFor } from "../../src/engine/place/place.ts";
import type { RowsCase } from "../../src/engine/rows/case.ts";
import { readRowsCase } from "../../src/engine/rows/files/read-case.ts";
import { readRowsResult } from "../../src/engine/rows/files/result.ts";
import { writeRowsCase } from "../../src/engine/rows/files/write-case.ts";
import { netlistOnRows } from "../../src/engine/rows/netlists/netlist-on-rows.ts";
import { type NetlistRowsOptions, netlistRowsSchema } from "../../src/engine/rows/netlists/options.ts";
import type { RowsOptions } from "../../src/engine/rows/rows.ts";
import { rowsSampleFile } from "../../src/engine/rows/sample.ts";
import type { Refusal, RunCommand } from "../engine/protocol.ts";
import { readUserFile } from "../engine/source-files.ts";
import { attempt } from "../pool/endpoint.ts";
import type { RouteSubject } from "../route/protocol.ts";
import { finishedEvent } from "./outcome.ts";
import type { OpenCase, RowsEvent } from "./protocol.ts";
import { RowsRunner } from "./rows-run.ts";

/** Reads, checks and places cases on rows. Each question has a worker to itself, and ending it cancels the work. */
export class RowsService {
  private run: RowsRunner | null = null;

  readCase(file: File): Promise<OpenCase | Refusal> {
    // The copy stays readable if the file changes on disk.
    return readUserFile(file, (source) => ({ rowsCase: readRowsCase(source), file: copyOf(source) }));
  }

  /** Generates a case of so many cells. */
  sample(size: number): Promise<OpenCase | Refusal> {
    const { name, content } = rowsSampleFile({ size });
    return this.readCase(new File([content], name));
  }

  /** Makes a case called `name` of a placed netlist. */
  fromPlacement(
    name: string,
    { design, settings, slots }: RouteSubject,
    options: NetlistRowsOptions,
  ): Promise<OpenCase | Refusal> {
    return attempt(() => {
      const placement = { grid: settingsFor(design, settings).grid, slots };
      const { rowsCase, start } = netlistOnRows(design, placement, settings, options);
      const file = new File([writeRowsCase(rowsCase)], `${name}.txt`, { type: "text/plain" });
      return { rowsCase: { ...rowsCase, name }, start, file };
    }, netlistRowsSchema);
  }

  /** Scores anyone's result, as the end of a run that took no work. */
  check(rowsCase: RowsCase, file: File): Promise<RowsEvent | Refusal> {
    return readUserFile(file, (source) => finishedEvent(rowsCase, readRowsResult(source, rowsCase), copyOf(source), 0));
  }

  /** Resolves once the run has ended and `listener` has heard of it. */
  async place(
    rowsCase: RowsCase,
    options: RowsOptions,
    paused: boolean,
    listener: (event: RowsEvent) => unknown,
  ): Promise<void> {
    let heard: unknown;
    this.run = new RowsRunner(rowsCase, (event) => (heard = listener(event)));
    if (paused) this.run.step();
    await this.run.run(options);
    await heard;
  }

  control(command: RunCommand): void {
    this.run?.[command]();
  }
}

function copyOf({ name, content }: SourceFile): File {
  return new File([content as BlobPart], name, { type: "text/plain" });
}
