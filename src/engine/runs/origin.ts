// Where a run's circuit came from, and the names that follow from that.
import { formatByName } from "../io/detect-format.ts";
import { circuitName } from "../io/source-file.ts";
import { formatGrid } from "../place/grid.ts";
import type { PlaceSettings } from "../place/place.ts";
import type { VerilogSettings } from "../read/verilog/settings.ts";
import { sweepables } from "./sweep-axes.ts";
import { isExternal, UNNAMED } from "../place/score/verdict.ts";

/** A generated sample, or the user's files. */
export type RunSource =
  | { readonly kind: "sample"; readonly id: string; readonly size: number }
  /** There are no names for a circuit that was pasted, or built by a program. */
  | { readonly kind: "files"; readonly names: readonly string[] };

/** Where a run's circuit and activity came from. A run opens without any of it. */
export interface RunOrigin {
  readonly source: RunSource;
  readonly top?: string;
  readonly verilog?: VerilogSettings;
  readonly sweep: boolean;
  /** The patterns of the registers and modules that were kept in place. */
  readonly keep?: readonly string[];
  readonly inputProbability: number;
  /** Input name and how often it is 1. */
  readonly inputs: readonly (readonly [string, number])[];
  /** The table that gave the activity, if one did. */
  readonly activityFile?: string;
  /** The table that gave the fixed cells, if one did. */
  readonly fixedFile?: string;
  /** The table that gave the start, if one did. */
  readonly startFile?: string;
  /** What to call a circuit that no file holds, such as the one that the flow gives. */
  readonly title?: string;
  /** Set if the circuit came from retiming another. */
  readonly retimed?: boolean;
}

/** The origin of a circuit that came from no file. */
export const UNKNOWN_ORIGIN: RunOrigin = {
  source: { kind: "files", names: [] },
  sweep: false,
  inputProbability: 0.5,
  inputs: [],
};

/** Standard input and the shell's pipes, whose names say nothing of the circuit. */
const PIPE = /^(-$|\/dev\/|\/proc\/)/;

/** The files that hold the circuit itself, without cell libraries and whatever else came along. */
function netlistFiles(names: readonly string[]): string[] {
  const files = [...new Set(names)].filter((name) => !["genlib", "liberty"].includes(formatByName(name) ?? ""));
  const recognised = files.filter((name) => formatByName(name) !== undefined);
  return recognised.length > 0 ? recognised : files;
}

/**
 * What users see a circuit called: its file's name, followed by the top if they chose one. A circuit of several
 * netlist files or of none goes by `modelName`, the name of its top model or module.
 */
export function circuitTitle(
  modelName: string,
  { source, top, title }: Pick<RunOrigin, "source" | "top" | "title">,
): string {
  if (title !== undefined) return title;
  const files = source.kind === "files" ? netlistFiles(source.names) : [];
  if (files.length !== 1 || PIPE.test(files[0])) return modelName;
  const stem = circuitName(files[0]);
  return top === undefined || top === stem ? stem : `${stem}-${top}`;
}

/** The title of the circuit that retiming makes of another. */
export function retimedTitle(title: string): string {
  return title.endsWith("-retimed") ? title : `${title}-retimed`;
}

/** The name that a run has unless it is given one. */
export function defaultRunName(title: string, { method, grid, seed, start, scale, scored }: PlaceSettings): string {
  if (isExternal({ method })) return scored?.name ?? `${title}, ${UNNAMED}, ${formatGrid(grid)}`;
  return `${title}, ${method}, ${formatGrid(grid)}, seed ${seed}${start ? ", refined" : ""}${scale === "abstract" ? ", abstract" : ""}`;
}

interface Named {
  readonly name: string;
  readonly circuitName: string;
  readonly origin: RunOrigin;
  readonly settings: PlaceSettings;
}

/** Renames a stored run that was named after its model, where its file is known. A name that the user gave stays. */
export function namedAfterFile<Summary extends Named>(summary: Summary): Summary {
  const { name, circuitName: stored, origin, settings } = summary;
  const title = circuitTitle(stored, origin);
  if (title === stored || settings.scored) return summary;
  const placed = defaultRunName(stored, settings);
  const generated =
    name === placed ||
    name.startsWith(`${placed}, routed by `) ||
    sweepables().some(({ label }) => name.startsWith(`${stored}, ${label.toLowerCase()} `));
  return { ...summary, circuitName: title, name: generated ? title + name.slice(stored.length) : name };
}
