import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Paint } from '../terminal.js';

export const REPORTERS = ['pretty', 'json', 'github'] as const;
export type ReporterName = (typeof REPORTERS)[number];

/** A command's result, prepared for printing by any reporter. */
export interface Report {
  /** The return value of the command's API function. The `json` reporter prints it unchanged. */
  result: { ok: boolean; diagnostics: Diagnostic[] };
  /** The diagnostics to print in full. Defaults to `result.diagnostics`. */
  diagnostics?: Diagnostic[];
  /** Extra diagnostics for the `github` reporter. They annotate source lines with problems that the summary lists. */
  annotations?: Diagnostic[];
  /** Returns the human-readable lines that are printed after the diagnostics. */
  summary(paint: Paint): string[];
}
