import type { Config } from '../../config/config.js';
import type { Declarations, Supergraph } from '../../merger/supergraph.js';
import type { PlannedFile } from '../planned-file.js';

export interface GeneratorInput {
  config: Config;
  supergraph: Supergraph & { prelude?: Declarations };
  /** The supergraph. Other packages get it as text, so that they make nodes of their own to change as they like. */
  sdl: string;
  /** The schema files. */
  inputs: readonly string[];
  onProgress(step: string): void;
}

export interface Generated {
  files: PlannedFile[];
  /** The other files that were read. */
  inputs: string[];
}
