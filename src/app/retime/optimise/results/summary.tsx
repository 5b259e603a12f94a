import { ArrowRight, CircleCheck, Download, Layers } from "lucide-react";
import type { ReactNode } from "react";
import type { RetimeAnswer } from "../../../../../workers/retime/service.ts";
import { samplePeriod } from "../../../../engine/classroom/dsp/unfolding.ts";
import { heldNotes } from "../../../../engine/flow/retime-design/held-wording.ts";
import type { BeforeAndAfter } from "../../../../engine/flow/retime-design/report.ts";
import { retimedGraph } from "../../../../engine/timing/retiming-graph.ts";
import { useGraphFile } from "../../../state/graph-file.ts";
import { Button } from "../../../ui/button.tsx";
import { download } from "../../../ui/download.ts";
import { Figure } from "../../../ui/figure.tsx";
import { formatCount, formatNumber, formatSigned, formatTime } from "../../../ui/format.ts";
import { Hint } from "../../../ui/hint.tsx";
import { useCircuitDownload } from "../../../ui/use-circuit-download.tsx";
import { Section } from "../../../ui/section.tsx";
import { openInPlace } from "../actions.ts";
import type { Plan } from "../plan.ts";
import { useTimeUnit } from "../time-unit.ts";

interface ChangeProps extends BeforeAndAfter<number> {
  readonly label: string;
  readonly unit?: string;
  readonly help: string;
  readonly format: (value: number) => string;
}

/** Less is better. */
function Change({ label, unit, help, before, after, format }: ChangeProps): ReactNode {
  const same = format(before) === format(after);
  const share = before > 0 && `${formatSigned((100 * (after - before)) / before, 1)}%`;
  return (
    <Hint text={help} side="bottom">
      <div className="change" role="group" aria-label={label} tabIndex={0}>
        <h3>
          {label} {unit && <small className="unit">{unit}</small>}
        </h3>
        <p>
          <span>{format(before)}</span>
          <ArrowRight size={18} role="img" aria-label="to" />
          <b>{format(after)}</b>
          <small className={!same && after < before ? "better" : undefined}>{same ? "unchanged" : share}</small>
        </p>
      </div>
    </Hint>
  );
}

function Outputs({ report }: { readonly report: RetimeAnswer }): ReactNode {
  const { circuit, graph, sdc, cells } = report.files;
  const { save, notice } = useCircuitDownload(circuit);
  const netlist = report.circuit?.netlist;
  const { file } = useGraphFile();
  const graphName = file?.name.replace(/(\.(json|dot|gv|[ct]sv|txt))?(\.gz)?$/i, "");
  const stem = `${netlist?.name ?? graphName}-retimed`;
  const saveGraph = async (plain: Blob): Promise<void> => {
    if (!file?.layout) return download(`${stem}.json`, plain);
    const { writeGraphJson } = await import("../../../../engine/timing/files/graph-json.ts");
    const text = writeGraphJson(retimedGraph(report.graph, report.retiming.lags), file.layout);
    return download(`${stem}.json`, new Blob([text], { type: plain.type }));
  };
  return (
    <>
      <div className="row outputs">
        {circuit && (
          <>
            <Button icon={Download} onClick={() => save(stem, circuit.verilog)}>
              Download Verilog
            </Button>
            <Button icon={Download} onClick={() => save(stem, circuit.blif)}>
              Download BLIF
            </Button>
          </>
        )}
        {graph && (
          <Button icon={Download} onClick={() => void saveGraph(graph)}>
            Download graph file
          </Button>
        )}
        {sdc && (
          <Button icon={Download} onClick={() => download(`${stem}.sdc`, sdc)}>
            Download SDC
          </Button>
        )}
        {cells && (
          <Button icon={Download} onClick={() => download(`${stem}-cells.csv`, cells)}>
            Download cells CSV
          </Button>
        )}
        {netlist && (
          <Hint text={`Takes the place of the open circuit${cells ? ", with every cell fixed in its slot" : ""}.`}>
            <Button icon={Layers} onClick={() => void openInPlace(report)}>
              Open in Place
            </Button>
          </Hint>
        )}
      </div>
      {notice}
    </>
  );
}

/** The period and the registers before and after, with the notes and the downloads. */
export function Summary({ report, plan }: { readonly report: RetimeAnswer; readonly plan: Plan }): ReactNode {
  const { feasible, before, after, figures, notes, circuit, placement, retiming } = report;
  const { unfolding } = report.graph;
  const timeUnit = useTimeUnit(plan);
  const simulated = notes.find(({ code }) => code === "simulated");
  // The held registers have panels of their own, and their cost is repeated here only if there is one.
  const cost = report.held?.cost?.period === 0 ? report.held.cost : null;
  const ofHeld = report.held ? heldNotes({ ...report.held, cost }) : [];
  const elsewhere = new Set([simulated?.code, ...ofHeld.map(({ code }) => code)]);
  const remarks = (
    <ul className="remarks">
      {notes
        .filter(({ code }) => !elsewhere.has(code))
        .map(({ text }) => (
          <li key={text}>{text}</li>
        ))}
    </ul>
  );
  const method = <span className="note">{plan.method.label}</span>;
  if (!feasible) {
    return (
      <Section title="Result" manual="reference/app.md#what-you-get" aside={method}>
        <h3 className="infeasible">No retiming can do that</h3>
        <p className="muted">
          It stays as it is, with a period of {formatTime(before.period)} and{" "}
          {formatCount(before.registers, "register")}.
        </p>
        {remarks}
      </Section>
    );
  }
  return (
    <Section title="Result" manual="reference/app.md#what-you-get" aside={method}>
      <div className="changes">
        <Change
          label="Clock period"
          unit={circuit && timeUnit}
          help={`${retiming.schedule ? "The period with each register clocked at its latency" : "The longest path between registers"}${placement ? ", with wires, and every register in its slot" : ""}.`}
          before={before.period}
          after={after.period}
          format={formatTime}
        />
        {unfolding && (
          <Change
            label="Sample period"
            help={`The period divided by the ${unfolding} samples that the unfolded graph takes in a cycle.`}
            before={samplePeriod(report.graph, before.period)}
            after={samplePeriod(report.graph, after.period)}
            format={formatTime}
          />
        )}
        <Change
          label="Registers"
          help="Branches of one net share their registers where they can."
          before={before.registers}
          after={after.registers}
          format={formatNumber}
        />
        <dl>
          {figures.map(({ key, label, value, unit, help = `Reported by the method ${plan.method.id}.` }) => (
            <Figure key={key} {...{ label, unit, help }} value={formatTime(value)} />
          ))}
        </dl>
      </div>
      {simulated && (
        <p className="row matched">
          <CircleCheck size={15} aria-hidden /> {simulated.text}
        </p>
      )}
      {remarks}
      <Outputs report={report} />
    </Section>
  );
}
