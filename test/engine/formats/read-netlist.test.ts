import { describe, expect, it } from "vitest";
import { readNetlist } from "../../../src/engine/formats/read-netlist.ts";

const TEXT = ".model wire\n.inputs café\n.outputs café\n.end\n";
const FILE = { name: "wire.blif", content: TEXT };

describe("readNetlist", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(TEXT, "utf16le").swap16()],
    ["UTF-16BE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["Latin-1 that ends in Ctrl-Z", Buffer.from(`${TEXT}\x1a`, "latin1")],
  ])("decodes %s", async (_, content) => {
    expect(await readNetlist([{ name: FILE.name, content }])).toEqual(await readNetlist(FILE));
  });

  it.each([
    ["no-file", []],
    ["several-files", [FILE, FILE]],
    ["empty-file", [{ name: "a.blif", content: new Uint8Array() }]],
    ["not-text", [{ name: "a.zip", content: Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0) }]],
  ])("rejects with %s", async (code, files) => {
    await expect(readNetlist(files)).rejects.toMatchObject({ diagnostic: { code } });
  });
});
