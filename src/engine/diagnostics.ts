/** Something to tell the user about their input. Plain data, so it crosses a worker boundary whole. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Stable and kebab-case, such as `two-drivers`: programs may match on it. */
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  /** The physical line, from 1. Absent where no line is to blame. */
  readonly line?: number;
  /** What to change. */
  readonly hint?: string;
}

/** `file:line: message`, leaving out the parts that are unknown. */
export function formatDiagnostic({ file, line, message }: Diagnostic): string {
  if (file === undefined) return message;
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

/** The input cannot be used. Anything else the engine throws, bar `OptionError`, is a bug. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly diagnostic: Diagnostic;

  /** @param cause What the user's own code threw, if the fault lies there. */
  constructor(fault: Omit<Diagnostic, "severity">, cause?: unknown) {
    const diagnostic: Diagnostic = { severity: "error", ...fault };
    super(formatDiagnostic(diagnostic), cause === undefined ? undefined : { cause });
    this.diagnostic = diagnostic;
  }
}

/** An option is unknown or out of range. */
export class OptionError extends Error {
  override readonly name = "OptionError";
  /** The option's key, in camelCase. */
  readonly option: string;
  /** The message without the key, such as "must be a number from 0 to 1, not 7". */
  readonly problem: string;

  constructor(option: string, problem: string) {
    super(`${option} ${problem}`);
    this.option = option;
    this.problem = problem;
  }
}
