/** What is said wherever marks are shown. It is in a file of its own so that the page need not load the grader. */
export const GRADING_LIMITS =
  "With no server, Diestack cannot tell who did the work or when. A student can get help, try other names, or have " +
  "the app work out the answer, even where hints are hidden. A flag is a reason to ask, not proof.";
