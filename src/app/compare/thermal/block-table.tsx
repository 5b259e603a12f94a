import { type ReactNode, useMemo, useState } from "react";
import type { ComparedStack } from "../../../engine/runs/stacks/compare-stacks.ts";
import { type BlockReading, blockReadings } from "../../../engine/thermal/blocks.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatNumber } from "../../ui/format.ts";
import { RUN_LETTERS } from "../run-tag.tsx";
import { useFloorplan } from "./floorplan.tsx";

const MOST_ROWS = 200;
const MAPPINGS = {
  center: "that at its centre",
  avg: "the mean of its cells",
  min: "that of its coolest cell",
  max: "that of its hottest cell",
} as const;

interface BlockTableProps {
  /** At the moment shown. */
  readonly stacks: readonly ComparedStack[];
  /** The same stacks at their steady state. They set the order, so that rows hold still while a transient plays. */
  readonly steady: readonly ComparedStack[];
}

type PoweredBlock = BlockReading & { readonly powerW: number; readonly stack: number; readonly layerName: string };

const readingsOf = (stacks: readonly ComparedStack[]): PoweredBlock[] =>
  stacks.flatMap(({ description, temperature }, stack) =>
    blockReadings(description, temperature).flatMap((reading) =>
      reading.powerW === null
        ? []
        : [{ ...reading, powerW: reading.powerW, stack, layerName: description.layers[reading.layer].name }],
    ),
  );

function Rows({ stacks, steady }: BlockTableProps): ReactNode {
  const { text, unit } = useTemperatureFormat();
  const order = useMemo(() => {
    const settled = readingsOf(steady);
    return [...settled.keys()].toSorted((a, b) => settled[b].temperature - settled[a].temperature);
  }, [steady]);
  const readings = readingsOf(stacks);
  const mappings = new Set(
    stacks.flatMap(({ description: { floorplan } }) => (floorplan ? MAPPINGS[floorplan.mapping] : [])),
  );
  return (
    <div>
      <table aria-label="Blocks" onPointerLeave={() => useFloorplan.setState({ pointed: null })}>
        <thead>
          <tr>
            <th>Block</th>
            <th>Layer</th>
            <th title="The mean of its power trace.">Mean power</th>
            <th>Temperature</th>
            <th title="The hottest cell that it touches.">Hottest cell</th>
          </tr>
        </thead>
        <tbody>
          {order.slice(0, MOST_ROWS).map((at) => {
            const { stack, layerName, block, powerW, temperature, hottest } = readings[at];
            return (
              <tr
                key={at}
                onPointerEnter={() => useFloorplan.setState({ pointed: { layerName, blockName: block.name } })}
              >
                <th scope="row">{block.name}</th>
                <td>{stacks.length > 1 ? `${RUN_LETTERS[stack]}: ${layerName}` : layerName}</td>
                <td>{formatNumber(powerW, 2)} W</td>
                <td>{text(temperature)}</td>
                <td>{text(hottest)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <p className="note">
        A block's temperature is {[...mappings].join(" or ")}, as HotSpot's grid_map_mode sets it.
        {order.length > MOST_ROWS && ` These are the hottest ${MOST_ROWS} of ${order.length}.`}
        {unit !== "K" && " HotSpot prints kelvin, which you can choose beside the legend."}
      </p>
    </div>
  );
}

/** The powered blocks of the stacks that have floorplans, the hottest first. */
export function BlockTable(props: BlockTableProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className="thermal-blocks" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Temperatures by block</summary>
      {open && <Rows {...props} />}
    </details>
  );
}
