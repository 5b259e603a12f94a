import { create } from "zustand";
import { formatGrid, type Grid } from "../../engine/place/grid.ts";
import type { PlaceSettings } from "../../engine/place/place.ts";
import {
  type CircuitAreas,
  DEFAULT_DRAFT,
  type Draft,
  draftOf,
  type Entries,
  type OptionGroup,
  entriesOf,
  readDraft,
  readEntries,
  type Reading,
} from "./draft.ts";
import type { DesignSummary } from "../../../workers/engine/protocol.ts";
import { prefersTrueScale, scaleOptionsSchema } from "../../engine/place/scale/options.ts";
import { technologySchema } from "../../engine/thermal/technology.ts";

type OpenCircuit = CircuitAreas & Pick<DesignSummary, "whyNoTrueScale">;

interface SettingsState extends Reading {
  readonly draft: Draft;
  readonly circuit: OpenCircuit | null;
}

/** The options for the next run. */
export const useSettings = create<SettingsState>(() => ({
  draft: DEFAULT_DRAFT,
  circuit: null,
  ...readDraft(DEFAULT_DRAFT),
}));

export function editDraft(change: Partial<Draft>): void {
  const { draft: before, circuit } = useSettings.getState();
  const draft = { ...before, ...change };
  useSettings.setState({ draft, ...readDraft(draft, circuit) });
}

/** Fits the grid to a circuit that has just been opened, unless the user has set one. */
export function fitSettingsTo(circuit: OpenCircuit): void {
  useSettings.setState(({ draft }) => ({ circuit, ...readDraft(draft, circuit) }));
  // A run file may have insisted on the true scale, which this circuit need not have.
  const { common } = useSettings.getState().draft;
  if (common.scale === "true") editDraft({ common: { ...common, scale: "auto" } });
}

/** Whether the next run is at true scale. It goes by the entries, so that it holds while one of them is wrong. */
function wantsTrueScale({ draft, circuit }: SettingsState): boolean {
  if (!circuit || circuit.whyNoTrueScale !== undefined) return false;
  const { scale } = scaleOptionsSchema.parse(readEntries(scaleOptionsSchema, draft.common).values);
  const technology = technologySchema.parse(readEntries(technologySchema, draft.technology).values);
  return prefersTrueScale({ scale, technology });
}

/** `wantsTrueScale` as a hook. */
export const useWantsTrueScale = (): boolean => useSettings(wantsTrueScale);

/** Whether the circuit has a true scale, and the user has chosen the abstract model instead. */
export function declinesTrueScale(state: SettingsState): boolean {
  return state.circuit !== null && state.circuit.whyNoTrueScale === undefined && !wantsTrueScale(state);
}

/** Fills in the form from a run. A grid that its circuit would get anyway does not count as set by the user. */
export function adoptSettings(settings: PlaceSettings): void {
  editDraft({ ...draftOf(settings), grid: {} });
  const { chosen } = useSettings.getState();
  if (!chosen || formatGrid(chosen.grid) !== formatGrid(settings.grid)) editDraft({ grid: gridEntries(settings.grid) });
}

/** What a group's fields show: what the user typed, or else the grid that was chosen. */
export function shownEntries({ draft, chosen }: SettingsState, group: OptionGroup): Entries {
  return group === "grid" && chosen ? gridEntries(chosen.grid) : entriesOf(draft, group);
}

/** Typing in one field of a chosen grid keeps the other two as they are shown. */
export function setOption(group: OptionGroup, key: string, entry: string | boolean): void {
  editDraft({ [group]: { ...shownEntries(useSettings.getState(), group), [key]: entry } });
}

/** A grid as the fields of the form hold it. */
export function gridEntries({ x, y, z }: Grid): Entries {
  return { x: String(x), y: String(y), z: String(z) };
}
