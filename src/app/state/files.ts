import type { FixedCell } from "../../engine/place/constraints.ts";
import { PASTED_NAME } from "../../../workers/engine/run-origin.ts";
import {
  changeActivity,
  changeReading,
  currentRequest,
  type DesignRequest,
  openSource,
  showRefusal,
  useDesign,
} from "./design.ts";
import { ask } from "./engine.ts";
import { roleOf } from "./file-roles.ts";
import { openGraphFile } from "./graph-file.ts";
import { startRun } from "./run.ts";
import { openRunFiles } from "../runs/open-run-files.ts";
import { useDataDialog } from "../storage/persistence.ts";
import { editDraft } from "./settings.ts";
import { contestKind } from "../../engine/io/detect-format.ts";
import { type FileRole, graphFormat, jsonKind } from "../../engine/io/file-kind.ts";

interface SortedFiles {
  readonly netlists: readonly File[];
  readonly libraries: readonly File[];
  /** Of activities. */
  readonly table?: File;
  readonly fixed?: readonly FixedCell[];
  /** Tables of cells that may be placements, which only the circuit can tell. */
  readonly cellTables: readonly File[];
}

const ROWS_ROLES: readonly FileRole[] = ["rowsCase", "rowsResult"];

/** Null if the table is refused. */
async function readFixed(file: File): Promise<FixedCell[] | null> {
  const read = await ask((engine) => engine.readFixed(file));
  if (read === null || !("error" in read)) return read;
  showRefusal(read.error);
  return null;
}

async function openStackFiles(files: readonly File[]): Promise<void> {
  await (await import("../compare/thermal/study.ts")).showStackFiles([...files]);
}

async function openRowsFiles(files: readonly File[], roles: readonly FileRole[]): Promise<void> {
  const having = (test: (role: FileRole) => boolean): File[] => files.filter((_, index) => test(roles[index]));
  const [cases, results] = ROWS_ROLES.map((wanted) => having((role) => role === wanted));
  const others = having((role) => !ROWS_ROLES.includes(role));
  await (await import("../rows/session.ts")).receiveRowsFiles(cases, results, others);
}

/** What follows the opening of a circuit, if not a run: the tables that came with it are scored. */
function afterOpening({ cellTables }: SortedFiles): (() => void) | undefined {
  if (cellTables.length === 0) return undefined;
  return () => void import("../place/score/actions.ts").then(({ openCellTables }) => openCellTables(cellTables));
}

async function sortedRoleOf(file: File): Promise<FileRole> {
  const role = await roleOf(file);
  return role === "fixed" && (await ask((engine) => engine.isPlacement(file, false))) ? "placement" : role;
}

/** Sorts files by their roles and reads any fixed cells. Null if they are refused, or were runs, stacks, a case or a graph and have been opened. */
async function sortFiles(files: readonly File[]): Promise<SortedFiles | null> {
  const roles = await Promise.all(files.map(sortedRoleOf));
  const having = (role: FileRole): File[] => files.filter((_, index) => roles[index] === role);
  if (roles.some((role) => ROWS_ROLES.includes(role))) {
    await openRowsFiles(files, roles);
    return null;
  }
  if (roles.includes("stack")) {
    await openStackFiles(files);
    return null;
  }
  const run = having("run").at(0);
  if (run) {
    const [message, hint] = ["a run file holds its whole circuit", "Open it without the other files."];
    if (roles.every((role) => role === "run")) await openRunFiles(files);
    else showRefusal({ code: "run-with-others", file: run.name, message, hint });
    return null;
  }
  const graph = having("graph").at(0);
  if (graph) {
    const [message, hint] = ["a graph file is retimed by itself", "Open it without the other files."];
    if (files.length === 1) await openGraphFile(graph);
    else showRefusal({ code: "graph-with-others", file: graph.name, message, hint });
    return null;
  }
  const repeated = [having("activity"), having("fixed")].find((tables) => tables.length > 1);
  if (repeated) {
    const message = `${repeated[0].name} is a table of the same kind`;
    showRefusal({ code: "several-tables", file: repeated[1].name, message, hint: "Join them, or give only one." });
    return null;
  }
  const fixedTable = having("fixed").at(0);
  const fixed = fixedTable && (await readFixed(fixedTable));
  if (fixed === null) return null;
  return {
    netlists: having("netlist"),
    libraries: having("library"),
    table: having("activity").at(0),
    fixed,
    cellTables: having("placement"),
  };
}

/** Fixes the table's cells in place of any others, and places the circuit again. */
export async function openFixedTable(file: File): Promise<void> {
  const fixed = await readFixed(file);
  if (fixed) applyFixed(fixed);
}

function applyFixed(fixed: readonly FixedCell[]): void {
  // A circuit that is still being read would otherwise start with none.
  if (useDesign.getState().opening) return changeReading({ initialFixed: fixed });
  useDesign.setState({ refused: null });
  editDraft({ fixed });
  if (useDesign.getState().open) startRun();
}

/** Reads `request` again with more files. One of the same name is replaced. */
export async function addFiles(request: DesignRequest, given: readonly File[]): Promise<void> {
  const sorted = await sortFiles(given);
  if (sorted) extend(request, sorted);
}

function extend(request: DesignRequest, sorted: SortedFiles): void {
  const { netlists, libraries, table, fixed } = sorted;
  const { source, activity, initialFixed } = request;
  const all = [...(source.kind === "files" ? source.files : []), ...netlists, ...libraries];
  const files = [...new Map(all.map((file) => [file.name, file])).values()];
  changeReading(
    {
      source: { kind: "files", files },
      activity: { ...activity, table: table ?? activity.table },
      initialFixed: fixed ?? initialFixed,
    },
    request,
    afterOpening(sorted),
  );
}

/** Opens a circuit from the files. If none is a netlist, they apply to the circuit that is open. */
export async function openFiles(given: Iterable<File>): Promise<void> {
  const files = [...given];
  const backup = files.find(({ name }) => name.includes(".diestack-backup"));
  if (backup) return useDataDialog.setState({ open: true, dropped: backup });
  const sorted = await sortFiles(files);
  if (!sorted) return;
  const { netlists, libraries, table, fixed } = sorted;
  const current = currentRequest(useDesign.getState());
  if (netlists.length > 0) {
    openSource({ kind: "files", files: [...netlists, ...libraries] }, table, fixed, afterOpening(sorted));
  } else if (libraries.length === 0) {
    if (table) changeActivity({ table });
    if (fixed) applyFixed(fixed);
    afterOpening(sorted)?.();
  } else if (current?.source.kind === "files") {
    extend(current, sorted);
  } else {
    const hint = "Drop it together with the netlist that uses its cells.";
    showRefusal({
      code: "no-circuit",
      file: libraries[0].name,
      message: "this is a cell library, and the open circuit was not read from files",
      hint,
    });
  }
}

export function openText(text: string): void {
  const files = [new File([text], PASTED_NAME)];
  const kind = jsonKind(text);
  const role = contestKind(text);
  if (role) void openRowsFiles(files, [role]);
  else if (kind === "run") void openRunFiles(files);
  else if (graphFormat(PASTED_NAME, text)) void openGraphFile(files[0]);
  else if (kind === "stack") void openStackFiles(files);
  else openSource({ kind: "files", files });
}
