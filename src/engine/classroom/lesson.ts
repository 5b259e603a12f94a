import * as z from "zod";
import type { CircuitGraph } from "../timing/circuit-graph.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";
import type { Point } from "./drawing/geometry.ts";
import type { GraphLayout } from "./drawing/layout.ts";
import type { Move } from "./moves.ts";
import type { Measure } from "./student/typed-numbers.ts";

const words = (most: number): z.ZodString =>
  z.string({ error: "must be text" }).max(most, { error: `must have at most ${most} characters` });
/** A number, or a quantity with its arguments, such as `bestPeriod` or `W v1 v5`. */
const amount = z.union([z.number(), words(200)], { error: "must be a number or the name of a quantity" });
const lags = z.record(words(200), z.int().min(-50).max(50));

const taskSchema = z.discriminatedUnion(
  "kind",
  [
    z.object({ kind: z.literal("number"), answer: amount }),
    z.object({ kind: z.literal("choice"), options: z.array(words(500)).min(2).max(8), answer: z.int().min(0) }),
    z.object({
      kind: z.literal("matrix"),
      entries: z
        .array(z.tuple([words(200), words(200)]))
        .min(1)
        .max(64),
    }),
    z.object({ kind: z.literal("path") }),
    z.object({ kind: z.literal("late"), period: amount }),
    z.object({ kind: z.literal("cycle"), period: amount }),
    z.object({ kind: z.literal("loop") }),
    z.object({ kind: z.literal("cutset"), period: amount.optional() }),
    z.object({ kind: z.literal("lags"), lags }),
    z.object({
      kind: z.literal("retime"),
      period: amount.optional(),
      registers: amount.optional(),
      hold: amount.optional(),
    }),
    z.object({
      kind: z.literal("pipeline"),
      period: amount.optional(),
      throughput: amount.optional(),
      latency: amount.optional(),
      stages: amount.optional(),
    }),
  ],
  { error: "must be one of number, choice, matrix, path, late, cycle, loop, cutset, lags, retime, pipeline" },
);

/** Checks one screen of a lesson file. */
export const screenSchema = z.object({
  /** A key of the lesson's graphs, which may be C-slowed, unfolded and then retimed by `start`. */
  graph: words(200),
  cSlow: z.int().min(1).max(10).optional(),
  unfold: z.int().min(1).max(4).optional(),
  start: lags.optional(),
  /** Numbers of the screen's own, which its text and task may name. */
  given: z.record(words(200), z.number()).optional(),
  /** Whether arrival times and the critical path are drawn before the task is done. */
  showTiming: z.boolean().optional(),
  /** Whether the pipeline diagram stands under the graph. */
  showDiagram: z.boolean().optional(),
  /** In both texts, a quantity in braces is replaced by its value. */
  text: words(2000),
  task: taskSchema,
  hint: words(1000).optional(),
  /** Shown once the task is done. */
  after: words(2000).optional(),
});

const rule = z.boolean({ error: "must be true or false" }).optional();

/** Checks what a teacher has decided for a whole assignment. A rule that is left out is off. */
export const rulesSchema = z.object({
  /** No hints are offered. The answer is a rule of its own. */
  hideHints: rule,
  /** The student is neither shown the answer nor told whether theirs is right. */
  hideAnswers: rule,
  /** Each student gets a variant of their own, from their name or number. */
  variants: rule,
});

/** Checks a lesson file's format, title and screens. */
export const lessonHeadSchema = z.object({
  format: z.literal("diestack-lesson", { error: 'must be "diestack-lesson"' }),
  /** In version 1 the ports of every graph are free. */
  version: z.literal([1, 2], { error: "must be 1 or 2: this release reads no other" }),
  title: words(200),
  rules: rulesSchema.optional(),
  screens: z.array(screenSchema).min(1).max(40),
});

/** What a teacher has decided for a whole assignment. */
export type LessonRules = z.output<typeof rulesSchema>;
/** What a screen asks the student to do. */
export type Task = z.output<typeof taskSchema>;
/** The task of one kind. */
export type TaskOf<Kind extends Task["kind"]> = Extract<Task, { kind: Kind }>;
/** One screen of a lesson, as its file has it. */
export type Screen = z.output<typeof screenSchema>;

/** A lesson as it is written. An exercise is a lesson of one screen. */
export interface LessonFile extends z.input<typeof lessonHeadSchema> {
  /**
   * Each is the content of a graph file, or a small circuit. It may have a position for each vertex, in any unit. If it
   * also has the bends of each edge, both are in the board's units and are drawn as they are.
   */
  readonly graphs: Readonly<
    Record<string, { readonly graph?: unknown; readonly blif?: string } & Partial<GraphLayout>>
  >;
}

/** What a screen draws and asks about. */
export interface Stage {
  readonly graph: RetimingGraph;
  readonly positions?: readonly Point[];
  /** The teacher's own drawing, if the lesson keeps the bends of its edges too. */
  readonly layout?: GraphLayout;
  readonly circuit?: CircuitGraph;
  readonly given?: Readonly<Record<string, number>>;
}

/** A quantity's arguments, by their place. */
export interface Arguments {
  vertex(place: number): number;
  number(place: number): number;
}

/** A screen that is ready to be played, with every number in its texts worked out. Plain data. */
export interface Problem extends Pick<Screen, "text" | "task" | "after" | "showTiming" | "showDiagram"> {
  readonly stage: Stage;
  /** Each gives more away than the last. */
  readonly hints: readonly string[];
  /** For each hint, what it marks on the drawing. */
  readonly pointers: readonly Pointer[];
  readonly solution: Answer;
  /** For each number that the student types, what it measures. */
  readonly measures: readonly Measure[];
}

/** A lesson or exercise that has been checked and is ready to be shown and judged. */
export interface Lesson {
  /** A hash of the file: any change to it makes another lesson. */
  readonly id: string;
  readonly title: string;
  readonly file: LessonFile;
  readonly problems: readonly Problem[];
}

/** What a student has done on one screen. Each kind of task reads one field. */
export interface Answer {
  readonly moves?: readonly Move[];
  readonly picked?: readonly number[];
  /** For each stage that was added, the vertices on the input side of its contour. */
  readonly contours?: readonly (readonly number[])[];
  readonly numbers?: readonly (number | null)[];
  /** The numbers as they were typed, such as "12/2" or "7 ns". Where these are given, they are what is judged. */
  readonly typed?: readonly string[];
}

/** Whether an answer solves its problem. */
export interface Verdict {
  readonly correct: boolean;
  /** A sentence on where the answer stands. */
  readonly remark: string;
}

/** What a hint marks on the drawing. */
export interface Pointer {
  readonly vertices?: readonly number[];
  readonly edges?: readonly number[];
  /** Marks the critical path as it is after the student's moves. */
  readonly criticalPath?: boolean;
}

/** A hint, with the vertices and edges that it speaks of. */
export interface Hint extends Pointer {
  readonly text: string;
}

/** One kind of task. */
export interface TaskRules<Given extends Task> {
  judge(stage: Stage, task: Given, answer: Answer): Verdict;
  /** One right answer. */
  solve(stage: Stage, task: Given): Answer;
  /** From a nudge to the answer in words, which comes last. Plain text points at the vertices that it names. */
  hints(stage: Stage, task: Given, solution: Answer): (string | Hint)[];
}
