import { Columns2, Download } from "lucide-react";
import type { ReactNode } from "react";
import type { RowsOutcome } from "../../../workers/rows/protocol.ts";
import { DIE_NAMES, type RowsCase } from "../../engine/rows/case.ts";
import type { RowsHeat } from "../../engine/rows/netlists/heat.ts";
import type { RowsScore } from "../../engine/rows/score.ts";
import type { RowsFault, RowsViolation } from "../../engine/rows/violations.ts";
import { RowsExportMenu } from "../compare/rows/rows-export-menu.tsx";
import { showSideBySide } from "../compare/selection.ts";
import { useRowsRuns } from "../runs/rows-run-store.ts";
import { useShownRowsRun } from "../runs/rows-runs.ts";
import { playedFrame } from "../place/player/playback.ts";
import { useTemperatureFormat } from "../state/temperature-unit.ts";
import { Button } from "../ui/button.tsx";
import { download } from "../ui/download.ts";
import { Figure } from "../ui/figure.tsx";
import { formatCount, formatNumber, formatPercent, formatSignificant } from "../ui/format.ts";
import { Section } from "../ui/section.tsx";
import { FIGURES, lengthsOf } from "./figures.ts";
import { useRows } from "./store.ts";
import "../place/score/score.css";

const MANUAL = "guides/rows.md#read-the-result";

function Utilisation({ rowsCase, score }: { readonly rowsCase: RowsCase; readonly score: RowsScore }): ReactNode {
  const dies = score.dies.map(({ cells, utilisation }, die) => {
    const limit = rowsCase.dies[die].maxUtilisation;
    const name = score.dies.length === 1 ? "The die" : `Die ${die}, ${DIE_NAMES[die]}`;
    return (
      <div key={die} className="rows-die" data-over={utilisation > limit}>
        <dl>
          <Figure
            label={name}
            value={formatPercent(utilisation, 2)}
            unit={`of ${formatPercent(limit, 0)}`}
            help={`The part of the die that its ${formatCount(cells, "cell")} cover, and the most that the case allows, which the mark shows.`}
          />
        </dl>
        <div className="rows-gauge" aria-hidden>
          <i style={{ width: `${100 * Math.min(1, utilisation)}%` }} />
          <b style={{ left: `${100 * limit}%` }} />
        </div>
      </div>
    );
  });
  return <Section title="Utilisation">{dies.toReversed()}</Section>;
}

function Wirelength({ rowsCase, hpwl }: { readonly rowsCase: RowsCase; readonly hpwl: number }): ReactNode {
  const { unit, text } = lengthsOf(rowsCase);
  return <Figure {...FIGURES.hpwl} value={text(Math.round(hpwl))} unit={unit} />;
}

function Heat({ maxTemperature, thermalGradient, powerW }: RowsHeat): ReactNode {
  const { digits, unit } = useTemperatureFormat();
  return (
    <Section title="Heat" manual="guides/rows.md#put-your-own-netlist-on-rows">
      <dl>
        <Figure
          label="Peak temperature"
          value={digits(maxTemperature)}
          unit={unit}
          help="The hottest point of the dies, with each cell's power spread over its rectangle and the terminals conducting heat."
        />
        <Figure
          label="Thermal gradient"
          value={formatSignificant(thermalGradient)}
          unit="K"
          help="The hottest point of the dies less the coolest."
        />
        <Figure
          label="Power"
          value={formatSignificant(powerW < 1 ? 1000 * powerW : powerW)}
          unit={powerW < 1 ? "mW" : "W"}
          help="What all the cells draw, as in the slot placement."
        />
      </dl>
    </Section>
  );
}

const describeFault = ({ line, message }: RowsFault): string =>
  line === undefined ? message : `Line ${line}: ${message}`;

function BrokenRule({ message, count, faults: [first, ...rest] }: RowsViolation): ReactNode {
  return (
    <li>
      <b>
        {message}: {formatCount(count, "time")}
      </b>
      {describeFault(first)}
      {rest.length > 0 && (
        <details>
          <summary>{count > rest.length + 1 ? `The next ${rest.length}` : `${rest.length} more`}</summary>
          {rest.map((fault, index) => (
            <p key={index}>{describeFault(fault)}</p>
          ))}
        </details>
      )}
    </li>
  );
}

/** The exports of the result on show, and the way to Compare, beside the run of its case that was kept before it. */
function KeptResult(): ReactNode {
  const shown = useShownRowsRun(({ packed }) => packed?.summary);
  const runs = useRowsRuns((state) => state.runs);
  if (!shown) return null;
  const kept = runs.find(({ id }) => id === shown.id);
  const other = runs.find(({ id, caseHash }) => id !== shown.id && caseHash === shown.caseHash);
  return (
    <div className="row fill">
      <RowsExportMenu runs={[kept ?? shown]} omitResult />
      {kept && other && (
        <Button icon={Columns2} title={`Beside “${other.name}”`} onClick={() => showSideBySide([other.id, kept.id])}>
          Compare
        </Button>
      )}
    </div>
  );
}

function Verdict({ rowsCase, outcome }: { readonly rowsCase: RowsCase; readonly outcome: RowsOutcome }): ReactNode {
  const { score, file, placement } = outcome;
  const madeElsewhere = useRows(({ run }) => run?.options === null);
  const badge = <span className={score.legal ? "badge set" : "badge"}>{score.legal ? "Legal" : "Illegal"}</span>;
  return (
    <>
      <Section title="Result" manual={MANUAL} aside={badge}>
        {madeElsewhere && (
          <p className="note score-name">
            <b>{file.name}</b> is checked against this case.
            {!placement && " It is not drawn, as not every cell has a place at whole coordinates."}
          </p>
        )}
        <dl>
          <Wirelength rowsCase={rowsCase} hpwl={score.hpwl} />
          {rowsCase.dies.length > 1 && <Figure {...FIGURES.terminals} value={formatNumber(score.terminals)} />}
        </dl>
        {score.legal ? (
          <p className="note">It breaks no rule of the ICCAD 2022 contest, as we read them.</p>
        ) : (
          <ul className="violations" aria-label="Broken rules">
            {score.violations.map((violation) => (
              <BrokenRule key={violation.rule} {...violation} />
            ))}
          </ul>
        )}
        <Button icon={Download} onClick={() => download(file.name, file)}>
          Download the result
        </Button>
        <KeptResult />
      </Section>
      {outcome.heat && <Heat {...outcome.heat} />}
      <Utilisation rowsCase={rowsCase} score={score} />
    </>
  );
}

/** The figures of the moment on screen, until there is a result. */
function SoFar({ rowsCase }: { readonly rowsCase: RowsCase }): ReactNode {
  const frame = useRows(playedFrame);
  return (
    <Section title="Result" manual={MANUAL} aside={frame && <span className="badge">Unfinished</span>}>
      {frame ? (
        <dl>
          <Wirelength rowsCase={rowsCase} hpwl={frame.hpwl} />
          <Figure {...FIGURES.overflow} value={formatNumber(100 * frame.overflow, 1)} />
        </dl>
      ) : (
        <p className="note">Run the case, or drop a result file to check it.</p>
      )}
    </Section>
  );
}

/** The score of the placement on rows, the rules that it breaks, and its download. */
export function ResultPanel({ rowsCase }: { readonly rowsCase: RowsCase }): ReactNode {
  const outcome = useRows(({ run }) => run?.outcome);
  return outcome ? <Verdict rowsCase={rowsCase} outcome={outcome} /> : <SoFar rowsCase={rowsCase} />;
}
