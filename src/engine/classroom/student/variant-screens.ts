// How the numbers that a teacher typed into a screen follow a varied graph. Like variants.ts, this must not change.
import type { Screen, Stage } from "../lesson.ts";
import { valueOf } from "../quantities.ts";

/** A quantity in braces, which is left alone, or a number that is no part of a name. */
const NUMBER = /\{[^{}]*\}|(?<![\p{L}\d_.])\d+(?:\.\d+)?(?![\d_]|\.\d)/gu;
/** What comes before a number that labels something, and after one that counts something. Neither is a time. */
const LABELS = /\b(question|problem|exercise|screen|part|figure|fig\.|task|step|lesson|chapter|page|week)\s*$/i;
const COUNTS =
  /^[\s-]*(%|(more |pipeline |clock )?(stage|register|move|vert|cycle|edge|gate|loop|contour|mark|point|slow|input|output|delays))/i;

/** The text with each time that was typed into it put through `change`. */
function mapTimes(text: string, change: (time: number) => number): string {
  return text.replace(NUMBER, (found, at: number) => {
    const isTime = found[0] !== "{" && !LABELS.test(text.slice(0, at)) && !COUNTS.test(text.slice(at + found.length));
    return isTime && change(Number(found)) !== Number(found) ? String(change(Number(found))) : found;
  });
}

/** The task's period, if it is a fixed number or one of the screen's own and not a quantity. */
function typedTarget({ task, given = {} }: Screen): number | undefined {
  const period = "period" in task ? task.period : undefined;
  if (period === undefined) return undefined;
  if (Object.hasOwn(given, period)) return given[period];
  return Number.isNaN(Number(period)) ? undefined : Number(period);
}

/** The target on the varied graph that stands where the teacher's stands on theirs. */
function variedTarget({ task }: Screen, target: number, set: Stage, varied: Stage): number {
  const round = (time: number): number => Number(time.toFixed(2));
  const [before, after] = [set, varied].map((stage) => (name: string) => valueOf(stage, name));
  if (task.kind === "retime") return round(after("bestPeriod") + target - before("bestPeriod"));
  if (task.kind === "pipeline") return round(after("fastestPeriod") + target - before("fastestPeriod"));
  if (task.kind === "cycle") return round(Math.ceil(after("cycleRatio")) + target - Math.ceil(before("cycleRatio")));
  const scaled = (target * after("period")) / (before("period") || 1);
  return Number.isInteger(target) ? Math.round(scaled) : round(scaled);
}

/** The times that a text may state and that are known to follow the graph: its periods, and the task's target. */
function knownTimes(screen: Screen, set: Stage, varied: Stage): Map<number, number> {
  const { task } = screen;
  const named = [
    task.kind === "retime" ? "bestPeriod" : "period",
    "period",
    "period" in task ? task.period : undefined,
  ];
  const target = typedTarget(screen);
  const times = new Map<number, number>();
  for (const amount of named)
    if (amount !== undefined) times.set(valueOf(set, amount), Number(valueOf(varied, amount).toFixed(2)));
  if (target !== undefined) times.set(target, variedTarget(screen, target, set, varied));
  return times;
}

/** The times typed into a screen's texts that no variant can follow. A delay that equals one of them is not varied. */
export function typedNumbers(screen: Screen, stage: Stage): number[] {
  const known = knownTimes(screen, stage, stage);
  const typed = new Set<number>();
  for (const text of [screen.text, screen.hint, screen.after]) {
    mapTimes(text ?? "", (time) => {
      if (!known.has(time)) typed.add(time);
      return time;
    });
  }
  return [...typed];
}

/** The screen with its target, and the periods typed into its texts, moved from the teacher's stage to a varied one. */
export function followGraph(screen: Screen, set: Stage, varied: Stage): Screen {
  const times = knownTimes(screen, set, varied);
  const follow = (text: string): string => mapTimes(text, (time) => times.get(time) ?? time);
  const { task, given = {}, text, hint, after } = screen;
  const texts = { ...screen, text: follow(text), hint: hint && follow(hint), after: after && follow(after) };
  const target = typedTarget(screen);
  if (target === undefined || !("period" in task) || task.period === undefined) return texts;
  const period = times.get(target) ?? target;
  return Object.hasOwn(given, task.period)
    ? { ...texts, given: { ...given, [task.period]: period } }
    : { ...texts, task: { ...task, period } };
}
