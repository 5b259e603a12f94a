import { transfer } from "comlink";
import { bundleNets, type Bundles } from "../../src/engine/inspect/bundles.ts";
import { clumpedSpots, huddled, scatteredSpots, seatedSpots } from "../../src/engine/inspect/spots.ts";
import type { Structure } from "../../src/engine/inspect/structure.ts";
import type { Adjacency } from "../../src/engine/numeric/adjacency.ts";
import type { Placement } from "../../src/engine/place/grid.ts";
import type { GifWriter } from "./gif-writer.ts";

/** Asks where a placement's cells and nets are to be drawn. */
export interface ArrangeRequest {
  readonly placement: Placement;
  /** True for a finished placement, whose cells are seated. Otherwise they lie loose, or in their `clusters`. */
  readonly seated: boolean;
  readonly clusters?: Int32Array;
  /** Whether cells leave room round them for a map. */
  readonly onMap: boolean;
  /** The circuit's nets. They need to be sent only when the circuit has changed. */
  readonly pins?: Adjacency;
}

/** Where a placement's cells and nets are drawn. */
export interface Arrangement {
  readonly spots: Float32Array;
  readonly bundles: Bundles;
}

/** Works out what the stack view draws, and encodes its animations, away from both the page and the placer. */
export class PictureService {
  private pins: Adjacency | undefined;
  private gif: GifWriter | undefined;

  arrange({ placement, seated, clusters, onMap, pins = this.pins }: ArrangeRequest): Arrangement {
    if (!pins) throw new Error("No circuit has been sent.");
    this.pins = pins;
    const loose = (): Float32Array => (clusters ? clumpedSpots(placement, clusters) : scatteredSpots(placement));
    const spread = seated ? seatedSpots(placement, pins) : loose();
    const spots = onMap ? huddled(spread) : spread;
    return transfer({ spots, bundles: bundleNets(pins, placement) }, [spots.buffer]);
  }

  /** The clusters of cells that come without a netlist. A net may list a cell more than once. */
  async clusters(pins: Adjacency, cellCount: number): Promise<Structure> {
    return (await import("./clusters.ts")).clustersOf(pins, cellCount);
  }

  async startGif(): Promise<void> {
    this.gif = new (await import("./gif-writer.ts")).GifWriter();
  }

  addGifFrame(image: ImageData, milliseconds: number): void {
    this.gif?.add(image, milliseconds);
  }

  finishGif(): Blob | undefined {
    const file = this.gif?.finish();
    this.gif = undefined;
    return file;
  }
}
