import { listNames, quote } from "../../netlist/warning-list.ts";
import { HOLD_REASONS, type HoldReason } from "../../timing/held-registers.ts";
import { formatCount, formatTime } from "../../wording.ts";
import type { HeldCost, HeldReport, NamedClass, NamedCrossing } from "./held.ts";
import type { RetimeNote } from "./report.ts";

/** For each reason: a label for a legend, and the words that follow "held" in a sentence. */
export const HOLD_WORDING: Readonly<Record<HoldReason, { readonly label: string; readonly why: string }>> = {
  synchroniser: { label: "Synchroniser", why: "to receive a signal from another clock, or to release a reset" },
  "crossing-source": { label: "Feeds another clock", why: "so that no gate moves in front of a synchroniser" },
  kept: { label: "Kept", why: "on request, by name or by an attribute" },
  latch: { label: "Latch", why: "for acting on a clock's level, not on its edge" },
  "drives-control": { label: "Drives a clock or reset", why: "so that no clock or asynchronous control can glitch" },
  asynchronous: { label: "Asynchronous controls", why: "for asynchronous controls that do more than set or reset" },
  "compound-cell": {
    label: "Enable, scan or multi-bit",
    why: "to keep whole a library cell that has an enable, a scan input or several bits",
  },
  "half-cycle": {
    label: "Half-cycle path",
    why: "at an end of a path between opposite clock edges, which only min-period and min-area can retime",
  },
  "class-boundary": { label: "Follows another kind", why: "for reading a flip-flop with another clock or edge" },
  ring: { label: "Ring", why: "to close a ring of flip-flops that has no gate" },
};

/** A note spells out this many crossings, and counts the rest. */
const CROSSINGS_PER_NOTE = 8;

/** Sentences on the held registers: one note for each reason, then the crossings and the cost. */
export function heldNotes({ registers, crossings, keptGates, meetingGates, cost }: HeldReport): RetimeNote[] {
  const notes: RetimeNote[] = HOLD_REASONS.flatMap((reason) => {
    const cells = registers.filter((register) => register.reason === reason).map(({ name }) => name);
    if (cells.length === 0) return [];
    const text = `Held ${formatCount(cells.length, "register")} ${HOLD_WORDING[reason].why}: ${listNames(cells, String)}.`;
    return { code: `held-${reason}`, text, cells };
  });
  if (keptGates > 0) {
    notes.push({ code: "kept-gates", text: `No register could cross ${formatCount(keptGates, "kept gate")}.` });
  }
  if (meetingGates.length > 0) {
    const text = `Registers with different asynchronous controls meet at ${formatCount(meetingGates.length, "gate")}, which they cannot cross together: ${listNames(meetingGates, String)}.`;
    notes.push({ code: "classes-meet", text, cells: meetingGates });
  }
  if (crossings.length > 0) notes.push(crossingsNote(crossings));
  if (cost) notes.push({ code: "held-cost", text: describeCost(cost) });
  return notes;
}

function crossingsNote(crossings: readonly NamedCrossing[]): RetimeNote {
  const listed = crossings.slice(0, CROSSINGS_PER_NOTE).map(describeCrossing);
  if (crossings.length > listed.length) listed.push(`and ${crossings.length - listed.length} more`);
  const text = `Left ${formatCount(crossings.length, "crossing")} whole: ${listed.join("; ")}.`;
  return { code: "crossings", text, cells: crossings.flatMap(({ stages }) => stages) };
}

/** A crossing in a few words, such as `"flag" on "clkA" into "s1" → "s2" on "clkB"`. */
export function describeCrossing({ kind, source, fromClock, toClock, stages, throughLogic }: NamedCrossing): string {
  const clock = (name: string | null): string => (name === null ? "the global clock" : quote(name));
  const from = kind === "reset" ? `the reset ${quote(source)}` : `${quote(source)} on ${clock(fromClock)}`;
  const way = throughLogic ? "through logic into" : "into";
  const lone = stages.length === 1 ? ", with no second stage" : "";
  return `${from} ${way} ${listNames(stages, String, " → ")} on ${clock(toClock)}${lone}`;
}

const TRIGGER_WORDS = {
  re: "on the rising edge of",
  fe: "on the falling edge of",
  ah: "open at the high level of",
  al: "open at the low level of",
  as: "independent of",
} as const;

/** A class in a few words, such as `8 registers on the rising edge of "clk", reset while "rst_n" is 0`. */
export function describeClass({ clock, trigger, controls, registers }: NamedClass): string {
  const resets = controls?.map(({ net, level }) => `${quote(net)} is ${level}`).join(" or ");
  const reset = resets === undefined ? "other asynchronous controls" : "no asynchronous reset";
  const timing = `${TRIGGER_WORDS[trigger]} ${clock === null ? "the global clock" : quote(clock)}`;
  return `${formatCount(registers, "register")} ${timing}, ${resets ? `reset while ${resets}` : `with ${reset}`}`;
}

/** What holding registers cost, in a sentence. */
export function describeCost({ heldPeriod, freePeriod, period, countsWires }: HeldCost): string {
  const model = countsWires ? "with wires, and registers only at gates" : "counting only gates";
  const shortest = `${model}, the shortest is ${formatTime(heldPeriod, 5)}`;
  if (period === 0) return `The held registers cost no period: ${shortest} either way.`;
  return `The held registers cost ${formatTime(period, 5)} in period: ${shortest}, and would be ${formatTime(freePeriod, 5)} if they could move.`;
}
