import type { Config } from '../../config/config.js';
import type { Supergraph } from '../../merger/supergraph.js';
import type { SchemaModuleLoader } from '../../parser/sources/read-sources.js';
import type { PlannedFile } from '../planned-file.js';

export interface GeneratorInput {
  config: Config;
  supergraph: Supergraph;
  /** The supergraph as SDL. Generators get text so that they parse their own AST, which they are free to mutate. */
  sdl: string;
  /** The paths of the schema files. */
  inputs: readonly string[];
  loadModule: SchemaModuleLoader;
  onProgress(step: string): void;
  /** Called with each file that a generator depends on and the config does not name. */
  onDependency?: (path: string) => void;
}

export interface GeneratorPlan {
  files: PlannedFile[];
  /** The paths of the files that the generator read, besides the schema files. */
  inputs: string[];
}
