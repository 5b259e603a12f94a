import type { ReactNode } from "react";
import { Section } from "../../ui/section.tsx";
import type { RowsStageProps } from "./rows-stage.tsx";

/** Describes the selected cell, net or terminal. It goes in the results panel. */
export function RowsInspector({ rowsCase }: Pick<RowsStageProps, "rowsCase" | "snapshot" | "broken">): ReactNode {
  return <Section title="Inspector">{rowsCase.name}</Section>;
}
