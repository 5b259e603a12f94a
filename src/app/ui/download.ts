/** Saves a file. `name` may come from the user's netlist, so it is reduced to safe characters. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = name.replace(/[^\p{L}\p{N}._-]+/gu, "_").replace(/^\.+/, "");
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
