import { create } from "zustand";
import { DEFAULT_DRAFT, type Draft, type OptionGroup, readDraft, type Reading } from "./draft.ts";

/** The options for the next run. */
export const useSettings = create<{ draft: Draft } & Reading>(() => ({
  draft: DEFAULT_DRAFT,
  ...readDraft(DEFAULT_DRAFT),
}));

export function editDraft(change: Partial<Draft>): void {
  const draft = { ...useSettings.getState().draft, ...change };
  useSettings.setState({ draft, ...readDraft(draft) });
}

export function setOption(group: OptionGroup, key: string, entry: string | boolean): void {
  editDraft({ [group]: { ...useSettings.getState().draft[group], [key]: entry } });
}
