import { transfer } from "comlink";
import { writeCellsCsv } from "../src/engine/formats/cells-csv.ts";
import { describe, type Description } from "../src/engine/inspect/describe.ts";
import { findByName, type Matches } from "../src/engine/inspect/find.ts";
import type { Subject } from "../src/engine/inspect/reference.ts";
import type { Design } from "../src/engine/netlist/design.ts";
import type { PlaceSettings } from "../src/engine/place/place.ts";
import { openSource } from "./open-source.ts";
import { PlacementRun } from "./placement-run.ts";
import { type Figures, frameArrays, type OpenResult, type RunEvent, type Source } from "./protocol.ts";

/**
 * What the page can ask of the engine: it holds the open design and its latest run. Questions about a placement name
 * the run and bring the slots of the frame on screen; they are answered with null once that run has been replaced.
 */
export class EngineService {
  private design: Design | null = null;
  private latest: { readonly id: number; readonly run: PlacementRun } | null = null;
  private listener: (event: RunEvent) => void = () => {};
  private openings = 0;

  listen(listener: (event: RunEvent) => void): void {
    this.listener = listener;
  }

  /** A source that is refused leaves the open design, and its run, as they were. */
  async open(source: Source): Promise<OpenResult> {
    const opening = ++this.openings;
    const opened = await openSource(source);
    if (opening !== this.openings) return { outcome: "superseded" };
    if (!("design" in opened)) return { outcome: "refused", error: opened };
    this.latest?.run.cancel();
    this.latest = null;
    this.design = opened.design;
    return { outcome: "opened", summary: opened.summary };
  }

  start(runId: number, settings: PlaceSettings, { paused, routing }: { paused: boolean; routing: boolean }): void {
    if (this.design === null) throw new Error("No circuit is open.");
    this.latest?.run.cancel();
    const run = new PlacementRun(this.design, settings, (event) => {
      const buffers = event.frame ? frameArrays(event.frame).map((array) => array.buffer) : [];
      this.listener(transfer({ runId, ...event }, buffers));
    });
    this.latest = { id: runId, run };
    run.routing = routing;
    if (paused) run.step();
    void run.run();
  }

  control(command: "pause" | "resume" | "step" | "cancel"): void {
    this.latest?.run[command]();
  }

  setRouting(routing: boolean): void {
    if (this.latest) this.latest.run.routing = routing;
  }

  find(query: string, limit: number): Matches | null {
    return this.design && findByName(this.design.netlist, query, limit);
  }

  route(runId: number, slots: Uint16Array): Figures | null {
    return this.runWith(runId)?.measure(slots, true) ?? null;
  }

  describe(runId: number, slots: Uint16Array, subject: Subject): Description | null {
    const run = this.runWith(runId);
    return run && describe(run.design, { grid: run.settings.grid, slots }, subject);
  }

  cellsCsv(runId: number, slots: Uint16Array): Blob | null {
    const run = this.runWith(runId);
    return (
      run && new Blob([writeCellsCsv(run.design.netlist, { grid: run.settings.grid, slots })], { type: "text/csv" })
    );
  }

  private runWith(id: number): PlacementRun | null {
    return this.latest?.id === id ? this.latest.run : null;
  }
}
