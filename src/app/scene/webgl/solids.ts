import { Group } from "three";
import { LARGEST_GRID } from "../../../engine/place/grid.ts";
import type { StackLayout } from "../geometry/stack-layout.ts";
import { SINK_FINS } from "../geometry/stack-shape.ts";
import { fieldImage, solidImage } from "../paint/field-image.ts";
import { gridOpacity, SOLID_COLOURS, type Theme } from "../paint/palette.ts";
import type { StackData } from "../paint/stack-data.ts";
import { Slab } from "./slab.ts";

/** The dies and the heat sink. Every slab is made at the start, so a new grid compiles and builds nothing. */
export class Solids {
  private readonly dies = Array.from({ length: LARGEST_GRID.z }, () => new Slab());
  private readonly sink = Array.from({ length: 1 + SINK_FINS }, () => new Slab());

  readonly group = new Group().add(...[...this.dies, ...this.sink].map(({ mesh }) => mesh));

  place({ grid, shape, slotPixels }: StackLayout): void {
    this.sink.forEach((slab, part) => slab.place(shape.sink[part], part === 0 ? -1 : -2));
    this.dies.forEach((slab, level) => {
      slab.place(shape.slabs[level], level);
      slab.rule(grid.x, grid.y, gridOpacity(slotPixels));
    });
  }

  paintDies({ grid, dies }: StackLayout, { field, theme }: StackData): void {
    dies.forEach(({ z }, level) => this.dies[level].paint(fieldImage(grid, field, z, theme)));
  }

  paintSink(theme: Theme): void {
    for (const slab of this.sink) slab.paint(solidImage(SOLID_COLOURS[theme].sink));
  }

  dispose(): void {
    for (const slab of [...this.dies, ...this.sink]) slab.dispose();
  }
}
