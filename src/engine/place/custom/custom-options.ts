import * as z from "zod";
import { choiceOption, flagOption, numberOption, optionField } from "../../options.ts";
import { labelOfKey, OPTION_KEY } from "./custom-record.ts";
import { methodFault } from "./run-custom.ts";

const text = { label: z.string().optional(), help: z.string().optional(), unit: z.string().optional() };
const plainOptionSchema = z.union([
  z
    .object({ ...text, min: z.number(), max: z.number(), initial: z.number(), integer: z.boolean().optional() })
    .refine(({ min, max, initial, integer }) => min <= initial && initial <= max && !(integer && initial % 1 !== 0)),
  z
    .object({ ...text, choices: z.array(z.string()).readonly(), initial: z.string() })
    .refine(({ choices, initial }) => choices.includes(initial)),
  z.object({ ...text, initial: z.boolean() }),
]);

/** An option of a method of your own: what `numberOption`, `choiceOption` or `flagOption` takes, or what it returns. */
export type CustomOption =
  | z.ZodType
  | ({ readonly label?: string; readonly help?: string; readonly unit?: string } & (
      | { readonly min: number; readonly max: number; readonly initial: number; readonly integer?: boolean }
      | { readonly choices: readonly string[]; readonly initial: string }
      | { readonly initial: boolean }
    ));

/**
 * The schema of the options that a method declares, by name or as a zod object. Each is made afresh from its
 * description, since the method's module may have loaded another copy of the library than the one that runs it.
 */
export function customOptionsSchema(id: string, declared: object, taken: ReadonlySet<string>): z.ZodObject {
  const shape = "_zod" in declared && "shape" in declared ? (declared.shape as object) : declared;
  const options = Object.entries(shape).map(([key, option]: [string, unknown]) => {
    const refuse = (problem: string): Error => methodFault(id, "bad-method", `has an option "${key}" ${problem}`);
    if (!OPTION_KEY.test(key) || key in Object.prototype)
      throw refuse("that cannot be a flag: give it a name such as coolingRate");
    if (taken.has(key)) throw refuse("whose name Diestack uses itself: give it another");
    const { data } = plainOptionSchema.safeParse(optionField(option) ?? option);
    if (!data) {
      const forms = "{ min, max, initial }, { choices, initial } or { initial: false }";
      throw refuse(`that is not ${forms}, with an initial value that it allows`);
    }
    const { label = labelOfKey(key), help = `${label}.` } = data;
    if ("min" in data) return [key, numberOption({ ...data, label, help })];
    return [key, "choices" in data ? choiceOption({ ...data, label, help }) : flagOption({ ...data, label, help })];
  });
  return z.strictObject(Object.fromEntries(options));
}
