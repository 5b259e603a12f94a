import { type Diagnostic, InputError } from "../../src/engine/diagnostics.ts";

/** Why `read` refuses its input, or undefined if it does not. Any other failure is thrown on. */
export function diagnosticOf(read: () => unknown): Diagnostic | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    throw error;
  }
}
