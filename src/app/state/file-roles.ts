/** What a file that the user gives is for. */
export type FileRole = "netlist" | "library" | "activity";

export async function roleOf(file: File): Promise<FileRole> {
  const name = file.name.replace(/\.gz$/i, "");
  if (/\.(lib|liberty|genlib)$/i.test(name)) return "library";
  return /\.[ct]sv$/i.test(name) ? "activity" : "netlist";
}
