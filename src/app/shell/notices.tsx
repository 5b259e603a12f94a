import { X } from "lucide-react";
import type { ReactNode } from "react";
import { type Diagnostic, formatDiagnostic } from "../../engine/diagnostics.ts";
import { reopenDesign, useDesign } from "../state/design.ts";
import { useEngine } from "../state/engine.ts";
import { startRun, useRun } from "../state/run.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { formatCount, formatNumber } from "../ui/format.ts";
import { Notice } from "../ui/notice.tsx";

const MOST_LISTED = 100;

function DiagnosticList({ diagnostics }: { readonly diagnostics: readonly Diagnostic[] }): ReactNode {
  return (
    <ul className="diagnostics" tabIndex={0}>
      {diagnostics.slice(0, MOST_LISTED).map((diagnostic, index) => (
        <li key={index}>
          <code>{formatDiagnostic(diagnostic)}</code>
          {diagnostic.hint && <p>{diagnostic.hint}</p>}
        </li>
      ))}
      {diagnostics.length > MOST_LISTED && <li>and {formatNumber(diagnostics.length - MOST_LISTED)} more</li>}
    </ul>
  );
}

/** What went wrong with the worker, the run or the last file, each with a way on. */
export function Notices(): ReactNode {
  const { open, error, warningsShown } = useDesign();
  const { crash } = useEngine();
  const failure = useRun((state) => state.run?.message);
  const warnings = open?.summary.warnings ?? [];
  return (
    <div className="notices">
      {crash !== null && (
        <Notice severity="error" title="The engine stopped" action={<Button onClick={reopenDesign}>Restart</Button>}>
          <p>{crash}</p>
          <p>Restart to place the same circuit again, or open another.</p>
        </Notice>
      )}
      {crash === null && failure !== undefined && (
        <Notice
          severity="error"
          title="The placement failed"
          action={<Button onClick={() => startRun()}>Try again</Button>}
        >
          <p>{failure}</p>
        </Notice>
      )}
      {error && (
        <Notice
          severity="error"
          title={open ? "That could not be opened; the previous circuit is still here" : "That could not be opened"}
          action={<IconButton icon={X} label="Dismiss the error" onClick={() => useDesign.setState({ error: null })} />}
        >
          <DiagnosticList diagnostics={[error]} />
        </Notice>
      )}
      {warningsShown && (
        <Notice
          severity="warning"
          title={`Opened with ${formatCount(warnings.length, "warning")}`}
          action={
            <IconButton
              icon={X}
              label="Dismiss the warnings"
              onClick={() => useDesign.setState({ warningsShown: false })}
            />
          }
        >
          <DiagnosticList diagnostics={warnings} />
        </Notice>
      )}
    </div>
  );
}
