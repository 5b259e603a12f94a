// How the numbers that a teacher typed into a screen follow a varied graph. Like variants.ts, this must not change.
import { significant } from "../../wording.ts";
import type { Problem, Screen, Stage, Task } from "../lesson.ts";
import { bestContours } from "../pipelining/best-pipeline.ts";
import { replayContours } from "../pipelining/contours.ts";
import { analysePipeline } from "../pipelining/pipeline.ts";
import { registerTimesOf } from "../pipelining/quantities.ts";
import { valueOf } from "../quantities.ts";

/** A quantity in braces, which is left alone, or a number that is no part of a name. */
const NUMBER = /\{[^{}]*\}|(?<![\p{L}\d_.])\d+(?:\.\d+)?(?![\d_]|\.\d)/gu;
/** What comes before a number that labels something, and after one that counts something. Neither is a time. */
const LABELS = /\b(question|problem|exercise|screen|part|figure|fig\.|task|step|lesson|chapter|page|week)\s*$/i;
const COUNTS =
  /^[\s-]*(%|\/|(more |pipeline |clock )?(stage|register|move|vert|cycle|edge|gate|loop|contour|mark|point|slow|input|output|delays))/i;

/** The text with each time that was typed into it put through `change`. */
function mapTimes(text: string, change: (time: number) => number): string {
  return text.replace(NUMBER, (found, at: number) => {
    const isTime = found[0] !== "{" && !LABELS.test(text.slice(0, at)) && !COUNTS.test(text.slice(at + found.length));
    return isTime && change(Number(found)) !== Number(found) ? String(change(Number(found))) : found;
  });
}

/** The fields of a task that depend on the delays. */
const TARGETS = ["period", "latency", "throughput"] as const;
type Target = (typeof TARGETS)[number];

const amountsOf = ({ task }: Screen): Partial<Record<Target, number | string>> & Pick<Task, "kind"> => task;
const round = (time: number): number => Number(time.toFixed(2));

/** Whether an amount is a fixed number or one of the screen's own, and so not worked out from the graph. */
export function isTyped({ given = {} }: Screen, amount: number | string): boolean {
  return Object.hasOwn(given, amount) || !Number.isNaN(Number(amount));
}

/** The clock period and latency of the best pipeline with so many more contours. */
function pipelined(stage: Stage, count: number): { period: number; latency: number } | undefined {
  const { graph } = replayContours(stage.graph, bestContours(stage.graph, count));
  return analysePipeline(graph, registerTimesOf(stage)).figures;
}

/** A typed time on the varied graph: it leaves as much room over the best there as the teacher's does on theirs. */
function variedTime(field: "period" | "latency", time: number, set: Problem, varied: Stage): number {
  const bounds: Partial<Record<Task["kind"], (stage: Stage) => number>> = {
    retime: (stage) => valueOf(stage, "bestPeriod"),
    cycle: (stage) => Math.ceil(valueOf(stage, "cycleRatio")),
    cutset: (stage) => valueOf(stage, "bestCutsetPeriod"),
    pipeline: (stage) => pipelined(stage, set.solution.contours?.length ?? 0)?.[field] ?? 0,
  };
  const bound = bounds[set.task.kind];
  if (bound) return round(time + bound(varied) - bound(set.stage));
  const scaled = (time * valueOf(varied, "period")) / (valueOf(set.stage, "period") || 1);
  return Number.isInteger(time) ? Math.round(scaled) : round(scaled);
}

/** Each target of the task, with its value for the teacher and in the variant. */
function targetsOf(
  screen: Screen,
  set: Problem,
  varied: Stage,
): { field: Target; amount: number | string; before: number; after: number }[] {
  return TARGETS.flatMap((field) => {
    const amount = amountsOf(screen)[field];
    if (amount === undefined) return [];
    const before = valueOf(set.stage, amount);
    if (!isTyped(screen, amount)) return [{ field, amount, before, after: valueOf(varied, amount) }];
    if (field !== "throughput") return [{ field, amount, before, after: variedTime(field, before, set, varied) }];
    return [{ field, amount, before, after: before && 1 / variedTime("period", 1 / before, set, varied) }];
  });
}

/** The numbers that a text may state and that are known to follow the graph: its periods, and the task's targets. */
function knownTimes(screen: Screen, set: Problem, varied: Stage): Map<number, number> {
  const times = new Map<number, number>();
  for (const name of screen.task.kind === "retime" ? ["bestPeriod", "period"] : ["period"])
    times.set(round(valueOf(set.stage, name)), round(valueOf(varied, name)));
  for (const { field, before, after } of targetsOf(screen, set, varied)) {
    // A throughput is written as a decimal, or as 1 over a period.
    if (field === "throughput") times.set(before, significant(after, 3)).set(round(1 / before), round(1 / after));
    else times.set(round(before), round(after));
  }
  return times;
}

/** The times typed into a screen's texts that no variant can follow. A delay that equals one of them is not varied. */
export function typedNumbers(screen: Screen, set: Problem): number[] {
  const known = knownTimes(screen, set, set.stage);
  const typed = new Set<number>();
  for (const text of [screen.text, screen.hint, screen.after]) {
    mapTimes(text ?? "", (time) => {
      if (!known.has(time)) typed.add(time);
      return time;
    });
  }
  return [...typed];
}

/** The screen with its targets, and the times typed into its texts, moved from the teacher's problem to a varied stage. */
export function followGraph(screen: Screen, set: Problem, varied: Stage): Screen {
  const times = knownTimes(screen, set, varied);
  const follow = (text: string): string => mapTimes(text, (time) => times.get(time) ?? time);
  const { text, hint, after } = screen;
  let { task, given } = screen;
  for (const { field, amount, after: value } of targetsOf(screen, set, varied)) {
    if (given && Object.hasOwn(given, amount)) given = { ...given, [amount]: value };
    else if (isTyped(screen, amount)) task = { ...task, [field]: value };
  }
  return { ...screen, task, given, text: follow(text), hint: hint && follow(hint), after: after && follow(after) };
}
