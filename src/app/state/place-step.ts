import { create } from "zustand";
import { useRun } from "./run.ts";

interface PlaceStep {
  /** Whether Place shows the routing of its finished run, and not the placement. */
  readonly routing: boolean;
  /** A kept run whose routing is yet to be fetched and shown. */
  readonly keptId: string | null;
}

export const usePlaceStep = create<PlaceStep>(() => ({ routing: false, keptId: null }));

useRun.subscribe(({ run }, before) => {
  if (run?.id !== before.run?.id) usePlaceStep.setState({ routing: false, keptId: null });
});
