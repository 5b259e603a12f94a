// A teacher writes plain text, in which a brace is a brace. Only a quantity that has a value on the screen's graph, such
// as `{bestPeriod}`, and a target of its task, such as `{target period}`, stand for a number.
import { InputError, OptionError } from "../../diagnostics.ts";
import type { Stage, Task } from "../lesson.ts";
import { valueOf } from "../quantities.ts";

const NUMBER = /^\s*-?\d+(\.\d+)?\s*$/;

/** What an amount comes to, or undefined if it is no amount or has no value here. */
export function valueIfAny(stage: Stage, amount: number | string): number | undefined {
  try {
    return valueOf(stage, amount);
  } catch (error) {
    if (error instanceof InputError || error instanceof OptionError) return undefined;
    throw error;
  }
}

/** A quantity ignores the words that it has no use for, so `{period of the clock}` must be told from `{period}`. */
function isQuantity(stage: Stage, phrase: string): boolean {
  const words = phrase.trim().split(/\s+/);
  if (NUMBER.test(phrase) || valueIfAny(stage, phrase) === undefined) return false;
  return words.length === 1 || valueIfAny(stage, words.slice(0, -1).join(" ")) === undefined;
}

/** The fields of a task that may hold a number or a quantity, by name. */
export function amountsOf(task: Task): [string, number | string][] {
  return Object.entries<unknown>(task).flatMap(([key, value]): [string, number | string][] => {
    const isAmount = typeof value === "number" || typeof value === "string";
    return isAmount && key !== "kind" && task.kind !== "choice" ? [[key, value]] : [];
  });
}

/** A teacher's plain text as a lesson file has it. */
export function lessonText(plain: string, stage: Stage, task: Task): string {
  const targets = new Map(amountsOf(task).map(([key, amount]) => [`target ${key}`, amount]));
  return plain.replace(/\{([^{}]*)\}|[{}]/g, (whole, phrase: string | undefined) => {
    if (phrase === undefined) return whole === "{" ? "{(}" : "{)}";
    if (targets.has(phrase)) return `{${targets.get(phrase)}}`;
    return isQuantity(stage, phrase) ? whole : `{(}${phrase}{)}`;
  });
}

/** Undoes `lessonText`. A number that is also a target follows that target from then on. */
export function plainText(text: string, task: Task): string {
  const targets = amountsOf(task).filter(([key]) => key !== "answer");
  return text.replace(/\{([^{}]*)\}/g, (whole, phrase: string) => {
    if (phrase === "(" || phrase === ")") return phrase === "(" ? "{" : "}";
    const [key] = targets.find(([, amount]) => String(amount) === phrase) ?? [];
    if (key !== undefined) return `{target ${key}}`;
    return NUMBER.test(phrase) ? phrase.trim() : whole;
  });
}
