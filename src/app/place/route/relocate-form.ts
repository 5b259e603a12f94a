import { create } from "zustand";
import { describeOptions, type OptionField } from "../../../engine/options.ts";
import { relocateOptionsSchema } from "../../../engine/route/relocate/options.ts";
import { type Entries, readEntries } from "../../state/draft.ts";

/** Relocation has a button of its own, so `none` is no choice here. */
export const RELOCATE_FIELDS: readonly OptionField[] = describeOptions(relocateOptionsSchema).map((field) =>
  field.type === "choice" ? Object.assign(field, { choices: field.choices.filter((id) => id !== "none") }) : field,
);

export const useRelocateEntries = create<Entries>(() => ({}));

export const readRelocateForm = (entries: Entries): ReturnType<typeof readEntries> =>
  readEntries(relocateOptionsSchema, entries);
