import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { OpenCase } from "../../../workers/rows/protocol.ts";
import { describeOptions } from "../../engine/options.ts";
import type { RowsCase } from "../../engine/rows/case.ts";
import { rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { isActive } from "../place/player/playback.ts";
import { RunButtons } from "../place/player/run-buttons.tsx";
import { readEntries } from "../state/draft.ts";
import { IconButton } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { Figure } from "../ui/figure.tsx";
import { formatNumber, formatPercent } from "../ui/format.ts";
import { OptionInput } from "../ui/option-input.tsx";
import { Progress } from "../ui/progress.tsx";
import { Fold, Section } from "../ui/section.tsx";
import { cancelOpeningCase, rowsPlayer, startRows } from "./actions.ts";
import { CaseSources } from "./case-sources.tsx";
import { lengthsOf } from "./figures.ts";
import { CircuitNotes, FromPlaceSection, takeOntoRows, useCaseOfPlacement } from "./from-place.tsx";
import { useRows, useRowsEntries } from "./store.ts";

const FIELDS = describeOptions(rowsOptionsSchema);

/** How many technologies the dies are of. Two dies share one if every cell has the same size on both. */
function countTechnologies({ dies: [first, ...others] }: RowsCase): number {
  const differs = ({ widths, heights }: typeof first): boolean =>
    widths.some((width, cell) => width !== first.widths[cell] || heights[cell] !== first.heights[cell]);
  return 1 + others.filter(differs).length;
}

function CaseSection({ rowsCase, file }: OpenCase): ReactNode {
  const opening = useRows((state) => state.opening);
  const technologies = countTechnologies(rowsCase);
  const counts = {
    cells: rowsCase.cellNames.length,
    nets: rowsCase.netNames.length,
    [rowsCase.dies.length === 1 ? "die" : "dies"]: rowsCase.dies.length,
    [technologies === 1 ? "technology" : "technologies"]: technologies,
  };
  return (
    <Section title="Case" manual="guides/rows.md">
      <div className="card" aria-busy={opening !== null}>
        <div className="card-head">
          <h3 title={rowsCase.name}>{opening === null ? rowsCase.name : "Opening…"}</h3>
          <IconButton icon={Download} label="Download the case" onClick={() => download(file.name, file)} />
        </div>
        <dl className="counts">
          {Object.entries(counts).map(([label, count]) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{formatNumber(count)}</dd>
            </div>
          ))}
        </dl>
        {opening !== null && <Progress stage={opening} fraction={null} onCancel={cancelOpeningCase} />}
      </div>
      {rowsCase.circuit && <CircuitNotes {...rowsCase.circuit} />}
      <CaseSources />
    </Section>
  );
}

function DiesSection({ rowsCase }: OpenCase): ReactNode {
  const { width, height, dies, terminal } = rowsCase;
  const { unit, text } = lengthsOf(rowsCase);
  const rows = dies.map(({ rowCount, rowHeight, maxUtilisation }, die) => (
    <Figure
      key={die}
      label={dies.length === 1 ? "Rows" : `Rows of die ${die}`}
      value={`${formatNumber(rowCount)} × ${text(rowHeight)}`}
      unit={unit}
      help={`How many rows the die has, and their height in ${unit}. Cells may cover ${formatPercent(maxUtilisation, 0)} of it.`}
    />
  ));
  return (
    <Fold title="Dimensions">
      <dl>
        <Figure
          label="Size"
          value={`${text(width)} × ${text(height)}`}
          unit={unit}
          help="The width and height of each die."
        />
        {rows.toReversed()}
        {dies.length > 1 && (
          <>
            <Figure
              label="Terminal size"
              value={`${text(terminal.width)} × ${text(terminal.height)}`}
              unit={unit}
              help="The width and height of a bonding terminal."
            />
            <Figure
              label="Terminal spacing"
              value={text(terminal.spacing)}
              unit={unit}
              help="The gap that a terminal keeps from the others and from the edge."
            />
          </>
        )}
      </dl>
    </Fold>
  );
}

function RowsRunControls(): ReactNode {
  const { values, problems } = readEntries(rowsOptionsSchema, useRowsEntries());
  const active = useRows(isActive);
  const used = useRows(({ run }) => run?.options);
  const changed = used && problems.length === 0 && Object.entries(used).some(([key, value]) => values[key] !== value);
  const source = useCaseOfPlacement();
  const start = source === "changed" ? takeOntoRows : startRows;
  return (
    <section className="run-controls" aria-label="Run on rows">
      {problems.length > 0 && <p className="problem">Correct “{problems[0].label}” to run.</p>}
      {source === "wrong" && <p className="problem">Correct “Dies and terminals” to run.</p>}
      {(changed || source === "changed") && (
        <p className="note">Settings changed. {active ? "They apply to the next run." : "Run to apply them."}</p>
      )}
      <RunButtons
        active={active}
        canStart={problems.length === 0 && source !== "wrong"}
        onStart={(paused) => void start({ paused })}
        onCancel={() => rowsPlayer.control("cancel")}
      />
    </section>
  );
}

function PlacerSection(): ReactNode {
  const entries = useRowsEntries();
  const { problems } = readEntries(rowsOptionsSchema, entries);
  return (
    <Section title="Placer">
      {FIELDS.map((field) => (
        <OptionInput
          key={field.key}
          field={field}
          entry={entries[field.key]}
          problem={problems.find(({ key }) => key === field.key)?.message}
          onChange={(entry) => useRowsEntries.setState({ [field.key]: entry })}
        />
      ))}
    </Section>
  );
}

/** The left panel of Rows: the case, the placer's options, and Run. */
export function SetupPanel({ open }: { readonly open: OpenCase }): ReactNode {
  return (
    <div className="panel setup">
      <div className="scroll">
        <CaseSection {...open} />
        <FromPlaceSection />
        <PlacerSection />
        <DiesSection {...open} />
      </div>
      <RowsRunControls />
    </div>
  );
}
