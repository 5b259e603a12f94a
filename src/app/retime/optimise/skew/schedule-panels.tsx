import type { ReactNode } from "react";
import type { ClockSchedule } from "../../../../engine/retime/skew/clock-schedule.ts";
import { ClockWindows } from "./clock-windows.tsx";
import { TightCycle } from "./tight-cycle.tsx";
import "./skew.css";

export function SchedulePanels({ schedule }: { readonly schedule: ClockSchedule }): ReactNode {
  return (
    <>
      <ClockWindows schedule={schedule} />
      <TightCycle schedule={schedule} />
    </>
  );
}
