import type { ReactNode } from "react";
import { useComparedRuns } from "../selection.ts";

export function SideBySide(): ReactNode {
  return useComparedRuns().map(({ id, name }) => <p key={id}>{name}</p>);
}
