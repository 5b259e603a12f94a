import type { Lags } from "../../timing/retiming-graph.ts";
import type { Screen, Stage } from "../lesson.ts";

/** A kind of task that can be set. */
export interface TaskOffer {
  readonly label: string;
  /** The heading that it is listed under. */
  readonly topic: string;
  /**
   * The screen, with its texts in plain text, or null if the task would be pointless on this graph. It need not check
   * that the task has an answer. `moved` is the retiming that led to the stage's graph.
   */
  pose(stage: Stage, moved: Lags): Omit<Screen, "graph"> | null;
}
