import type { ReactNode } from "react";
import { create } from "zustand";
import { MOST_BLOCKS_DRAWN } from "../../../engine/runs/stacks/stack-picture.ts";
import type { LayerDescription } from "../../../engine/thermal/description.ts";
import type { FloorplanBlock } from "../../../engine/thermal/floorplan.ts";
import "./floorplan.css";

interface FloorplanDisplay {
  readonly drawn: boolean;
  /** The block whose row in the table is pointed at. */
  readonly pointed: { readonly layerName: string; readonly blockName: string } | null;
}

/** Whether the floorplan is drawn, and which block is pointed at. */
export const useFloorplan = create<FloorplanDisplay>(() => ({ drawn: true, pointed: null }));

/** What a name needs, in pixels. */
const LETTER_WIDTH = 5.8;
const LINE_HEIGHT = 12;

/** The block at a place on a layer, in parts of the die. */
export function blockAt({ blocks }: LayerDescription, across: number, up: number): FloorplanBlock | undefined {
  return blocks?.find(
    ({ left, bottom, width, height }) =>
      across >= left && across <= left + width && up >= bottom && up <= bottom + height,
  );
}

interface FloorplanProps {
  readonly layer: LayerDescription;
  /** Of the map, in pixels. */
  readonly size: { readonly width: number; readonly height: number };
}

/** A layer's blocks, outlined over its map. Each has its name where that fits, across or upright. */
export function Floorplan({ layer, size }: FloorplanProps): ReactNode {
  const { drawn, pointed } = useFloorplan();
  const { blocks = [] } = layer;
  const isPointed = ({ name }: FloorplanBlock): boolean =>
    pointed?.layerName === layer.name && pointed.blockName === name;
  return (drawn && blocks.length <= MOST_BLOCKS_DRAWN ? blocks : blocks.filter(isPointed)).map((block) => {
    const { name, left, bottom, width, height } = block;
    const [wide, tall] = [width * size.width, height * size.height];
    const fits = (along: number, across: number): boolean => along > name.length * LETTER_WIDTH && across > LINE_HEIGHT;
    const [x, y, w, h] = [left, bottom, width, height].map((part) => `${100 * part}%`);
    return (
      <span
        key={name}
        className="floorplan-block"
        data-pointed={isPointed(block)}
        style={{ left: x, bottom: y, width: w, height: h, writingMode: fits(wide, tall) ? undefined : "vertical-rl" }}
      >
        {(fits(wide, tall) || fits(tall, wide)) && name}
      </span>
    );
  });
}

/** Turns the outlines on and off. */
export function FloorplanSwitch(): ReactNode {
  const drawn = useFloorplan((state) => state.drawn);
  return (
    <label className="inline">
      <input
        type="checkbox"
        checked={drawn}
        onChange={({ target }) => useFloorplan.setState({ drawn: target.checked })}
      />
      Floorplan
    </label>
  );
}
