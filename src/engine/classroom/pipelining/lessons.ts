import { lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";
import { ASSEMBLY_LINE, TWO_LANES, withRegistersOn } from "./graphs.ts";

const LINE_IN_TWO = lessonGraph(withRegistersOn(ASSEMBLY_LINE, { "B C": 1, "C out": 1 }));

const LATENCY_AND_THROUGHPUT: LessonFile = {
  format: "diestack-lesson",
  version: 2,
  title: "Latency and throughput",
  graphs: {
    line: lessonGraph(ASSEMBLY_LINE),
    two: LINE_IN_TWO,
    three: lessonGraph(withRegistersOn(ASSEMBLY_LINE, { "A B": 1, "B C": 1, "C out": 1 })),
  },
  screens: [
    {
      graph: "line",
      text: "A value enters at in, passes through the components A, B and C, and leaves at out. The number in each component is its delay: the time it needs. The latency is the time from an input to its result. What is it here?",
      hint: "The value must pass through all three, one after another. Add their delays.",
      task: { kind: "number", answer: "latency" },
      after: "In a circuit with no registers, this time is also called the propagation delay.",
    },
    {
      graph: "line",
      text: "The input must stay still until its result is out, so a new one can enter only every {latency} units of time. The throughput is the number of results in one unit of time. What is it?",
      hint: "One result in {latency} units of time: divide one by {latency}.",
      task: { kind: "number", answer: "throughput" },
      after: "That is wasteful: while C works, A and B only hold their outputs still.",
    },
    {
      graph: "line",
      text: "A register, drawn as a bar, stores a value at each tick of the clock and holds it until the next. The components before it are then free for the next input. Draw a line across the edge from C to out, and another across the edge from B to C. Each line puts a register where it crosses.",
      task: { kind: "pipeline", period: "fastestPeriod", stages: "fastestStages" },
      after:
        "This is a pipeline. A stage is the logic up to and including the next register: A and B are the first stage, and C is the second. The clock period, the time between ticks, must be long enough for the slowest stage.",
    },
    {
      graph: "two",
      showDiagram: true,
      text: "A cycle is the time from one tick to the next: here {pipelinePeriod} units. The pipeline diagram under the graph says which input each stage works on in each cycle. Step through it. Which input is C working on in the fourth cycle?",
      hint: "C is in the second stage. Follow that row to the fourth column.",
      task: { kind: "choice", options: ["The second", "The third", "The fourth"], answer: 1 },
      after:
        "Meanwhile A and B have the fourth input, and the result of the second stands at the output. One result comes in each cycle, so the throughput is one over the period: {throughput}, twice what it was.",
    },
    {
      graph: "three",
      showDiagram: true,
      text: "Now A and B have a stage each. A pipeline with K stages is called a K-pipeline, and an input spends one whole cycle in each stage, however quick that stage is. What is the latency now?",
      hint: "The period is the delay of the slowest stage. Multiply it by the number of stages.",
      task: { kind: "number", answer: "latency" },
      after:
        "Latency is K times the period: {stages} × {pipelinePeriod}. The extra stage made it longer and gained no throughput, because C still sets the period. The slowest component is the bottleneck.",
    },
    {
      graph: "two",
      given: { count: 10 },
      showDiagram: true,
      text: "Back to two stages, with a period of {pipelinePeriod}. One input enters in each cycle. How long is it from the first input until the results of {count} inputs are all out?",
      hint: "The first result takes the latency, {latency}. Each of the others comes one period after the one before.",
      task: { kind: "number", answer: "timeForResults count" },
      after: "Pipelining never makes one result come sooner. It makes many results come closer together.",
    },
  ],
};

const CONTOURS: LessonFile = {
  format: "diestack-lesson",
  version: 2,
  title: "Pipelining with contours",
  graphs: {
    lanes: lessonGraph(TWO_LANES),
    lopsided: lessonGraph(withRegistersOn(TWO_LANES, { "B E": 1, "F out": 1 })),
    two: LINE_IN_TWO,
  },
  screens: [
    {
      graph: "lopsided",
      text: "A path is a way along the arrows from an input, x or y, to the output. A pipeline is well formed if every path has the same number of registers. Count the bars on each path. Is this one well formed?",
      hint: "Compare the path through B with a path through D.",
      task: {
        kind: "choice",
        options: [
          "Yes: there is a register on the output",
          "No: the path through B has more registers than those through D",
          "No: the paths have different delays",
        ],
        answer: 1,
      },
      after:
        "Each register makes a value one cycle late. So E would combine an old value from B with a new one from D, and give a wrong result.",
    },
    {
      graph: "lanes",
      given: { one: 1 },
      text: "A contour is a line with all the inputs on one side and all the outputs on the other, which every arrow that it meets crosses toward the outputs. It puts one register on every path, so the pipeline stays well formed. A pipeline always has a register on each output: draw that contour first.",
      hint: "Draw a line from above the edge between F and out to below it.",
      task: { kind: "pipeline", stages: "one" },
      after: "One stage gains nothing yet: the period is still the whole propagation delay, {latency}.",
    },
    {
      graph: "lanes",
      given: { two: 2 },
      text: "From the start again, make two stages with a period of {periodWithStages two}: no path inside a stage may take longer. Draw one contour across the output, and one right through the circuit.",
      task: { kind: "pipeline", period: "periodWithStages two", stages: "two" },
      after: "The latency is {two} × {periodWithStages two} = {latencyWithStages two}.",
    },
    {
      graph: "lanes",
      text: "A contour cannot cut through a component. With as many stages as you like, what is the shortest period that this circuit can have?",
      hint: "Look for the bottleneck: the slowest single component.",
      task: { kind: "number", answer: "fastestPeriod" },
      after: "So the best throughput is one result every {fastestPeriod} units of time.",
    },
    {
      graph: "lanes",
      text: "Reach that throughput, one result every {fastestPeriod} units, with a latency of at most {fastestLatency}. Every stage adds a period to the latency, so draw no more contours than you need.",
      task: { kind: "pipeline", throughput: "fastestThroughput", latency: "fastestLatency" },
      after:
        "{fastestStages} stages do it. The latency rose from {latency} to {fastestLatency}: the price of throughput.",
    },
    {
      graph: "two",
      given: { setup: 1, clockToQ: 2 },
      text: "Real registers take time too. After a tick, a register's output needs {clockToQ} to show the new value: its clock-to-Q time. And its input must be ready {setup} before the next tick: its setup time. The input comes from such a register too. What is the shortest clock period now?",
      hint: "In one cycle a value leaves a register, passes through the slowest stage, and must be early for the next register. Add the three times.",
      task: { kind: "number", answer: "pipelinePeriod" },
      after:
        "Every stage pays for its register, so the latency is {stages} × {pipelinePeriod} = {latency}. The shorter the stages, the more of each cycle goes to the registers.",
    },
  ],
};

/** The lessons on pipelining, in order. */
export const PIPELINE_LESSONS: readonly LessonFile[] = [LATENCY_AND_THROUGHPUT, CONTOURS];
