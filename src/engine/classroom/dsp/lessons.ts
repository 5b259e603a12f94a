import { lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";
import { ECHO_FILTER, FIR_FILTER, IIR_FILTER } from "./filters.ts";

const ITERATION_BOUND: LessonFile = {
  format: "diestack-lesson",
  version: 2,
  title: "Filters, loops and the iteration bound",
  graphs: { iir: lessonGraph(IIR_FILTER) },
  screens: [
    {
      graph: "iir",
      text: "This is a filter, drawn as a data-flow graph. One number, a sample, comes in at x in each clock cycle, and one leaves at y. A + adds, a × multiplies by a constant, and the time that each takes is in brackets. A D box is a register, which DSP books call a delay: it holds a sample back for one cycle, and a number before the D stands for that many registers. A loop is a way along the arrows that comes back to its start, passing no vertex twice. How many loops are there?",
      hint: "Start at a2. Follow each arrow out of it in turn, and see whether you can get back.",
      task: { kind: "number", answer: "loopCount" },
      after: "One goes a2 → m1 → a2, and the other a1 → a2 → m2 → a1. A filter with a loop is called an IIR filter.",
    },
    {
      graph: "iir",
      text: "Working out one output sample is called an iteration. The loop a2 → m1 → a2 has {loopRegisters m1} registers, so a result of a2 is needed again that many iterations later, and by then it must have been all the way round. The loop bound is the time round the loop, divided by its registers. What is this loop's bound? You may type a fraction.",
      hint: "Add the times in brackets of a2 and m1, each once. Then divide by the registers on the loop.",
      task: { kind: "number", answer: "loopBound m1" },
      after:
        "The loop takes {loopTime m1} and has {loopRegisters m1} iterations to do it in. So, on average, an iteration cannot take less than {loopBound m1}.",
    },
    {
      graph: "iir",
      text: "What is the bound of the other loop, a1 → a2 → m2 → a1? Divide the time round it by its registers.",
      hint: "Its vertices take {delay a1}, {delay a2} and {delay m2}. Its registers are all on the edge a2 → m2.",
      task: { kind: "number", answer: "loopBound m2" },
      after: "That is {loopTime m2} divided by {loopRegisters m2}.",
    },
    {
      graph: "iir",
      text: "The filter must wait for all of its loops. The one with the greatest bound is the critical loop. Pick its vertices.",
      hint: "The loop through m1 has the bound {loopBound m1}, and the loop through m2 has {loopBound m2}.",
      task: { kind: "loop" },
      after:
        "Its bound, {iterationBound}, is the filter's iteration bound. The other loop takes longer, but it has more registers to spread that time over.",
    },
    {
      graph: "iir",
      showTiming: true,
      text: "The clock period is the time of the slowest path without a register, which is marked. It is {period}, well above the iteration bound of {iterationBound}. Retiming moves registers across vertices to shorten such paths. Could it also lower the iteration bound?",
      hint: "A move takes a register off the loop on one side of a vertex. What does it do on the other side?",
      task: {
        kind: "choice",
        options: [
          "Yes, by moving more registers into the critical loop",
          "No, because a loop keeps its time and its number of registers",
          "Yes, by moving registers out of the critical loop",
        ],
        answer: 1,
      },
      after: "Only faster adders and multipliers, or another way of computing the output, can lower it.",
    },
  ],
};

const FEED_FORWARD: LessonFile = {
  format: "diestack-lesson",
  version: 2,
  title: "Feed-forward cutsets",
  graphs: { fir: lessonGraph(FIR_FILTER), iir: lessonGraph(IIR_FILTER) },
  screens: [
    {
      graph: "fir",
      text: "This filter has no loop, which makes it an FIR filter. A + adds and a × multiplies, in the time in brackets, and a D box is a register. The plain circles only pass samples on. What is its clock period: the time of the slowest path that crosses no register?",
      hint: "Start at the multiplier m0, and add up the times on the way to y.",
      task: { kind: "number", answer: "period" },
      after: "One multiplier and all three adders must work in turn within one cycle.",
    },
    {
      graph: "fir",
      text: "Split the vertices into two sides, with the input x on one and the output y on the other. The edges between the sides are a cutset: cut them, and the graph falls apart. If they all point from the side of x to the side of y, the cutset is feed-forward. Pick the vertices on one side of any feed-forward cutset.",
      hint: "Start with y. Whenever you pick a vertex, also pick every vertex that it points to.",
      task: { kind: "cutset" },
      after:
        "Every path from x to y crosses that cutset exactly once. So with one more register on each of its edges, the filter gives the same outputs, one cycle later. This is called pipelining.",
    },
    {
      graph: "fir",
      showTiming: true,
      text: "Some cutsets help more than others: the new registers must break the slow paths. Beside each vertex, t is when its result is ready. Pick one side of a feed-forward cutset that brings the period from {period} down to {delay m0}, with one more register on each of its edges.",
      hint: "A multiplier takes {delay m0} by itself, so no adder may follow it without a register between them.",
      task: { kind: "cutset", period: "delay m0" },
      after:
        "The multipliers now work on one sample while the adders finish the one before. The price is a register on each cut edge, and an output that comes one cycle later.",
    },
    {
      graph: "iir",
      text: "This filter has loops. Put x and a1 on one side, and all the rest on the other. Is that cutset feed-forward?",
      hint: "Find every edge with one end at a1 and the other end on the far side. Which way does each point?",
      task: {
        kind: "choice",
        options: [
          "Yes: a1 → a2 points toward the output",
          "No: m2 → a1 crosses it the other way",
          "No: a1 → a2 has no register",
        ],
        answer: 1,
      },
      after:
        "A loop that crosses a cutset must cross back, so no feed-forward cutset passes through a loop. More registers in a loop would feed back an older sample, and make it another filter.",
    },
  ],
};

const UNFOLDING: LessonFile = {
  format: "diestack-lesson",
  version: 2,
  title: "Unfolding",
  graphs: { echo: lessonGraph(ECHO_FILTER) },
  screens: [
    {
      graph: "echo",
      text: "This filter adds an echo of its own output to each input sample. The adder a and the multiplier m take the times in brackets, and the D box stands for {edgeRegisters a m} registers. What is its iteration bound: the time round its loop, divided by the loop's registers? You may type a fraction.",
      hint: "The loop is a → m → a, and it takes {loopTime m}.",
      task: { kind: "number", answer: "iterationBound" },
      after:
        "So the loop would allow a sample every {iterationBound}. But no retiming gets the clock period below {bestPeriod}, because a register cannot sit inside the multiplier.",
    },
    {
      graph: "echo",
      given: { J: 2, first: 0, copy: 1 },
      text: "The way out is to take several samples in each cycle. Unfolding by J makes J copies of every vertex. With J = {J}, a_0 adds for the even samples and a_1 for the odd ones. An edge with w registers hands its value to the sample that comes w later. So from copy i it leads to the copy whose number is the remainder of i + w divided by J. The edge a → m has w = {edgeRegisters a m}. Which copy of m does a_1 feed? Give its number.",
      hint: "Add i = {copy} and w = {edgeRegisters a m}. What is left over when you divide that by {J}?",
      task: { kind: "number", answer: "unfoldedTarget a m copy J" },
      after: "An odd sample's result is needed {edgeRegisters a m} samples later, and that is an even sample.",
    },
    {
      graph: "echo",
      given: { J: 2, first: 0, copy: 1 },
      text: "One cycle now covers J = {J} samples, so one register holds a value back for J samples. The new edge from copy i gets i + w divided by J, rounded down, as its registers. The edge a → m has w = {edgeRegisters a m}. How many registers are on the new edge from a_1 to m_0?",
      hint: "Add i = {copy} and w = {edgeRegisters a m}. How many whole times does {J} go into that?",
      task: { kind: "number", answer: "unfoldedRegisters a m copy J" },
      after:
        "The edge from a_0 to m_1 gets {unfoldedRegisters a m first J}. Together they have {edgeRegisters a m}, as before: unfolding never changes the total.",
    },
    {
      graph: "echo",
      unfold: 2,
      given: { J: 2 },
      showTiming: true,
      text: "Here is the filter unfolded by J = {J}. Its clock period, the time of the marked path, is {period}. But it takes J samples in each cycle. The sample period is the time for each sample. What is it?",
      hint: "Divide the clock period by the number of samples in a cycle.",
      task: { kind: "number", answer: "samplePeriod" },
      after: "That beats every retiming of the original, at the price of twice the adders and multipliers.",
    },
    {
      graph: "echo",
      unfold: 3,
      given: { J: 3 },
      showTiming: true,
      text: "Unfolded by J = {J}, the filter falls into separate loops, and its sample period is {samplePeriod}: the original's iteration bound. Would unfolding further give a shorter sample period?",
      hint: "The iteration bound of this graph is {iterationBound}. Compare that with the original's, and with J.",
      task: {
        kind: "choice",
        options: [
          "Yes: more copies always mean less time for each sample",
          "Yes, if the graph is retimed afterwards",
          "No: J times the samples come with J times the iteration bound",
        ],
        answer: 2,
      },
      after: "Unfolding can reach the iteration bound, but nothing gets below it.",
    },
  ],
};

/** The lessons on data-flow graphs, in order. */
export const DSP_LESSONS: readonly LessonFile[] = [ITERATION_BOUND, FEED_FORWARD, UNFOLDING];
