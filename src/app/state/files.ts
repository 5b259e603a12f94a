import type { OpenRequest } from "../../../workers/protocol.ts";
import { changeActivity, changeReading, currentRequest, openSource, useDesign } from "./design.ts";
import { type FileRole, roleOf } from "./file-roles.ts";

function refuse(file: File, code: string, message: string, hint: string): void {
  useDesign.setState({ refused: { error: { severity: "error", code, file: file.name, message, hint } } });
}

/** Reads `request` again with more files. One of the same name is replaced. */
export function addFiles(request: OpenRequest, added: readonly File[], table?: File): void {
  const { source, activity } = request;
  const kept = source.kind === "files" ? source.files : [];
  const files = [...new Map([...kept, ...added].map((file) => [file.name, file])).values()];
  changeReading(
    { source: { kind: "files", files }, activity: { ...activity, table: table ?? activity.table } },
    request,
  );
}

/** Opens a circuit from the files. If none is a netlist, they apply to the circuit that is open. */
export async function openFiles(given: Iterable<File>): Promise<void> {
  const files = [...given];
  const roles = await Promise.all(files.map(roleOf));
  const having = (role: FileRole): File[] => files.filter((_, index) => roles[index] === role);
  const [netlists, libraries, tables] = [having("netlist"), having("library"), having("activity")];
  const current = currentRequest(useDesign.getState());
  if (tables.length > 1) {
    refuse(
      tables[1],
      "several-tables",
      `${tables[0].name} gives the activity already`,
      "Give one table of activities.",
    );
  } else if (netlists.length > 0) {
    openSource({ kind: "files", files: [...netlists, ...libraries] }, tables.at(0));
  } else if (libraries.length === 0) {
    if (tables.length > 0) changeActivity({ table: tables[0] });
  } else if (current?.source.kind === "files") {
    addFiles(current, libraries, tables.at(0));
  } else {
    const hint = "Drop it together with the netlist that uses its cells.";
    refuse(libraries[0], "no-netlist", "this is a cell library, and the samples use none", hint);
  }
}

/** The name has no extension, so the format is told from the content. */
export function openText(text: string): void {
  openSource({ kind: "files", files: [new File([text], "pasted")] });
}
