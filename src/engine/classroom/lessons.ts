import { DSP_LESSONS } from "./dsp/lessons.ts";
import type { LessonFile } from "./lesson.ts";
import { CORRELATOR_LESSON } from "./lessons/correlator.ts";
import { CYCLE_RATIO } from "./lessons/cycle-ratio.ts";
import { FEAS } from "./lessons/feas.ts";
import { FEWEST_REGISTERS } from "./lessons/fewest-registers.ts";
import { HOLD } from "./lessons/hold.ts";
import { INITIAL_STATES } from "./lessons/initial-states.ts";
import { LOADING } from "./lessons/loading.ts";
import { MATRICES } from "./lessons/matrices.ts";
import { ONE_MOVE } from "./lessons/one-move.ts";
import { PERIOD } from "./lessons/period.ts";
import { RACES } from "./lessons/races.ts";
import { USEFUL_SKEW } from "./lessons/useful-skew.ts";
import { WIRES } from "./lessons/wires.ts";
import { YIELD } from "./lessons/yield.ts";
import { PIPELINE_LESSONS } from "./pipelining/lessons.ts";

/** The course, in order. */
export const LESSONS: readonly LessonFile[] = [
  PERIOD,
  ONE_MOVE,
  CORRELATOR_LESSON,
  MATRICES,
  FEAS,
  CYCLE_RATIO,
  FEWEST_REGISTERS,
  INITIAL_STATES,
  HOLD,
  WIRES,
  USEFUL_SKEW,
  RACES,
  LOADING,
  YIELD,
  ...PIPELINE_LESSONS,
  ...DSP_LESSONS,
];
