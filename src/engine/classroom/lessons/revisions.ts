// A student's work is stored under the lesson's id, which is a hash of its file. So each change to a lesson of the
// course needs a row here, and its screens must keep their order.
import type { Answer } from "../lesson.ts";

/** The part of a student's work on a lesson that a revision reads. The rest is carried over as it is. */
interface Work {
  readonly answers: Answer[];
  readonly solved: boolean[];
}

/** One change to a lesson of the course. */
export interface Revision {
  readonly name: string;
  /** The lesson's id before the change, and after it. */
  readonly from: string;
  readonly to: string;
  /** By screen, from 0, where an old answer may no longer fit: the answer that stands in for one that was right. */
  readonly changed?: Readonly<Partial<Record<number, Answer>>>;
}

/** Oldest first, so that work passes through each revision of its lesson in turn. */
export const REVISIONS: readonly Revision[] = [
  { name: "clock-period-and-critical-path", from: "29a8fbec576a", to: "7e4077bcdfbb" },
  {
    name: "one-move-and-what-never-changes",
    from: "7b0564ab5ee3",
    to: "5f28f01056d2",
    changed: { 1: { moves: [{ vertices: [3], direction: "backward" }] } },
  },
  { name: "the-correlator", from: "460066b123b5", to: "a288cdefcc4f" },
  { name: "w-d-and-difference-constraints", from: "72765f404b17", to: "07eae274737d" },
  { name: "feas", from: "52dd81f34ecd", to: "d7e4d60b8faf" },
  { name: "the-cycle-ratio-bound-and-c-slowing", from: "dd66b0471b47", to: "fa75c3f832e8" },
  { name: "fewest-registers", from: "d063b96d9c8b", to: "395840c4e159" },
  { name: "initial-states-and-a-move-that-has-none", from: "3b1618843799", to: "00998f75d528" },
  { name: "hold-times", from: "1c81425d2821", to: "0615ae163f23" },
  { name: "wires-why-placement-and-retiming-belong-together", from: "fb6426d7e1da", to: "c189412a669c" },
  { name: "useful-skew", from: "f61c0084d452", to: "d8da992921ac" },
  { name: "races", from: "e247c3e789ae", to: "5bc75066bc4a" },
  { name: "fan-out-loading", from: "27fd7e01c54a", to: "0d6d08026c32" },
  { name: "yield-when-no-two-chips-are-alike", from: "76bc6bbfedfd", to: "50fd192b5387" },
];

function revised<Stored extends Work>(work: Stored, { changed = {} }: Revision): Stored {
  const answers = work.answers.map((answer, screen) => {
    const standIn = changed[screen];
    return standIn ? (work.solved[screen] ? standIn : {}) : answer;
  });
  return { ...work, answers };
}

/** Work by lesson id, in which a revised lesson that has none of its own takes over that of its earlier form. */
export function carryWorkOver<Stored extends Work>(stored: Record<string, Stored>): Record<string, Stored> {
  const work = { ...stored };
  for (const revision of REVISIONS) {
    const { from, to } = revision;
    if (Object.hasOwn(work, from) && !Object.hasOwn(work, to)) work[to] = revised(work[from], revision);
  }
  return work;
}

/** The name of the lesson of the course that has replaced the one with this id, if any has. */
export function successorOf(id: string): string | undefined {
  return REVISIONS.find(({ from }) => from === id)?.name;
}
