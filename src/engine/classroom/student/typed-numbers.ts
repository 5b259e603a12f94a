// Reads a number as a student types it: "12/2", "1 1/2", "0,5", "80%" or "7 ns".
import { significant } from "../../wording.ts";

/** What the numbers of a task measure, which decides the units that an answer may carry. */
export interface Measure {
  /** With `any`, the teacher gave a bare number, and only the text says what it is. */
  readonly of: "time" | "rate" | "count" | "any";
  /** The units of time and of frequency that the task's text names, if it names any. */
  readonly timeUnit?: string;
  readonly rateUnit?: string;
  /** What 100% is, where the answer may be a share. */
  readonly whole?: 1 | 100;
}

/** What a typed answer was taken to mean, or why it was not understood. */
export interface TypedNumber {
  /** In the task's own unit. Null for a blank, and for what was not understood. */
  readonly value: number | null;
  /** A sentence for the student. Empty for a blank and for a plain number. */
  readonly remark: string;
}

/** Each unit as a power of ten of a second or of a hertz. */
const TIME_UNITS = new Map(Object.entries({ fs: -15, ps: -12, ns: -9, μs: -6, ms: -3, s: 0 }));
const RATE_UNITS = new Map(Object.entries({ Hz: 0, kHz: 3, MHz: 6, GHz: 9 }));
const PREFIXES = new Map(Object.entries({ femto: "f", pico: "p", nano: "n", micro: "μ", milli: "m", u: "μ" }));
const COUNTED =
  /^(registers?|regs?|flip-?flops?|delays?|stages?|(clock )?cycles?|clocks?|ticks?|moves?|loops?|vertices)$/;
const DRAWINGS_UNIT = /^(u\.?t\.?|t\.?u\.?|(time )?units?( of time)?)$/;

const COUNTS = /^(W|lagLimit|forwardValue|unfoldedTarget|\w*([rR]egisters|[sS]tages|Count|Cycles|[lL]oops|Vertices))$/;
const PERCENTAGES = /^(usualShare|yield)$/;
const RATES = /throughput|frequency|rate$/i;

