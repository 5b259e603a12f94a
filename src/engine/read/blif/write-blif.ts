import { type MappedInstance, mappedNetlist } from "../../netlist/cells/mapped-netlist.ts";
import { CellKind, type CellTag, type Netlist, NONE, TRIGGER_NAMES } from "../../netlist/netlist.ts";
import { cellsOfKind } from "../../netlist/stats.ts";
import { mapRow, row, rowLength } from "../../numeric/adjacency.ts";
import { InstanceWriter } from "./write-instances.ts";
import { ownStatement, statement, writableName, writableNames } from "./write-text.ts";

/**
 * The text of a BLIF file. The circuit as one flat model, with its ports and cells in order. A library cell becomes a
 * `.gate`, and an opaque cell a use of a black box. A name that BLIF cannot hold gets underscores in place of the
 * characters at fault. `writeNetlist` also tells what the file cannot express.
 */
export function writeBlif(netlist: Netlist): string {
  const { cellKinds, cellNames, netNames, netDrivers, fanin, driven } = netlist;
  const outputs = [...cellsOfKind(netlist, CellKind.output)];
  const aliases = outputs.filter((cell) => cellNames[cell] !== netNames[row(fanin, cell)[0]]);
  const names = writableNames(netNames.concat(aliases.map((cell) => cellNames[cell])));
  const aliasNames = new Map(aliases.map((cell, index) => [cell, names[netNames.length + index]]));
  const modelName = writableName(netlist.name);
  const read = (cell: number): string[] => mapRow(fanin, cell, (net) => names[net]);
  const written = (cell: number): string[] => mapRow(driven, cell, (net) => names[net]);
  // Only SIS knows `.clock`, so to other tools a clock from outside is one more input.
  const clocks = names.filter((_, net) => netDrivers[net] === NONE);
  const lines = [
    `.model ${modelName}`,
    statement(".inputs", [...[...cellsOfKind(netlist, CellKind.input)].flatMap(written), ...clocks]),
    statement(
      ".outputs",
      outputs.map((cell) => aliasNames.get(cell) ?? read(cell)[0]),
    ),
  ];
  if (clocks.length > 0) lines.push(ownStatement(".clock", clocks));
  const instances = new InstanceWriter(netlist, names, modelName);
  const mapped = mappedNetlist(netlist);
  const tags = new TagWriter(names);
  for (let cell = 0; cell < cellKinds.length; cell++) {
    const kind = cellKinds[cell];
    if (kind === CellKind.input || kind === CellKind.output) continue;
    const instance = netlist.bindings.has(cell) ? mapped.instances[mapped.instanceOf[cell]] : undefined;
    const own = netlist.tags.get(cell) ?? [];
    if (instance && hasEveryPin(instance)) {
      if (cell !== instance.cells[0]) continue;
      lines.push(instances.gate(instance), ...tags.write(tagsOf(netlist, instance), "instance"));
    } else if (kind === CellKind.gate) {
      const words = read(cell);
      words.push(names[driven.items[driven.start[cell]]]);
      lines.push(statement(".names", words) + coverRows(netlist, cell));
      if (own.length > 0) lines.push(...tags.write(own, words.length > 1 ? "gate" : "constant"));
    } else if (kind === CellKind.flipFlop && !netlist.instances.has(cell)) {
      lines.push(statement(".latch", [...read(cell), ...written(cell), ...latchClocking(netlist, cell, names)]));
      if (instance?.cells.length === 1) lines.push(instances.latch(instance));
      lines.push(...tags.write(own, "instance"));
    } else lines.push(instances.use(cell), ...tags.write(own, "instance"));
  }
  // A buffer rather than a .conn, which ABC skips.
  for (const [cell, name] of aliasNames) lines.push(`${statement(".names", [...read(cell), name])}\n1 1`);
  return lines.concat(".end", instances.definitions(), "").join("\n");
}

/** Whether an instance is fully described by its pins. A register from an `.mlatch` may have its clock on none. */
function hasEveryPin({ libraryCell: { register }, pins }: MappedInstance): boolean {
  return !register || (register.clockPin !== undefined && pins.has(register.clockPin));
}

/** An instance's name, and the other tags of its cells, once each. */
function tagsOf({ tags }: Netlist, { name, cells }: MappedInstance): CellTag[] {
  const others = cells.flatMap((cell) => tags.get(cell) ?? []).filter(({ kind }) => kind !== "cname");
  const distinct = new Map(others.map((tag) => [`${tag.kind} ${tag.text}`, tag]));
  return [{ kind: "cname", text: writableName(name) }, ...distinct.values()];
}

/** Writes the tags of extended BLIF. Those that Yosys would refuse become comments that only Diestack reads. */
class TagWriter {
  private readonly netNames: readonly string[];
  /** In Yosys, cells and wires share one scope. */
  private taken: Set<string> | undefined;

  constructor(netNames: readonly string[]) {
    this.netNames = netNames;
  }

  write(tags: readonly CellTag[], owner: "instance" | "gate" | "constant"): string[] {
    const lines = tags.map(({ kind, text }) => {
      const line = text.replaceAll(/[\r\n]|\\$/g, "_");
      const isRead =
        kind === "cname" ? owner !== "constant" && this.claim(line) : owner === "instance" && /\s/.test(line);
      return isRead ? `.${kind} ${line}` : ownStatement(`.${kind}`, [line]);
    });
    // Yosys reads even a comment as a row of a constant's cover, so an empty directive ends the cover first.
    return owner === "constant" ? [".outputs", ...lines] : lines;
  }

  private claim(name: string): boolean {
    this.taken ??= new Set(this.netNames);
    const isFree = !this.taken.has(name);
    this.taken.add(name);
    return isFree;
  }
}

/** Each row on a new line. */
function coverRows(netlist: Netlist, gate: number): string {
  const width = rowLength(netlist.fanin, gate);
  const gap = width > 0 ? " " : "";
  const inverted = netlist.covers.inverted[gate] === 1;
  const { start, cubeCounts, literals } = netlist.covers;
  // No rows mean constant 0, and to Yosys only if there are no inputs. Any other constant gate needs a row.
  if (cubeCounts[gate] === 0 && (inverted || width > 0)) return `\n${"-".repeat(width)}${gap}${Number(inverted)}`;
  let rows = "";
  const ending = gap + (inverted ? "0" : "1");
  for (let cube = 0, at = start[gate]; cube < cubeCounts[gate]; cube++) {
    let text = "\n";
    for (let pin = 0; pin < width; pin++) text += "01-"[literals[at++]];
    rows += text + ending;
  }
  return rows;
}

function latchClocking({ clocking }: Netlist, cell: number, names: readonly string[]): string[] {
  const trigger = TRIGGER_NAMES[clocking.triggers[cell]];
  const clock = clocking.clocks[cell];
  const initialValue = String(clocking.initialValues[cell]);
  if (clock === NONE) return trigger === "none" ? [initialValue] : [trigger, "NIL", initialValue];
  return [trigger === "none" ? "re" : trigger, names[clock], initialValue];
}
