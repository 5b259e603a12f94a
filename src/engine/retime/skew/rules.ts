import * as z from "zod";
import { choiceOption, flagOption, numberOption } from "../../options.ts";
import { registerTimes } from "../hold/common.ts";
import type { SkewRules } from "./clock-schedule.ts";

const TIME = { min: 0, max: 1e12, initial: 0 };

/** The options that all the methods of clock scheduling share. */
export const skewOptions = z.strictObject({
  objective: choiceOption({
    label: "Objective",
    help: "The shortest period at a tolerance, or the greatest tolerance at a period.",
    choices: ["period", "tolerance"],
    initial: "period",
  }),
  period: numberOption({
    label: "Target period",
    help: "The longest period allowed, setup time included. For the greatest tolerance, 0 means the present period.",
    ...TIME,
  }),
  tolerance: numberOption({
    label: "Clock tolerance",
    help: "The least width of the window in which each register's clock may arrive.",
    ...TIME,
  }),
  setup: registerTimes.setup,
  hold: numberOption({
    label: "Hold time",
    help: "How long after its clock a register's input must stay still. Skew can cause races even at 0.",
    ...TIME,
  }),
  portHold: flagOption({
    label: "Hold at ports",
    help: "Check races from inputs and to outputs, as if they were registers on the unskewed clock.",
    initial: true,
  }),
});

/** The rules with a period to be tolerant at, given the longest path of the circuit as it stands. */
export function withPeriod<Rules extends SkewRules>(rules: Rules, longestPath: number): Rules {
  const unstated = rules.objective === "tolerance" && rules.period === 0;
  return unstated ? { ...rules, period: longestPath + rules.setup } : rules;
}
