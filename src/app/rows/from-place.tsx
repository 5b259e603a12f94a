// The way from Place onto rows: the offer of the finished placement, its options, and what became of it.
import { Rows3 } from "lucide-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import type { OpenCase } from "../../../workers/rows/protocol.ts";
import { describeOptions } from "../../engine/options.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import type { RowsCircuit } from "../../engine/rows/case.ts";
import { netlistRowsSchema } from "../../engine/rows/netlists/options.ts";
import { finishedSubject } from "../place/finished-subject.ts";
import { entriesSchema } from "../session/stored-work.ts";
import { keepInTab } from "../session/tab-store.ts";
import { DiagnosticView } from "../shell/diagnostics.tsx";
import { useDesign } from "../state/design.ts";
import { type Entries, readEntries } from "../state/draft.ts";
import { resultFrame, useRun } from "../state/run.ts";
import { Button } from "../ui/button.tsx";
import { OptionInput } from "../ui/option-input.tsx";
import { Fold, Section } from "../ui/section.tsx";
import { showCase, startRows, whileOpening } from "./actions.ts";
import { useRows } from "./store.ts";

const MANUAL = "guides/rows.md#put-your-own-netlist-on-rows";
const FIELDS = describeOptions(netlistRowsSchema);
const TERMINAL_KEYS = new Set(["terminalSize", "terminalSpacing"]);

/** What the user has typed. An empty field is chosen from the circuit. */
const useNetlistEntries = create<Entries>(() => ({}));
void keepInTab("rows-netlist-options", useNetlistEntries, entriesSchema);

function readForm(entries: Entries): ReturnType<typeof readEntries> {
  const typed = Object.entries(entries).filter(([, entry]) => String(entry).trim() !== "");
  return readEntries(netlistRowsSchema, Object.fromEntries(typed));
}

/** The run of Place and the options that each case made on this page came from. */
const origins = new WeakMap<OpenCase, { readonly runId: number | undefined; readonly options: string }>();

/** Makes a case of the finished placement, and places it. */
export async function takeOntoRows({ paused = false }: { readonly paused?: boolean } = {}): Promise<void> {
  const { values } = readForm(useNetlistEntries.getState());
  const runId = useRun.getState().run?.id;
  const name = useDesign.getState().open?.summary.name;
  const subject = await finishedSubject();
  if (!subject || name === undefined) return;
  const open = await whileOpening<OpenCase>("Sizing the cells and dies", (service) =>
    service.fromPlacement(name, subject, values),
  );
  if (!open) return;
  origins.set(open, { runId, options: JSON.stringify(values) });
  showCase(open);
  await startRows({ paused });
}

/** Whether the open case is of the placement that Place shows, and if so, how the options have changed since. */
export function useCaseOfPlacement(): "other" | "current" | "changed" | "wrong" {
  const origin = useRows(({ open }) => (open ? origins.get(open) : undefined));
  const runId = useRun(({ run }) => run?.id);
  const { values, problems } = readForm(useNetlistEntries());
  if (!origin || origin.runId !== runId) return "other";
  if (problems.length > 0) return "wrong";
  return origin.options === JSON.stringify(values) ? "current" : "changed";
}

/** Whether Place has a finished placement to offer. */
const useHasPlacement = (): boolean => useRun(({ run }) => run?.status === "finished");

function Options(): ReactNode {
  const entries = useNetlistEntries();
  const { values, problems } = readForm(entries);
  const placedDies = useRun(({ run }) => run?.settings.grid.z);
  const oneDie = (values.dies || placedDies) === 1;
  // A field that is wrong stays in sight, so that it can be corrected.
  const applies = (key: string): boolean =>
    !oneDie || !TERMINAL_KEYS.has(key) || problems.some((problem) => problem.key === key);
  const isTrue = useRun((state) => resultFrame(state)?.metrics.dieSideUm !== undefined);
  return (
    <Fold title="Dies and terminals" manual={MANUAL}>
      {FIELDS.filter(({ key }) => applies(key)).map((field) => (
        <OptionInput
          key={field.key}
          field={isTrue ? field : { ...field, unit: undefined }}
          entry={entries[field.key]}
          placeholder="auto"
          problem={problems.find(({ key }) => key === field.key)?.message}
          onChange={(entry) => useNetlistEntries.setState({ [field.key]: entry })}
        />
      ))}
      {!isTrue && <p className="note">A length of 1 is the side of a cell of area 1.</p>}
    </Fold>
  );
}

/** Offers the finished placement, with the options of its case. Without one, it says whether one is on its way. */
export function PlacementOffer({ primary = false }: { readonly primary?: boolean }): ReactNode {
  const name = useDesign(({ open }) => open?.summary.name);
  const status = useRun(({ run }) => run?.status);
  const grid = useRun(({ run }) => run?.settings.grid);
  const { problems } = readForm(useNetlistEntries());
  const isOpen = useCaseOfPlacement() !== "other";
  if (status !== "finished" || !grid) {
    const when = status === "running" || status === "paused" ? `Place has finished ${name}` : "a netlist is placed";
    return <p className="note">Once {when}, it can be put on rows here, with a heat map.</p>;
  }
  return (
    <div className="rows-offer">
      <p className="note">
        <b>{name}</b> is placed on {formatGrid(grid)} slots{isOpen && ", and is the open case"}.
      </p>
      {!isOpen && (
        <Button
          variant={primary ? "primary" : undefined}
          icon={Rows3}
          disabled={problems.length > 0}
          onClick={() => void takeOntoRows()}
        >
          Put this placement on rows
        </Button>
      )}
      {problems.length > 0 && !isOpen && <p className="problem">Correct “{problems[0].label}” first.</p>}
      <Options />
    </div>
  );
}

/** The panel's offer of the finished placement. */
export function FromPlaceSection(): ReactNode {
  if (!useHasPlacement()) return null;
  return (
    <Section title="From Place" manual={MANUAL}>
      <PlacementOffer />
    </Section>
  );
}

/** How a netlist became the open case, and what rows cannot honour. */
export function CircuitNotes({ notes: [first, ...rest], warnings }: RowsCircuit): ReactNode {
  return (
    <>
      <p className="note">{first}</p>
      {warnings.map((warning) => (
        <div key={warning.code} className="rows-warning" role="status">
          <DiagnosticView diagnostic={warning} />
        </div>
      ))}
      <div className="rows-offer">
        <Fold title="How the case was made" manual={MANUAL}>
          {rest.map((note) => (
            <p key={note} className="note">
              {note}
            </p>
          ))}
        </Fold>
      </div>
    </>
  );
}
