import type { ReactNode } from "react";
import { shortTime } from "../../../engine/classroom/drawing/marks.ts";
import type { Step } from "../../../engine/classroom/traces/step.ts";

export type Entry = readonly [first: number, last: number];

interface MatrixTableProps {
  readonly name: "W" | "D";
  readonly ids: readonly string[];
  readonly matrices: NonNullable<Step["matrices"]>;
  readonly pointed: Entry | null;
  readonly onPoint: (entry: Entry | null) => void;
}

const ARROWS: Readonly<Record<string, Entry>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** One stop for Tab, within which the arrows move. */
export function MatrixTable({ name, ids, matrices, pointed, onPoint }: MatrixTableProps): ReactNode {
  const rows = name === "W" ? matrices.registers : matrices.delays;
  const step = (key: string): void => {
    const [first, last] = (pointed ?? [0, 0]).map((at, axis) =>
      Math.min(ids.length - 1, Math.max(0, at + ARROWS[key][axis])),
    );
    onPoint([first, last]);
  };
  return (
    <table
      className="steps-matrix"
      aria-label={`Matrix ${name}`}
      tabIndex={0}
      onKeyDown={(event) => {
        if (!Object.hasOwn(ARROWS, event.key)) return;
        event.preventDefault();
        step(event.key);
      }}
      onBlur={() => onPoint(null)}
      onMouseLeave={() => onPoint(null)}
    >
      <thead>
        <tr>
          {[name, ...ids].map((id, at) => (
            <th key={at} scope="col">
              {id}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, first) => (
          <tr key={first}>
            <th scope="row">{ids[first]}</th>
            {Array.from(row, (value, last) => (
              <td
                key={last}
                data-changed={matrices.changed.includes(first * ids.length + last)}
                data-pointed={pointed?.[0] === first && pointed[1] === last}
                onPointerEnter={() => onPoint([first, last])}
              >
                {Number.isFinite(value) ? shortTime(value) : "·"}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
