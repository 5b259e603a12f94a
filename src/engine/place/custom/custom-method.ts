import type * as z from "zod";
import { OptionError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import type { PlacementMethod } from "../method.ts";
import { type CustomOption, customOptionsSchema } from "./custom-options.ts";
import type { CustomProblem } from "./custom-problem.ts";
import { CUSTOM_ID, isBuiltIn } from "./custom-record.ts";
import { type CustomResult, describeValue, methodFault, runCustom } from "./run-custom.ts";

/** A placement method of your own, to pass as `method`. The guide "Write a placer" builds one. */
export interface CustomMethod<Options = Readonly<Record<string, number | string | boolean>>> {
  /** The name of its runs: up to 40 letters, digits, hyphens and underscores. */
  readonly id: string;
  /** Tells its revisions apart, so that a sweep never resumes from another's results. Unless given, a hash of its functions' text. */
  readonly version?: string;
  /** Its own options by name, such as `{ passes: { min: 1, max: 100, initial: 10 } }`. */
  readonly options?: Readonly<Record<string, CustomOption>> | z.ZodObject;
  /** Returns each cell's slot. Cells that break the load bounds or leave a fixed place are moved afterwards. */
  run(problem: CustomProblem, options: Options): CustomResult;
  /** Runs in place of `run` when a `start` is given, which has been made legal. */
  refine?(problem: CustomProblem, options: Options, start: Uint16Array): CustomResult;
}

/**
 * A user's object as a method like the built-in ones. Throws an `OptionError` if it is no method at all, and an
 * `InputError` that names it if a part is wrong. Its options may not have the names in `taken`.
 */
export function adaptMethod(given: unknown, taken: ReadonlySet<string>): PlacementMethod & { version: string } {
  if (typeof given !== "object" || given === null)
    throw new OptionError("method", `must be a name, or an object with an id and run, not ${describeValue(given)}`);
  const custom = given as CustomMethod<object>;
  const { id, options = {}, version } = custom;
  if (isBuiltIn(id)) throw methodFault(id, "bad-method", "is built in: give yours another id");
  if (typeof id !== "string" || !CUSTOM_ID.test(id)) {
    const form = "a letter and up to 39 more letters, digits, hyphens and underscores";
    throw new OptionError("method", `needs an id of ${form}, not ${describeValue(id)}`);
  }
  const refuse = (problem: string): Error => methodFault(id, "bad-method", problem);
  if (typeof custom.run !== "function") throw refuse("has no function run(problem, options)");
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw refuse("must declare its options in an object, by name");
  const [run, refine] = [custom.run.bind(custom), typeof custom.refine === "function" && custom.refine.bind(custom)];
  return {
    id,
    label: id,
    summary: "A method of your own.",
    citation: null,
    version: contentHash(version ?? (["run", "refine"] as const).map((name) => String(custom[name]))).slice(0, 12),
    options: customOptionsSchema(id, options, taken),
    run: (problem, values) => runCustom(id, problem, (offered) => run(offered, { ...values })),
    ...(refine && {
      refine: (problem, values, start) =>
        runCustom(id, problem, (offered) => refine(offered, { ...values }, start.slice()), start),
    }),
  };
}
