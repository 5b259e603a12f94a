import type { RouteSubject } from "../../../workers/route/protocol.ts";
import { ask } from "../state/engine.ts";
import { useRun } from "../state/run.ts";

/** The open design with its finished placement, for a later step's worker. Null while there is none. */
export async function finishedSubject(): Promise<RouteSubject | null> {
  const { run } = useRun.getState();
  const frame = run?.status === "finished" && run.history.items.at(-1);
  const opened = frame && (await ask((engine) => engine.openedDesign()));
  return opened ? { ...opened, settings: run.settings, slots: frame.slots } : null;
}
