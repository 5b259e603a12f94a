import type { SlotField } from "../stack-view-props.ts";
import type { Theme } from "./palette.ts";

/** What either view paints on its dies. */
export interface StackData {
  readonly field: SlotField | null;
  /** Each cell's slot, or null to draw no cells. */
  readonly slots: Uint16Array | null;
  readonly cellColours: Uint8Array | null;
  readonly theme: Theme;
}