const DECIMAL = String.raw`(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
const NUMBER = new RegExp(String.raw`^([-+]?) ?(?:(\d+) (?=\d+ ?/))?(${DECIMAL})(?: ?/ ?(${DECIMAL}))? ?(.*)$`, "i");

/** The symbol of a unit of time or frequency, however it is spelt. */
function symbolOf(word: string): string | undefined {
  const [, prefix = "", seconds] = /^(femto|pico|nano|micro|milli|[fpnuμm])?(s|secs?|seconds?)$/i.exec(word) ?? [];
  if (seconds) return `${PREFIXES.get(prefix.toLowerCase()) ?? prefix.toLowerCase()}s`;
  return [...RATE_UNITS.keys()].find((unit) => unit.toLowerCase() === word.toLowerCase());
}

/** The unit that a text asks for, as in "in ns", or else the first that it names. */
function unitIn(text: string, units: ReadonlyMap<string, number>): string | undefined {
  const named = (pattern: RegExp): string | undefined =>
    Array.from(text.normalize("NFKC").matchAll(pattern), ([, word]) => (word === "us" ? "" : symbolOf(word))).findLast(
      (symbol) => units.has(symbol ?? ""),
    );
  return named(/\bin (\p{L}+)/gu) ?? named(/(?:\d ?|[ (])(\p{L}{2,})/gu);
}

/** What each number of a task measures. `numbers` is its solution, which tells a share of 1 from a percentage. */
export function measuresOf(
  task: { readonly kind: string; readonly answer?: unknown },
  text: string,
  numbers: readonly (number | null)[] = [],
): Measure[] {
  const units = { timeUnit: unitIn(text, TIME_UNITS), rateUnit: unitIn(text, RATE_UNITS) };
  if (task.kind === "choice") return [];
  return numbers.map((wanted, index): Measure => {
    if (task.kind === "matrix") return { ...units, of: index % 2 ? "time" : "count" };
    const [name] =
      task.kind === "number"
        ? String(task.answer)
            .trim()
            .split(/\s|With|For|At\b/)
        : [""];
    if (PERCENTAGES.test(name)) return { of: "count", whole: 100 };
    if (COUNTS.test(name)) return { of: "count" };
    if (RATES.test(name)) return { ...units, of: "rate" };
    if (/^D$|period|delay|arrival|clock|path|ratio|bound|latency|time/i.test(name)) return { ...units, of: "time" };
    // The teacher typed the answer, so only the question says what it measures.
    const asked = /\b(?:in|how many) (\p{L}+)[^.?]*[.?]?\s*$/iu.exec(text.normalize("NFKC"))?.[1] ?? "";
    if (COUNTED.test(asked)) return { of: "count" };
    const unit = symbolOf(asked);
    if (unit) return { ...units, of: RATE_UNITS.has(unit) ? "rate" : "time" };
    const isPercentage = Math.abs(wanted ?? 0) > 1 || /\b(percentage|in (%|per ?cent))/i.test(text);
    return { ...units, of: "any", whole: isPercentage ? 100 : 1 };
  });
}

const written = (value: number): string => String(significant(value, 6)).replace("-", "−");
const refused = (remark: string): TypedNumber => ({ value: null, remark });
const powerOfTen = (exponent: number): number => Number(`1e${exponent}`);

function withUnit(value: number, word: string, { of, timeUnit, rateUnit, whole }: Measure): TypedNumber {
  const wanted = { time: "a time", rate: "a rate", count: whole ? "a percentage" : "a count", any: "a number" }[of];
  const wrongUnit = refused(`“${word}” does not fit: the task asks for ${wanted}.`);
  const lower = word.toLowerCase();
  if (/^(%|per ?cent)$/.test(lower))
    return whole ? { value: (value * whole) / 100, remark: `Read as ${written(value)}%.` } : wrongUnit;
  if (COUNTED.test(lower) || DRAWINGS_UNIT.test(lower)) {
    const fits = of === "any" || (COUNTED.test(lower) ? of === "count" && !whole : of === "time");
    return fits ? { value, remark: `Read as ${written(value)}.` } : wrongUnit;
  }
  const per = /^(?:\/|per) ?(.+)$/.exec(word)?.[1];
  const symbol = symbolOf(per ?? word);
  if (!symbol || (per && !TIME_UNITS.has(symbol))) return refused(`“${word}” was not understood as a unit.`);
  const isRate = per !== undefined || RATE_UNITS.has(symbol);
  if (of === "count" || of === (isRate ? "time" : "rate")) return wrongUnit;
  // A rate is in the task's unit of frequency, or else one for each of its units of time.
  const target = isRate ? (rateUnit ?? (timeUnit && `per ${timeUnit}`)) : timeUnit;
  const exponentOf = (unit: string): number =>
    unit.startsWith("per ") ? -exponentOf(unit.slice(4)) : (TIME_UNITS.get(unit) ?? RATE_UNITS.get(unit) ?? 0);
  if (target) {
    const converted = value * powerOfTen(exponentOf(per ? `per ${symbol}` : symbol) - exponentOf(target));
    return { value: converted, remark: `Read as ${written(converted)} ${target}.` };
  }
  if (of === "any" && (rateUnit ?? timeUnit)) return refused(`“${word}” does not fit the task's unit.`);
  return { value, remark: `Read as ${written(value)}. The task names no unit, so “${word}” is left aside.` };
}

/**
 * Reads a typed answer: a decimal with a point or a comma, a fraction or a mixed number, then a unit or a percent sign
 * if you like. A unit is converted to the one that the task names, and one of the wrong kind is refused.
 */
export function readTypedNumber(text: string, measure: Measure = { of: "any", whole: 1 }): TypedNumber {
  // A fraction that is one character is set apart first, or "1½" would become 11/2.
  const plain = text
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/[⁄÷]/g, "/")
    .replace(/\s+/g, " ")
    .replace(/^ ?(\p{L}{0,8} ?[=≈] ?)?| $/gu, "");
  if (text.trim() === "") return { value: null, remark: "" };
  const [, sign, units = "0", top, bottom = "1", word] = NUMBER.exec(plain) ?? [];
  if (top === undefined || /^[\d.,+*×^:-]/.test(word))
    return refused(`“${text.trim()}” was not understood. Type one number, such as 6, 1.5 or 3/2.`);
  const grouped = [top, bottom].find((part) => /^[1-9]\d{0,2},\d00$/.test(part));
  if (grouped)
    return refused(`Is ${grouped} ${grouped.replace(",", "")} or ${Number(grouped.replace(",", "."))}? Type it so.`);
  const [numerator, denominator] = [top, bottom].map((part) => Number(part.replace(",", ".")));
  if (denominator === 0) return refused("A fraction cannot have 0 below the line.");
  const value = (sign === "-" ? -1 : 1) * (Number(units) + numerator / denominator) + 0;
  // A throughput of "1/16 ns" is one result in 16 ns.
  const isPerTime = measure.of === "rate" && denominator !== 1 && TIME_UNITS.has(symbolOf(word) ?? "");
  const read =
    word === ""
      ? { value, remark: String(value) === plain ? "" : `Read as ${written(value)}.` }
      : withUnit(value, isPerTime ? `per ${word}` : word, measure);
  return Number.isFinite(read.value ?? 0) ? read : refused("That number is too large.");
}
