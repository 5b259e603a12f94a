import { Download, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { downloadRun, useSavedRuns } from "./saved-runs.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { formatCount } from "../ui/format.ts";
import { CloseButton, Modal } from "../ui/modal.tsx";
import { Notice } from "../ui/notice.tsx";
import "./runs.css";

const REFUSALS = {
  full: { title: "The browser's storage is full", remedy: "Download them, or delete older runs to make room." },
  unavailable: { title: "The browser's storage is unavailable", remedy: "Download any that you want to keep." },
};

/** A button for the header while any run could not be stored. It leads to the reason and to each run's download. */
export function StorageWarning(): ReactNode {
  const { runs, unsaved, storage } = useSavedRuns();
  if (storage === null || unsaved.size === 0) return null;
  return (
    <Modal
      trigger={<Button icon={TriangleAlert}>{formatCount(unsaved.size, "run")} not stored</Button>}
      title={REFUSALS[storage].title}
      description={`These runs last only until this tab is closed or reloaded. ${REFUSALS[storage].remedy}`}
    >
      <div className="unsaved-runs">
        {runs
          .filter(({ id }) => unsaved.has(id))
          .map(({ id, name }) => (
            <Button key={id} icon={Download} aria-label={`Download ${name}`} onClick={() => void downloadRun(id)}>
              <span>{name}</span>
            </Button>
          ))}
      </div>
      <div className="row end">
        <CloseButton />
      </div>
    </Modal>
  );
}

/** Tells of anything else that went wrong with a kept run. */
export function StorageFailure(): ReactNode {
  const failure = useSavedRuns((state) => state.failure);
  if (!failure) return null;
  const dismiss = (): void => useSavedRuns.setState({ failure: null });
  return (
    <Notice
      severity="error"
      title={failure.title}
      action={<IconButton icon={X} label="Dismiss the notice" onClick={dismiss} />}
    >
      <p>{failure.message}</p>
    </Notice>
  );
}
