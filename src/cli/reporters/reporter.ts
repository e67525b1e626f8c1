import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Paint } from '../terminal.js';

export const REPORTERS = ['pretty', 'json', 'github'] as const;
export type ReporterName = (typeof REPORTERS)[number];

/** What a command has to say, in the forms that the reporters need. */
export interface Report {
  /** What the library function returned. The `json` reporter prints it as it is. */
  result: { ok: boolean; diagnostics: Diagnostic[] };
  /** The diagnostics to spell out for people, if not all of the result's. */
  diagnostics?: Diagnostic[];
  /** Findings that are in the summary, and that a CI run should also mark on their lines. */
  annotations?: Diagnostic[];
  /** The lines for people that follow the diagnostics. */
  summary(paint: Paint): string[];
}
