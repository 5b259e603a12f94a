import { type ReactNode, useEffect, useState } from "react";
import { DIE_NAMES } from "../../../engine/rows/case.ts";
import type { Scale } from "../../../engine/runs/compare.ts";
import { compareRowsRuns } from "../../../engine/runs/rows/compare-rows.ts";
import type { KeptRowsRun } from "../../../engine/runs/rows/packed-rows-run.ts";
import { markedRowsName } from "../../../engine/runs/rows/rows-summary.ts";
import { ROWS_COLOURS, type RowsView } from "../../../engine/runs/rows/rows-svg.ts";
import { ColourLegend } from "../../charts/colour-legend.tsx";
import { RAMPS } from "../../../engine/io/ramps.ts";
import { fetchRowsRun } from "../../runs/rows-run-store.ts";
import { askRowsCodec } from "../../runs/rows-runs.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatNumber } from "../../ui/format.ts";
import { Notice } from "../../ui/notice.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { RunTag } from "../run-tag.tsx";
import { ChangesTable } from "../side-by-side/metrics-table.tsx";
import { ComparisonNotes } from "../side-by-side/notes.tsx";
import { useRowsColouring, useRowsView } from "./selection.ts";
import "./rows-comparison.css";

interface Drawn {
  /** The runs and the quantity that it is of. */
  readonly key: string;
  /** By run and then by die, the address of its picture. */
  readonly urls?: readonly (readonly string[])[];
  readonly heatScale?: Scale | null;
  readonly failure?: string;
}

/** The pictures of the runs' dies, once a worker has drawn them. */
function useDiePictures(runs: readonly KeptRowsRun[], quantity: RowsView["quantity"]): Drawn | null {
  const ids = runs.map(({ id }) => id).join();
  const key = `${ids} ${quantity}`;
  const [drawn, setDrawn] = useState<Drawn | null>(null);
  useEffect(() => {
    let wanted = true;
    let urls: string[][] = [];
    const draw = async (): Promise<void> => {
      const packed = await Promise.all(ids.split(",").map(fetchRowsRun));
      const { dies, heatScale } = await askRowsCodec((codec) => codec.draw(packed, { quantity }));
      if (!wanted) return;
      urls = dies.map((files) => files.map((file) => URL.createObjectURL(file)));
      setDrawn({ key, urls, heatScale });
    };
    draw().catch((error: unknown) => {
      if (wanted) setDrawn({ key, failure: error instanceof Error ? error.message : String(error) });
    });
    return () => {
      wanted = false;
      setDrawn(null);
      for (const url of urls.flat()) URL.revokeObjectURL(url);
    };
  }, [ids, quantity, key]);
  return drawn?.key === key ? drawn : null;
}

const KEY = [
  ["Cell, top die", { background: ROWS_COLOURS.cells[1] }],
  ["Cell, bottom die", { background: ROWS_COLOURS.cells[0] }],
  ["Terminal", { border: `1.5px solid ${ROWS_COLOURS.terminal}` }],
  ["Free part of a row", { background: ROWS_COLOURS.row }],
] as const;

function Key({ heatScale }: { readonly heatScale: Scale | null | undefined }): ReactNode {
  const { value, unit } = useTemperatureFormat();
  if (heatScale) {
    const [low, high] = heatScale.map((kelvin) => formatNumber(value(kelvin), 2));
    return <ColourLegend label="Temperature" unit={unit} ramp={RAMPS.inferno} ends={[low, high]} />;
  }
  return KEY.map(([label, style]) => (
    <span key={label} className="rows-key">
      <i style={style} /> {label}
    </span>
  ));
}

const QUANTITIES = [
  { value: "cells", label: "Cells" },
  { value: "temperature", label: "Temperature" },
] as const;

/** One to four runs on rows: their dies side by side, and a table of their figures and changes. */
export function RowsComparison({ runs }: { readonly runs: readonly KeptRowsRun[] }): ReactNode {
  const { quantity, unit } = useRowsView(runs);
  const drawn = useDiePictures(runs, quantity);
  const { columns, notes } = compareRowsRuns(runs, unit);
  const alone = runs.length === 1 ? ["Tick another run on rows to compare it with this one."] : [];
  return (
    <div className="rows-comparison" data-runs={runs.length}>
      <div className="rows-legend">
        {runs.every(({ peak }) => peak !== null) && (
          <Segmented
            label="What the colours show"
            choices={QUANTITIES}
            value={quantity}
            onChange={(value) => useRowsColouring.setState({ heat: value === "temperature" })}
          />
        )}
        <Key heatScale={drawn?.heatScale} />
      </div>
      <ComparisonNotes notes={[...alone, ...notes]} />
      {drawn?.failure === undefined ? (
        <div className="rows-panes" aria-busy={drawn === null}>
          {runs.map((run, index) => (
            <section key={run.id} aria-label={run.name}>
              <header className="pane-heading">
                <RunTag index={index} />
                <h3 title={run.name}>{markedRowsName(run)}</h3>
              </header>
              {[...run.score.dies.keys()].toReversed().map((die) => (
                <figure key={die}>
                  <figcaption>The {DIE_NAMES[die]} die</figcaption>
                  {drawn?.urls ? (
                    <img src={drawn.urls[index][die]} alt={`The cells of the ${DIE_NAMES[die]} die of ${run.name}`} />
                  ) : (
                    <p className="muted">Drawing…</p>
                  )}
                </figure>
              ))}
            </section>
          ))}
        </div>
      ) : (
        <Notice severity="error" title="The dies could not be drawn" action={null}>
          <p>{drawn.failure}</p>
        </Notice>
      )}
      <div className="panel">
        <ChangesTable
          columns={columns}
          runs={runs.map(({ id, name, score }) => ({ id, name, illegal: !score.legal }))}
        />
      </div>
    </div>
  );
}
