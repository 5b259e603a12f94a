import { TriangleAlert } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { useWorkspace, viewIn } from "../state/workspace.ts";
import { Button } from "../ui/button.tsx";
import { CloseButton, Modal } from "../ui/modal.tsx";
import { useSetAside } from "./restore.ts";
import { MOST_TAB_BYTES } from "./tab-database.ts";
import { type StorageProblem, useUnstored } from "./tab-store.ts";

const SetAsideNotice = lazy(async () => ({ default: (await import("./set-aside-notice.tsx")).SetAsideNotice }));

const REASONS: Record<StorageProblem, string> = {
  full: "The browser has no room for it. Deleting older runs in Compare makes some.",
  unavailable: "The browser refuses to store it, as some do in a private window.",
  "too-large": `It is over the limit of ${MOST_TAB_BYTES >> 20} MB for one tab.`,
};

/** The notice of a stored circuit that did not open, if there is one. */
export function RestoreNotice(): ReactNode {
  const { work } = useSetAside();
  return <Suspense>{work && <SetAsideNotice work={work} />}</Suspense>;
}

/** The same notice over Optimise, which has no place for notices and would otherwise show the sample with no word of why. */
export function RestoreNoticeOverOptimise(): ReactNode {
  const shown = useWorkspace((state) => viewIn(state, state.current) === "retime/optimise");
  const { work } = useSetAside();
  if (!shown || !work) return null;
  return (
    <aside className="notices over-page" aria-label="Circuit set aside">
      <RestoreNotice />
    </aside>
  );
}

/** A quiet button for the header while some of the open work could not be stored. It leads to the reason. */
export function UnstoredWorkWarning(): ReactNode {
  const problem = useUnstored(({ problems }) => [...problems.values()].at(0));
  if (!problem) return null;
  return (
    <Modal
      trigger={
        <Button icon={TriangleAlert} variant="quiet">
          Work not stored
        </Button>
      }
      title="A reload will not bring back all of your open work"
      description={`${REASONS[problem]} Everything works as usual until you close or reload this tab.`}
    >
      <div className="row end">
        <CloseButton />
      </div>
    </Modal>
  );
}
