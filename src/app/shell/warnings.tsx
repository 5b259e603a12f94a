// The open circuit's warnings stand beside it, never over the stack, and one click opens them all.
import { Info, TriangleAlert } from "lucide-react";
import { Dialog } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import type { DiagnosticWithExcerpt } from "../../../workers/engine/protocol.ts";
import { setInputProbability, useDesign } from "../state/design.ts";
import { useView } from "../state/view.ts";
import { Button } from "../ui/button.tsx";
import { formatCount } from "../ui/format.ts";
import { CloseButton, Modal } from "../ui/modal.tsx";
import { DiagnosticList } from "./diagnostics.tsx";

/** With these, the circuit is just what its file describes. Any other code, a new one included, deserves a look. */
const HARMLESS: ReadonlySet<string> = new Set([
  "ignored-timing",
  "unused-input",
  "dead-logic",
  "repeated-output",
  "unused-model",
  "misleading-name",
]);

const matters = ({ code }: DiagnosticWithExcerpt): boolean => !HARMLESS.has(code);

function IdleRemedy(): ReactNode {
  const open = useDesign((state) => state.open);
  const reset = open?.summary.resets.find(({ name }) => !open.request.activity.inputs.has(name));
  return (
    <div className="row remedies">
      {reset && (
        <Dialog.Close asChild>
          <Button onClick={() => setInputProbability(reset.name, reset.inactive)}>
            Hold {reset.name} at {reset.inactive}
          </Button>
        </Dialog.Close>
      )}
      <Dialog.Close asChild>
        <Button onClick={() => useView.setState({ activityUnfolded: true })}>Set the activity</Button>
      </Dialog.Close>
    </div>
  );
}

interface WarningsProps {
  readonly warnings: readonly DiagnosticWithExcerpt[];
}

function WarningsDialog({ warnings, trigger }: WarningsProps & { readonly trigger: ReactElement }): ReactNode {
  const serious = warnings.filter(matters);
  const diagnostics = [...serious, ...warnings.filter((warning) => !matters(warning))];
  return (
    <Modal
      trigger={trigger}
      title={`Opened with ${formatCount(warnings.length, serious.length > 0 ? "warning" : "note")}`}
      description={
        serious.length > 0
          ? "The circuit or its activity may not be what you meant."
          : "The circuit is just what its file describes, and there is nothing that you need to do."
      }
    >
      <DiagnosticList diagnostics={diagnostics} remedy={(code) => code === "mostly-idle" && <IdleRemedy />} />
      <div className="row end">
        <CloseButton />
      </div>
    </Modal>
  );
}

/** A quiet button, for a circuit whose warnings are all harmless. */
export function CircuitNotes({ warnings }: WarningsProps): ReactNode {
  if (warnings.length === 0 || warnings.some(matters)) return null;
  const trigger = (
    <Button variant="quiet" icon={Info}>
      {formatCount(warnings.length, "note")}
    </Button>
  );
  return <WarningsDialog warnings={warnings} trigger={trigger} />;
}

/** The first warning that bears on the results, spelled out. */
export function CircuitWarning({ warnings }: WarningsProps): ReactNode {
  const first = warnings.find(matters);
  if (!first) return null;
  const label = warnings.length === 1 ? "Show the warning" : `Show all ${warnings.length} warnings`;
  return (
    <div className="circuit-warning" role="status">
      <TriangleAlert size={15} aria-hidden />
      <p>{first.message}</p>
      <WarningsDialog warnings={warnings} trigger={<button type="button">{label}</button>} />
    </div>
  );
}
