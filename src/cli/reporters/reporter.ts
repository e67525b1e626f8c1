import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Paint } from '../terminal.js';

export const REPORTERS = ['pretty', 'json', 'github'] as const;
export type ReporterName = (typeof REPORTERS)[number];

/** What a command has to say, in the forms that the reporters need. */
export interface Report {
  /** What the library function returned. The `json` reporter prints it as it is. */
  result: { ok: boolean; diagnostics: Diagnostic[] };
  /** The lines for people that follow the diagnostics. */
  summary(paint: Paint): string[];
}
