import { type NamedStack, stackNotes } from "../../../engine/runs/stacks/compare-stacks.ts";
import { runLetter } from "../../../engine/runs/run.ts";
import type { TemperatureUnit } from "../../../engine/io/temperature-units.ts";

const LETTER_LIST = new Intl.ListFormat("en-GB");
/** A comma between two differences, and not one within the brackets of either. */
const SEPARATOR = /, (?![^(]*\))/;

/** How one stack differs from another, as the phrases of the engine's sentence. */
function differences(first: NamedStack, other: NamedStack, unit: TemperatureUnit): string[] {
  return stackNotes([first, other], unit).flatMap((note) => note.replace(/^.*? differ in |\.$/g, "").split(SEPARATOR));
}

/** How the later stacks differ from the first. A difference that several of them share is said once. */
export function mergedStackNotes(stacks: readonly NamedStack[], unit: TemperatureUnit): string[] {
  const found = stacks.map((stack) => differences(stacks[0], stack, unit));
  const byLetters = new Map<string, string[]>();
  for (const phrase of new Set(found.flat())) {
    const letters = LETTER_LIST.format(found.flatMap((own, index) => (own.includes(phrase) ? runLetter(index) : [])));
    byLetters.set(letters, [...(byLetters.get(letters) ?? []), phrase]);
  }
  return Array.from(byLetters, ([letters, phrases]) => {
    const subject = letters.length === 1 ? `A and ${letters} differ` : `A differs from ${letters}`;
    return `${subject} in ${phrases.join(", ")}.`;
  });
}
